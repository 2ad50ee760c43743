// The page that "reconvert run --trace-html" writes: the stepper, on traces that the page itself holds.

import { setUpAppearance } from "./appearance.js";
import { clipped, find, html } from "./dom.js";
import { Editor } from "./editor.js";
import { showResult } from "./result.js";
import { Sources } from "./sources.js";
import { Stepper } from "./stepper.js";

/** @type {Handout} */
const { listing, traces } = JSON.parse(find("script", "handout").text);
const sources = new Sources();
const expression = new Editor(find("div", "expression"));
const stepper = new Stepper(() => sources.light(stepper.step, true));
const menu = find("select", "menu");

function showChosen() {
  const trace = traces[menu.selectedIndex];
  expression.text = trace.expression;
  showResult(trace.result, trace.stop);
  stepper.show(listing, trace, 0);
}

setUpAppearance();
sources.own.text = listing.sources[0].text;
sources.list(listing);
menu.append(...traces.map((trace) => html("option", {}, clipped(trace.expression, 70))));
menu.hidden = traces.length < 2;
menu.addEventListener("change", showChosen);
showChosen();
