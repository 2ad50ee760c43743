// A term as text, laid out to fit its pane.

import { html } from "./dom.js";

/** @import {Outline} from "./term.js" */

/**
 * Returns how many characters fit on a line of a pane.
 * @param {HTMLElement} pane
 */
export function columnsOf(pane) {
  return Math.max(20, Math.floor(pane.clientWidth / (0.605 * parseFloat(getComputedStyle(pane).fontSize))) - 4);
}

/**
 * @param {Outline} node
 * @returns {number}
 */
function flatWidth(node) {
  return node.items.length === 0 ? node.text.length : node.items.reduce((sum, item) => sum + flatWidth(item) + 1, 1);
}

/**
 * Writes a term in nested spans that carry its marks. A list that does not fit fills lines under its first argument.
 * @param {Outline} root
 * @param {number} columns
 */
export function termText(root, columns) {
  let column = 0;

  /**
   * @param {Outline} node
   * @param {number} [chain] the indentation of the run of one-argument calls that the node continues
   */
  function write(node, chain) {
    const span = html("span", { class: [...(node.mark?.classes ?? []), node.folded ? "folded" : ""].join(" ").trim() });
    const press = node.mark?.press;
    if (press) {
      span.addEventListener("click", (event) => {
        event.stopPropagation();
        press();
      });
    }
    if (node.items.length === 0) {
      span.append(node.text);
      column += node.text.length;
      return span;
    }
    const [head] = node.items;
    const hangs = head.items.length === 0 && (node === root || column + head.text.length < columns / 5);
    // A numeral such as (s (s (s 0))) fills its lines, and does not make a staircase.
    const isLink = node.items.length === 2 && head.items.length === 0 && node.items[1].items.length === 2;
    const indent = chain ?? Math.min(column + (hangs ? head.text.length + 2 : 1), Math.floor(columns * 0.7));
    let broken = false;
    span.append("(");
    column++;
    node.items.forEach((item, i) => {
      const width = flatWidth(item);
      const staysWithHead = i === 1 && (isLink || chain !== undefined ? column < columns - 8 : hangs);
      if (i > 0 && column > indent && !staysWithHead && (broken || column + width >= columns)) {
        span.append("\n", html("span", { class: "indent" }, " ".repeat(indent)));
        column = indent;
      } else if (i > 0) {
        span.append(" ");
        column++;
      }
      broken = column + width > columns;
      span.append(write(item, isLink ? indent : undefined));
    });
    span.append(")");
    column++;
    if (span.className || node === root) return span;
    // Browsers are slow to lay out deeply nested spans.
    const flat = document.createDocumentFragment();
    flat.append(...span.childNodes);
    return flat;
  }
  return write(root);
}
