// The bar below the header, for what concerns the page as a whole.

import { find } from "./dom.js";

const bar = find("div", "notice");

find("button", "dismiss").addEventListener("click", () => notify(""));

/** @param {string} message "" takes the bar away */
export function notify(message) {
  find("span", "notice-text").textContent = message;
  bar.hidden = message === "";
}
