// The two views beside the stepper: the reduction graph, and the automaton beside its regular expression.

import { ask } from "./api.js";
import { counted, find, html, reveal } from "./dom.js";
import { drawGraph } from "./graph.js";

/**
 * @param {HTMLElement} pane
 * @param {HTMLElement} caption
 * @returns {(message: string) => void}
 */
function inPlaceOf(pane, caption) {
  return (message) => {
    pane.replaceChildren(html("pre", { class: "empty" }, message));
    caption.replaceChildren();
  };
}

/**
 * @param {Question} question
 * @param {(expression: string) => void} start is given a term that is clicked
 */
export async function showGraph(question, start) {
  const [pane, caption] = [find("div", "graph"), find("p", "graph-caption")];
  const graph = await ask("graph", question, inPlaceOf(pane, caption));
  if (!graph) return;
  const { nodes } = graph;
  const key = (/** @type {string} */ kind, /** @type {string} */ text) => html("span", { class: `key ${kind}` }, text);
  const [cyclic, cut] = [nodes.filter((node) => node.cyclic).length, nodes.filter((node) => node.cut).length];
  caption.replaceChildren(
    html("span", {}, counted(nodes.length, "term")),
    key("final", counted(nodes.filter((node) => node.final).length, "normal form") + (cut > 0 ? " so far" : "")),
    cyclic > 0 ? key("cyclic", `${cyclic} on a cycle`) : "",
    cut > 0 ? key("cut", `${cut} with steps beyond the bound`) : "",
  );
  pane.replaceChildren(drawGraph(graph, "reductions", (node) => nodes[node].label.endsWith("...") || start(nodes[node].label)));
  reveal(pane, pane.querySelector(".start"));
}

/** @param {Question} question */
export async function showAutomaton(question) {
  const [pane, caption] = [find("div", "automaton"), find("div", "automaton-caption")];
  const answer = await ask("automaton", question, inPlaceOf(pane, caption));
  if (!answer) return;
  caption.replaceChildren(
    html("p", { class: "regex" }, answer.expression),
    answer.simpler ? html("p", { class: "regex" }, html("span", { class: "aside" }, "or more simply "), answer.simpler) : "",
    ...[answer.caption, ...answer.notes].map((text) => html("p", { class: "aside" }, text)),
  );
  pane.replaceChildren(drawGraph(answer.picture, "automaton"));
  reveal(pane, pane.querySelector(".start"));
}
