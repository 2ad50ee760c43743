// Moves through an evaluation's steps, by buttons, keys and a slider.

import { counted, find } from "./dom.js";
import { drawEnd, drawStep } from "./step.js";
import { decodeStep, decodeTerms } from "./term.js";

/** @import {Choice} from "./step.js" */
/** @import {Term} from "./term.js" */

const playInterval = 900; // milliseconds
const smallTerm = 36; // elements

export class Stepper {
  /** @type {Step<Term>[]} */
  steps = [];
  /** The step that is shown. The end comes after the last. */
  index = 0;
  /** @type {Listing} */
  #listing = { sources: [], rules: [] };
  /** @type {{value: Term | undefined, heading: string, text: string}} */
  #end = { value: undefined, heading: "", text: "" };
  /** @type {Choice[]} */
  #choices = [];
  #isCut = false;
  #timer = 0;
  #slider = find("input", "slider");
  #play = find("button", "play");
  #moved;

  /** @param {(byUser: boolean) => void} moved is told whenever another step is shown */
  constructor(moved) {
    this.#moved = moved;
    /** @type {[id: string, key: string, target: () => number][]} */
    const moves = [
      ["first", "Home", () => 0],
      ["back", "ArrowLeft", () => this.index - 1],
      ["forward", "ArrowRight", () => this.index + 1],
      ["over", "o", () => this.index + (this.step?.over ?? 0)],
      ["last", "End", () => this.steps.length],
    ];
    for (const [id, , target] of moves) find("button", id).addEventListener("click", () => this.goTo(target()));
    this.#slider.addEventListener("input", () => this.goTo(this.#slider.valueAsNumber));
    this.#play.addEventListener("click", () => (this.#timer ? this.#pause() : this.#start()));
    document.addEventListener("keydown", (event) => {
      const move = moves.find(([, key]) => key === event.key);
      if (!this.#takes(event) || (!move && event.key !== "p")) return;
      event.preventDefault();
      if (move) this.goTo(move[2]());
      else this.#play.click();
    });
    new ResizeObserver(() => this.#draw()).observe(find("div", "slider-row"));
  }

  /** @returns {Step<Term> | undefined} */
  get step() {
    return this.steps[this.index];
  }

  /**
   * Shows a trace at one of its steps.
   * @param {Listing} listing
   * @param {Trace} trace
   * @param {number} index
   * @param {Step<Term>[]} earlier the steps that led to the trace's expression
   */
  show(listing, trace, index, earlier = []) {
    const terms = decodeTerms(trace.terms);
    [this.#listing, this.#isCut] = [listing, trace.cut];
    this.steps = [...earlier, ...trace.steps.map((step) => decodeStep(step, terms))];
    const taken = counted(this.steps.length, "step");
    const kept = trace.cut ? `Only the first ${taken} can be shown.` : "";
    const outcome = this.steps.length > 0 ? `No rule is left to apply after ${taken}.` : "No rule applies.";
    this.#end = { value: terms[trace.value], heading: trace.stop ? "Stopped" : "Result", text: kept || (trace.stop ? `It stopped after ${taken}.` : outcome) };
    find("section", "steps-view").classList.toggle("small", this.steps.every((step) => step.term.size <= smallTerm));
    this.#slider.max = String(this.steps.length);
    this.#pause();
    this.#go(index, false);
  }

  /**
   * Makes redexes of the present step's term clickable.
   * @param {Choice[]} choices
   */
  offer(choices) {
    this.#choices = choices;
    this.#draw();
  }

  clear() {
    this.show(this.#listing, { expression: "", terms: [], steps: [], cut: false, value: -1, result: "", stop: "" }, 0);
    this.#end = { value: undefined, heading: "", text: "The steps of an expression will show here." };
    this.#draw();
  }

  /** @param {number} index */
  goTo(index) {
    this.#pause();
    this.#go(index, true);
  }

  focus() {
    this.#slider.focus();
  }

  /**
   * Keys belong to the stepper unless they mean something where they are typed.
   * @param {KeyboardEvent} event
   */
  #takes(event) {
    // The menu keeps the focus after a choice, and an arrow must not then load its next entry.
    const owners = `textarea, dialog, input:not([type=range])${event.key.startsWith("Arrow") ? "" : ", select"}`;
    const isTyping = event.target instanceof Element && event.target.closest(owners);
    const isShown = this.#slider.offsetParent !== null;
    return isShown && !isTyping && !(event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey);
  }

  #start() {
    this.#go(this.step ? this.index + 1 : 0, true);
    this.#play.ariaPressed = "true";
    this.#timer = setInterval(() => (this.step ? this.#go(this.index + 1, true) : this.#pause()), playInterval);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#play.ariaPressed = "false";
  }

  /**
   * @param {number} index
   * @param {boolean} byUser
   */
  #go(index, byUser) {
    this.index = Math.max(0, Math.min(index, this.steps.length));
    this.#choices = [];
    const position = this.step ? `Step ${this.index + 1} of ${this.steps.length}${this.#isCut ? "+" : ""}` : "End";
    this.#slider.value = String(this.index);
    this.#slider.ariaValueText = find("output", "position").value = position;
    this.#draw();
    this.#moved(byUser);
  }

  #draw() {
    const { step } = this;
    const rule = this.#listing.rules[step?.rule ?? -1];
    if (!step) drawEnd(this.#end.value, this.#end.heading, this.#end.text);
    else if (rule) drawStep(step, rule.name, `${this.#listing.sources[rule.source].name}:${rule.line}`, this.#choices);
    else drawStep(step, "Remembered", "a :memo function has met this call before", this.#choices);
  }
}
