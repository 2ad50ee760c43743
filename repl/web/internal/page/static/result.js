// The line under the expression: its value, or why it has none.

import { find } from "./dom.js";

/**
 * @param {string} value
 * @param {string} fault
 */
export function showResult(value, fault) {
  const result = find("output", "result");
  result.value = fault || value;
  result.classList.toggle("fault", fault !== "");
}
