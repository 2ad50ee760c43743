// What is said about the rules: notes in the margin, and the messages below the editor.

import { ask, withdraw } from "./api.js";
import { button, find, html } from "./dom.js";

/** @import {Sources} from "./sources.js" */
/** @import {Stepper} from "./stepper.js" */

const badges = { proved: ["✓", "proved"], holds: ["✓", "holds"], unsound: ["✗", "unsound"], open: ["–", "not judged"] };

/**
 * @typedef {object} Desk What the notes need of the page.
 * @property {() => Question} question
 * @property {(expression: string) => void} evaluate
 * @property {(rules: string) => void} amend
 */

/**
 * A note is a button with a sign and a word.
 * @param {string} kind
 * @param {string[]} label a sign and a word
 * @param {string} title
 * @param {() => void} press
 */
function note(kind, [sign, word], title, press) {
  return button({ class: kind, title, "aria-label": title }, press, html("span", { class: "sign" }, sign), html("span", { class: "word" }, word));
}

export class Report {
  /** @type {Run | undefined} */
  #run;
  /** @type {Verdict[]} */
  #verdicts = [];
  /** @type {HTMLElement | undefined} The answer to the note that was last pressed. */
  #answer;
  #pane = find("div", "messages");
  #sources;
  #stepper;
  #desk;

  /**
   * @param {Sources} sources
   * @param {Stepper} stepper
   * @param {Desk} desk
   */
  constructor(sources, stepper, desk) {
    this.#sources = sources;
    this.#stepper = stepper;
    this.#desk = desk;
  }

  /** @param {Run | undefined} run */
  show(run) {
    withdraw("why", "check");
    [this.#run, this.#verdicts, this.#answer] = [run, [], undefined];
    this.#sources.own.problems = run?.problems ?? [];
    this.judge();
  }

  /** Asks for the verdicts on the source that is shown, until all are known. */
  async judge() {
    this.draw();
    const source = this.#sources.shown;
    const isOpen = (/** @type {Rule} */ rule, /** @type {number} */ i) =>
      rule.source === source && rule.identity && !this.#verdicts.some((verdict) => verdict.rule === i);
    const rule = this.#run?.listing?.rules.findIndex(isOpen) ?? -1;
    if (rule < 0) return;
    const verdicts = await ask("check", { ...this.#desk.question(), source, rule }, (message) => this.#say("No verdicts", message));
    if (!verdicts?.length) return;
    this.#verdicts.push(...verdicts);
    this.judge();
  }

  draw() {
    const { shown, editor, own } = this.#sources;
    const rules = this.#run?.listing?.rules ?? [];
    const fired = this.#stepper.steps.map((step) => step.rule);
    /** @type {[number, HTMLElement][]} */
    const notes = rules.flatMap((rule, i) => (rule.source === shown ? [[rule.line, this.#ruleNote(rule, i, fired)]] : []));
    for (const form of shown === 0 ? (this.#run?.forms ?? []) : []) notes.push([form.line, this.#formNote(form)]);
    editor.annotate(notes);

    const messages = (this.#run?.problems ?? []).map(({ message, line, column, warning }) => {
      const go = () => {
        this.#sources.turnTo(0);
        own.goTo(line, column);
      };
      return this.#message(warning ? "warning" : "error", line > 0 ? button({}, go, `line ${line}`) : "", message);
    });
    const refutations = this.#verdicts.filter(({ kind }) => kind === "unsound").map(({ rule, text }) => this.#message("error refutation", rules[rule].name, text));
    this.#pane.replaceChildren(...(this.#answer ? [this.#answer] : []), ...refutations, ...messages);
  }

  /**
   * @param {string} kind
   * @param {Node | string} heading
   * @param {string} text
   */
  #message(kind, heading, text) {
    return html("div", { class: `message ${kind}` }, html("b", {}, heading), html("pre", {}, text));
  }

  /**
   * @param {string} heading
   * @param {string} text
   */
  #say(heading, text) {
    this.#answer?.remove();
    const answer = (this.#answer = this.#message("answer", heading, text));
    const close = () => {
      answer.remove();
      this.#answer = undefined;
    };
    answer.append(button({ class: "close", "aria-label": "Close" }, close, "×"));
    this.#pane.prepend(answer);
    this.#pane.scrollTop = 0;
  }

  /**
   * @param {Rule} rule
   * @param {number} index
   * @param {number[]} fired each step's rule
   */
  #ruleNote({ name, source, disabled }, index, fired) {
    const notes = html("span", { class: "note" });
    const verdict = this.#verdicts.find(({ rule }) => rule === index);
    const times = fired.filter((rule) => rule === index).length;
    const question = { ...this.#desk.question(), rule: index };
    const failed = (/** @type {string} */ message) => this.#say(name, message);
    if (verdict) {
      const say = () => this.#say(name, verdict.text);
      notes.append(note(`verdict ${verdict.kind}`, badges[verdict.kind], `${name}: ${verdict.text}`, say));
    }
    if (this.#run?.trace && times > 0) {
      const next = () => this.#stepper.goTo(Math.max(fired.indexOf(index, this.#stepper.index + 1), fired.indexOf(index)));
      notes.append(note("fired", [`${times}×`, ""], `${name} fired in ${times} of the steps shown; go to the next`, next));
    } else if (this.#run?.trace) {
      const why = () => ask("why", question, failed).then((text) => text && this.#say("Why not?", text));
      notes.append(note("why", ["?", disabled ? "disabled" : "why not?"], `Why did ${name} not fire?`, why));
    }
    if (source > 0 && !disabled) {
      const amend = () => ask("amend", question, failed).then((rules) => rules && this.#desk.amend(rules));
      notes.append(note("amend", ["✎", ""], `Edit a copy of ${name} in your own rules`, amend));
    }
    return notes;
  }

  /** @param {Form} form */
  #formNote({ text, outcome }) {
    const label = { "": ["▸", "run"], passed: ["✓", "passes"], failed: ["✗", "fails"] }[outcome];
    const title = `${outcome ? `This expectation ${label[1]}. ` : ""}Step through ${text}`;
    return html("span", { class: "note" }, note(`form ${outcome}`, label, title, () => this.#desk.evaluate(text)));
  }
}
