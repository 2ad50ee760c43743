// The served page: joins the editors, the stepper and the pictures to the server and the shelf.

import { ask, withdraw } from "./api.js";
import { setUpAppearance } from "./appearance.js";
import { find, rove, selectTab } from "./dom.js";
import { Editor } from "./editor.js";
import { Files } from "./files.js";
import { offerRedexes } from "./hand.js";
import { Lesson } from "./lesson.js";
import { notify } from "./notice.js";
import { showAutomaton, showGraph } from "./pictures.js";
import { Report } from "./report.js";
import { showResult } from "./result.js";
import { Sources } from "./sources.js";
import { Stepper } from "./stepper.js";

/** @import {Term} from "./term.js" */
/** @import {Work} from "./work.js" */

const typingPause = 300; // milliseconds
const views = ["steps", "graph", "automaton"];

let name = "";
let view = views[0];
/** The step to show once the rules have run. */
let wantedStep = 0;
let typingTimer = 0;
/** @type {Run | undefined} The answer for what the editors hold; undefined while it is awaited. */
let run;

const sources = new Sources(typed, () => report.judge());
const expression = new Editor(find("div", "expression"), () => {
  wantedStep = 0;
  typed();
});
const regex = find("input", "regex");
const viewTabs = find("div", "view-tabs");
const stepper = new Stepper(moved);
const report = new Report(sources, stepper, { question, evaluate: startFrom, amend });
const files = new Files(read, write);
const lesson = new Lesson(question, () => files.save(), () => files.openNext());

/** @returns {Work} */
function read() {
  return { name, rules: sources.own.text, expression: expression.text, regex: regex.value, view, lesson: lesson.id, answer: lesson.answer, step: wantedStep };
}

/** @param {Work} work */
function write(work) {
  [name, sources.own.text, expression.text, regex.value, wantedStep] = [work.name, work.rules, work.expression, work.regex, work.step];
  document.title = `${name} – reconvert`;
  lesson.show(work.lesson, work.answer);
  invalidate();
  report.show(undefined);
  sources.list({ sources: [{ name, text: work.rules }], rules: [] });
  showView(views.includes(work.view) ? work.view : views[0]);
  evaluate(true);
}

/** @returns {Question} */
function question() {
  return { name, rules: sources.own.text, expression: expression.text, regex: regex.value };
}

/** Drops whatever is on its way for an older text. */
function invalidate() {
  clearTimeout(typingTimer);
  withdraw("run", "check", "why", "amend", "redexes", "graph", "automaton");
  run = undefined;
  document.body.ariaBusy = "true";
}

function typed() {
  invalidate();
  files.save();
  typingTimer = setTimeout(() => evaluate(false), typingPause);
}

/** @param {string} message */
function failed(message) {
  showResult("", message);
  document.body.ariaBusy = "false";
  document.body.classList.add("stale");
}

/** @param {boolean} isNew the work has just been opened */
async function evaluate(isNew) {
  invalidate();
  const answer = await ask("run", question(), failed);
  if (!answer) return;
  const { listing, trace, expressionProblems } = (run = answer);
  document.body.ariaBusy = "false";
  document.body.classList.toggle("stale", !trace);
  expression.problems = expressionProblems;
  if (listing) sources.list(listing);
  if (listing && trace) {
    showResult(trace.result, trace.stop);
    stepper.show(listing, trace, wantedStep);
    // A file with no rules of its own is there to show a library at work.
    if (isNew && !listing.rules.some((rule) => rule.source === 0)) sources.light(stepper.step, true);
  } else {
    const fault = listing ? expressionProblems.map(({ message }) => message).join("\n") : "The rules have a fault: see the message below them.";
    showResult("", fault);
    if (isNew || !fault) stepper.clear();
  }
  report.show(answer);
  drawView();
}

/** @param {boolean} byUser */
function moved(byUser) {
  sources.light(stepper.step, byUser);
  offerRedexes(stepper, run, question(), takeByHand);
  if (!byUser) return;
  wantedStep = stepper.index;
  files.save();
}

/**
 * Goes on from a redex that the user has chosen. From there the engine chooses again.
 * @param {Step<Term>[]} steps
 * @param {string} term
 */
async function takeByHand(steps, term) {
  const rest = run && (await ask("run", { ...question(), expression: term }, notify));
  if (!rest) return;
  if (!rest.listing || !rest.trace) return notify("That step gives a term that is too large to go on from.");
  showResult(rest.trace.result, rest.trace.stop);
  stepper.show(rest.listing, rest.trace, steps.length, steps);
  report.draw();
}

/** @param {string} text */
function startFrom(text) {
  [expression.text, wantedStep] = [text, 0];
  files.save();
  evaluate(false);
}

/** @param {string} rules the user's text, which now ends with a copy of a library's rule */
function amend(rules) {
  sources.turnTo(0);
  sources.own.replace(rules);
}

/** @param {string} chosen */
function showView(chosen) {
  view = chosen;
  for (const other of views) find("section", `${other}-view`).hidden = other !== view;
  selectTab(viewTabs, views.indexOf(view));
  drawView();
}

function drawView() {
  if (run && view === "graph") showGraph(question(), startFrom);
  if (run && view === "automaton") showAutomaton(question());
}

viewTabs.querySelectorAll("button").forEach((tab, i) => tab.addEventListener("click", () => {
  showView(views[i]);
  files.save();
}));
rove(viewTabs, "ArrowLeft", "ArrowRight");
regex.addEventListener("input", () => {
  files.save();
  drawView();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  showView(views[0]);
  stepper.focus();
  if (!run) evaluate(false);
});
setUpAppearance();
files.start();
