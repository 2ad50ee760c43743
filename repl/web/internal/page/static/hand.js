// Rewriting by hand: with textbook rules, any redex of the term that is shown can be taken in place of the engine's.

import { ask, withdraw } from "./api.js";
import { button, clipped, find, html } from "./dom.js";
import { decodeStep, decodeTerms, print } from "./term.js";

/** @import {Stepper} from "./stepper.js" */
/** @import {Term} from "./term.js" */

const maxSymbols = 2000;
const row = find("div", "redexes");

/**
 * Offers the redexes of the stepper's term, on the term and as buttons.
 * @param {Stepper} stepper
 * @param {Run | undefined} run
 * @param {Question} question
 * @param {(steps: Step<Term>[], result: string) => void} take is given the steps up to and with the chosen one
 */
export async function offerRedexes(stepper, run, question, take) {
  const { step, index } = stepper;
  const say = (/** @type {string} */ text) => row.replaceChildren(html("span", { class: "aside" }, text));
  // The buttons are about to go, and the keyboard must stay at hand.
  const hadFocus = row.contains(document.activeElement);
  withdraw("redexes");
  row.hidden = !run?.textbook;
  if (hadFocus) stepper.focus();
  if (!run?.textbook || !run.trace) return;
  if (!step) return say("Step back to take another redex.");
  if (step.guarding || step.term.size > maxSymbols) return say(step.guarding ? "This term belongs to a guard." : "This term is too large to list its redexes.");

  say("Click a redex to rewrite it:");
  const answer = await ask("redexes", { ...question, expression: print(step.term) }, (message) => say(message.split("\n")[0]));
  if (!answer) return;
  const terms = decodeTerms(answer.terms);
  const choices = answer.redexes.map(({ step, position, result }) => {
    const press = () => take([...stepper.steps.slice(0, index), decodeStep(step, terms)], result);
    row.append(button({ title: `gives ${result}` }, press, html("b", {}, run.listing?.rules[step.rule].name ?? ""), ` at ${clipped(position, 20)}`));
    return { path: step.path, press };
  });
  stepper.offer(choices);
  if (hadFocus) row.querySelector("button")?.focus();
}
