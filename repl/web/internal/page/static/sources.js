// The left side: the user's rules and, read-only, each library that they use. The rule that fires is lit.

import { button, find, rove, selectTab } from "./dom.js";
import { Editor } from "./editor.js";
import { colour } from "./term.js";

/** @import {Term} from "./term.js" */

export class Sources {
  /** Which source is shown; 0 is the user's own. */
  shown = 0;
  /** @type {Listing} */
  listing = { sources: [], rules: [] };
  /** @type {Step<Term> | undefined} */
  #step;
  #tabs = find("div", "source-tabs");
  #panes = [find("div", "own"), find("div", "library")];
  #library = new Editor(this.#panes[1]);
  #turned;

  /**
   * @param {() => void} [changed] is told of typing; without it, nothing can be typed
   * @param {() => void} [turned] is told when another source is shown
   */
  constructor(changed, turned) {
    this.own = new Editor(this.#panes[0], changed);
    this.#turned = turned;
    rove(this.#tabs, "ArrowLeft", "ArrowRight");
  }

  /** The editor of the source that is shown. */
  get editor() {
    return this.shown === 0 ? this.own : this.#library;
  }

  /**
   * Takes the rules as they now are, and stays with the source that is shown if it is still there.
   * @param {Listing} listing
   */
  list(listing) {
    const [before, names] = [this.listing, listing].map(({ sources }) => sources.map(({ name }) => name));
    [this.listing, this.#step] = [listing, undefined];
    if (names.join("/") !== before.join("/")) {
      this.#tabs.replaceChildren(...names.map((name, i) =>
        button(i === 0 ? { role: "tab" } : { role: "tab", class: "built-in", title: "Read-only" }, () => this.turnTo(i), name)));
    }
    this.#show(this.shown === 0 ? 0 : Math.max(0, names.indexOf(before[this.shown], 1)));
  }

  /** @param {number} source */
  turnTo(source) {
    if (source === this.shown) return;
    this.#show(source);
    this.light(this.#step, false);
    this.#turned?.();
  }

  /**
   * Lights a step's rule.
   * @param {Step<Term> | undefined} step
   * @param {boolean} follow turn and scroll to the rule
   */
  light(step, follow) {
    this.#step = step;
    const rule = this.listing.rules[step?.rule ?? -1];
    if (rule && follow) this.turnTo(rule.source);
    const colours = new Map(step?.bindings.map(({ name }, i) => [name, colour(i)]));
    // Offsets hold only for the text that was loaded.
    const isHere = rule?.source === this.shown && this.editor.text === this.listing.sources[this.shown].text;
    this.editor.light(isHere ? { ...rule, colours } : undefined, follow);
    [...this.#tabs.children].forEach((tab, i) => tab.classList.toggle("firing", i === rule?.source));
  }

  /** @param {number} source */
  #show(source) {
    this.shown = source;
    this.#panes.forEach((pane, i) => (pane.hidden = i !== Math.min(source, 1)));
    if (source > 0) this.#library.text = this.listing.sources[source].text;
    selectTab(this.#tabs, source);
  }
}
