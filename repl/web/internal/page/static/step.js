// Draws one step: the whole term as text and as a tree, and what the rule makes of the redex.

import { counted, find, html, reveal } from "./dom.js";
import { colour, markAt, markPlaces, noMark, outline } from "./term.js";
import { columnsOf, termText } from "./text.js";
import { termTree } from "./tree.js";

/** @import {Mark, Term} from "./term.js" */

/** @typedef {{path: number[], press: () => void}} Choice A redex that a click rewrites. */

const textRoom = { elements: 700, above: 30 };
const treeRooms = [150, 90, 60, 44, 32, 22].map((elements) => ({ elements, above: elements > 60 ? 8 : 2 }));
const cardRoom = { elements: 160, above: 0 };

const [textPane, treePane, card] = [find("div", "term-text"), find("div", "term-tree"), find("div", "card")];

/** @param {number} hidden */
function outerNote(hidden) {
  return hidden > 0 ? [html("p", { class: "aside" }, `inside ${counted(hidden, "more list")}`)] : [];
}

/**
 * @param {Term} term
 * @param {Mark} mark
 * @param {number[]} path
 */
function drawTerm(term, mark, path) {
  const text = outline(term, mark, path, textRoom);
  textPane.replaceChildren(...outerNote(text.hidden), termText(text.root, columnsOf(textPane)));
  // The tree shows as much as fits the pane's width.
  for (const room of treeRooms) {
    const tree = outline(term, mark, path, room);
    treePane.replaceChildren(...outerNote(tree.hidden), termTree(tree.root));
    if (treePane.scrollWidth <= treePane.clientWidth) break;
  }
  for (const pane of [textPane, treePane]) reveal(pane, pane.querySelector(".redex"));
}

/**
 * @param {Term} term
 * @param {Place[]} places
 * @param {number} columns
 */
function smallText(term, places, columns) {
  return termText(outline(term, markPlaces(term, noMark(), places), [], cardRoom).root, columns);
}

/**
 * @param {Step<Term>} step
 * @param {string} heading the rule's name
 * @param {string} place where the rule is written
 * @param {Choice[]} choices
 */
export function drawStep(step, heading, place, choices) {
  const mark = noMark();
  const redex = markAt(step.term, mark, step.path);
  markPlaces(step.before, redex, step.matched).classes.push("redex");
  for (const { path, press } of choices) {
    const offered = markAt(step.term, mark, path);
    if (!offered.press) offered.classes.push("choice");
    offered.press ??= press;
  }
  drawTerm(step.term, mark, step.path);

  const columns = columnsOf(card);
  const bindings = step.bindings.flatMap(({ name, value, fragment }, i) => {
    const text = smallText(value, [], columns - name.length - 3);
    if (fragment && value.items.length > 0) {
      text.firstChild?.remove();
      text.lastChild?.remove();
    }
    const shown = fragment && value.size === 1 ? html("span", { class: "aside" }, "nothing") : html("span", { class: colour(i) }, text);
    return [html("div", {}, html("dt", { class: colour(i) }, name), html("dd", {}, shown))];
  });
  card.replaceChildren(
    html("h3", {}, html("b", {}, heading), " ", html("span", { class: "aside" }, place)),
    ...(step.guarding ? [html("p", { class: "aside" }, `in a guard, for ${step.guarding}`)] : []),
    html("dl", { class: "bindings" }, ...bindings),
    html("div", { class: "gives" }, html("span", { class: "aside", "aria-label": "gives" }, "→"), html("div", {}, smallText(step.after, step.built, columns - 2))),
  );
}

/**
 * Draws what follows the last step.
 * @param {Term | undefined} value
 * @param {string} heading
 * @param {string} text
 */
export function drawEnd(value, heading, text) {
  if (value) drawTerm(value, noMark(), []);
  else for (const pane of [textPane, treePane]) pane.replaceChildren();
  card.replaceChildren(html("h3", {}, html("b", {}, heading)), html("p", { class: "prose" }, text));
}
