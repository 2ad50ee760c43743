// A text area above a coloured copy of its text, so that typing, undoing and selecting are the browser's own.

import { html, reveal, rove } from "./dom.js";
import { indentAt, parenAt, scan } from "./scan.js";

/** @import {Token} from "./scan.js" */

/** @typedef {{start: number, end: number, colours: Map<string, string>}} Light A rule, and its variables' classes. */
/** @typedef {{row: HTMLElement, code: HTMLElement, notes: HTMLElement, drawn: string}} Line */

export class Editor {
  /** @type {Token[]} */
  #tokens = [];
  /** @type {Line[]} */
  #lines = [];
  /** @type {Problem[]} */
  #problems = [];
  /** @type {Light | undefined} */
  #light;
  #rows = html("div");
  #pane;

  /**
   * @param {HTMLElement} pane an empty element, whose label and placeholder pass to the text area
   * @param {() => void} [changed] without it, the text is read-only
   */
  constructor(pane, changed) {
    this.#pane = pane;
    const label = pane.ariaLabel ?? "";
    this.area = html("textarea", { "aria-label": label, spellcheck: "false", autocapitalize: "off", autocomplete: "off" });
    this.area.placeholder = pane.dataset.placeholder ?? "";
    this.area.hidden = !changed;
    pane.classList.toggle("read-only", !changed);
    if (!changed) pane.tabIndex = 0;
    pane.append(html("div", { class: "sheet" }, this.area, this.#rows));
    rove(this.#rows, "ArrowUp", "ArrowDown");
    this.area.addEventListener("input", () => {
      this.#rescan();
      changed?.();
    });
    this.area.addEventListener("keydown", (event) => this.#indent(event));
    this.area.addEventListener("blur", () => this.#draw());
    document.addEventListener("selectionchange", () => document.activeElement === this.area && this.#draw());
    this.#rescan();
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    if (text === this.area.value) return;
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.#pane.scrollTop = 0;
    this.annotate([]);
    this.#rescan();
  }

  /**
   * Changes the text as typing would, so that the change can be undone.
   * @param {string} text
   */
  replace(text) {
    this.area.focus();
    this.area.select();
    document.execCommand("insertText", false, text);
    this.goTo(this.#lines.length, 1);
  }

  /** @param {Problem[]} problems */
  set problems(problems) {
    this.#problems = problems;
    this.#draw();
  }

  /**
   * @param {Light | undefined} light
   * @param {boolean} scroll
   */
  light(light, scroll) {
    this.#light = light;
    this.#draw();
    if (scroll) reveal(this.#pane, this.#rows.querySelector(".lit"));
  }

  /**
   * Puts the caret at a line and a column, which count from 1.
   * @param {number} line
   * @param {number} column
   */
  goTo(line, column) {
    const offset = this.#offset(line, column);
    this.area.setSelectionRange(offset, offset);
    this.area.focus({ preventScroll: true });
    reveal(this.#pane, this.#lines[line - 1]?.row);
  }

  /**
   * Puts notes in the margin, in place of those that it has.
   * @param {[line: number, note: HTMLElement][]} notes
   */
  annotate(notes) {
    const focused = this.#lines.find((line) => line.notes.contains(document.activeElement));
    for (const line of this.#lines) line.notes.replaceChildren();
    for (const [line, note] of notes) this.#lines[line - 1]?.notes.append(note);
    this.#placeTabStop();
    focused?.notes.querySelector("button")?.focus({ preventScroll: true });
  }

  /** Tab leads from the text to the note of the rule at the caret. */
  #placeTabStop() {
    const passed = this.#lines.slice(0, this.text.slice(0, this.area.selectionStart).split("\n").length);
    const stop = (passed.findLast((line) => line.notes.querySelector("button"))?.notes ?? this.#rows).querySelector("button");
    for (const note of this.#rows.querySelectorAll("button")) note.tabIndex = note === stop ? 0 : -1;
  }

  /**
   * @param {number} line
   * @param {number} column
   */
  #offset(line, column) {
    const lines = this.text.split("\n", line);
    const before = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
    return [...lines, before].join("\n").length;
  }

  /** @param {KeyboardEvent} event */
  #indent(event) {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.isComposing) return;
    // Only this way of inserting text can be undone.
    if (document.execCommand("insertText", false, "\n" + " ".repeat(indentAt(this.text, this.area.selectionStart)))) event.preventDefault();
  }

  #rescan() {
    [this.#tokens, this.#problems, this.#light] = [scan(this.text), [], undefined];
    this.#draw();
  }

  /** Returns each line's pieces, as classes and text. */
  #pieces() {
    const paren = document.activeElement === this.area ? parenAt(this.#tokens, this.area.selectionStart) : undefined;
    const faults = this.#problems.filter((problem) => problem.line > 0 && !problem.warning).map(({ line, column }) => this.#offset(line, column));
    const light = this.#light;
    /** @type {[string, string][][]} */
    const lines = [[]];
    for (const token of this.#tokens) {
      const classes = [token.kind];
      if (light && token.start >= light.start && token.start < light.end) classes.push(light.colours.get(token.text) ?? "");
      if (token === paren || token === paren?.partner) classes.push(token.partner ? "matched" : "unmatched");
      if (faults.includes(token.start)) classes.push("faulty");
      token.text.split("\n").forEach((text, i) => {
        if (i > 0) lines.push([]);
        lines[lines.length - 1].push([classes.join(" ").trim(), text]);
      });
    }
    return lines;
  }

  #addLine() {
    const [code, notes] = [html("span", { class: "code", "aria-hidden": String(!this.area.hidden) }), html("span", { class: "notes" })];
    const line = { row: html("div", {}, notes, code), code, notes, drawn: "" };
    this.#lines.push(line);
    this.#rows.append(line.row);
    return line;
  }

  #draw() {
    const lines = this.#pieces();
    const lineOf = (/** @type {number} */ offset) => this.text.slice(0, offset).split("\n").length - 1;
    const [firstLit, lastLit] = this.#light ? [lineOf(this.#light.start), lineOf(this.#light.end)] : [-1, -1];
    for (const { row } of this.#lines.splice(lines.length)) row.remove();
    lines.forEach((pieces, i) => {
      const line = this.#lines[i] ?? this.#addLine();
      const here = this.#problems.filter((problem) => problem.line === i + 1);
      const problem = here.find(({ warning }) => !warning) ?? here.at(0);
      const classes = `line ${i >= firstLit && i <= lastLit ? "lit" : ""} ${problem ? (problem.warning ? "warning" : "error") : ""}`;
      const drawn = JSON.stringify([pieces, classes, problem?.message]);
      if (drawn === line.drawn) return;
      [line.drawn, line.row.className] = [drawn, classes];
      const whole = pieces.map(([, text]) => text).join("");
      line.row.style.setProperty("--length", String(whole.length + (problem?.message.length ?? 0)));
      line.row.style.setProperty("--indent", String(Math.min(whole.length - whole.trimStart().length, 24)));
      line.code.replaceChildren();
      for (const [names, text] of pieces) line.code.append(names ? html("span", { class: names }, text) : text);
      if (problem) line.code.append(html("span", { class: "message" }, problem.message.split("\n")[0]));
    });
    this.#placeTabStop();
  }
}
