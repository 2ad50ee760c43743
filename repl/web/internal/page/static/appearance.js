// Light or dark, the size of the text, the rules shown or hidden, and the list of keys.

import { find } from "./dom.js";

const key = "reconvert.appearance";
const root = document.documentElement;

/** @type {{theme?: string, scale?: number}} */
let chosen = {};

/** @param {typeof chosen} change */
function choose(change) {
  chosen = { ...chosen, ...change };
  root.style.colorScheme = chosen.theme ?? "";
  root.style.setProperty("--scale", String(chosen.scale ?? 1));
  try {
    localStorage.setItem(key, JSON.stringify(chosen));
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
}

/** @param {number} by */
function resize(by) {
  choose({ scale: Math.min(2, Math.max(0.75, (Number(chosen.scale) || 1) + by)) });
}

export function setUpAppearance() {
  try {
    choose(JSON.parse(localStorage.getItem(key) ?? "{}"));
  } catch {
    // The system's theme and the usual size will do.
  }
  find("button", "theme").addEventListener("click", () => {
    const isDark = chosen.theme ? chosen.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    choose({ theme: isDark ? "light" : "dark" });
  });
  find("button", "smaller").addEventListener("click", () => resize(-0.125));
  find("button", "larger").addEventListener("click", () => resize(0.125));
  const wide = find("button", "wide");
  wide.addEventListener("click", () => (wide.ariaPressed = String(document.body.classList.toggle("wide"))));
  find("button", "help").addEventListener("click", () => find("dialog", "keys").showModal());
}
