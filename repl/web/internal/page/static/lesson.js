// An exercise of the course, above the editor: its page, its hints, and the verdict on an attempt.

import { ask, withdraw } from "./api.js";
import { find, html, reveal } from "./dom.js";
import { notify } from "./notice.js";

/**
 * Lets a terminal's paragraphs flow, and keeps its indented lines as they are.
 * @param {string} text
 */
function prose(text) {
  const blocks = text.match(/(?:^ .*\n?)+|(?:^\S.*\n?)+/gm) ?? [];
  return blocks.map((block) => html(block.startsWith(" ") ? "pre" : "p", {}, block.trimEnd()));
}

/** @param {Exercise["parts"][0]} part */
function part({ kind, text, output }) {
  if (kind === "text") return prose(text);
  return [kind === "rules" ? html("pre", {}, text) : html("pre", {}, html("b", {}, `> ${text}\n`), output)];
}

export class Lesson {
  /** The exercise that is open, or "". */
  id = "";
  /** @type {string[]} What is still to be given away: the hints, and last the solution. */
  #help = [];
  /** @type {Element | undefined} */
  #verdict;
  #text = find("div", "lesson-text");
  #field = find("input", "answer");
  #hint = find("button", "hint");

  /**
   * @param {() => Question} question
   * @param {() => void} changed is told of typing in the answer
   * @param {() => void} next
   */
  constructor(question, changed, next) {
    this.#field.addEventListener("input", changed);
    find("button", "next").addEventListener("click", next);
    this.#hint.addEventListener("click", () => this.#giveHelp());
    find("form", "attempt").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#judge({ ...question(), lesson: this.id, answer: this.answer });
    });
  }

  get answer() {
    return this.#field.value;
  }

  /**
   * @param {string} id
   * @param {string} answer
   */
  async show(id, answer) {
    const panel = find("details", "lesson");
    withdraw("lesson", "attempt");
    [this.id, this.#field.value] = [id, answer];
    const exercise = id ? await ask("lesson", { lesson: id }, notify) : undefined;
    if (id !== this.id) return;
    panel.hidden = !exercise;
    if (!exercise) return;
    find("summary", "lesson-title").textContent = exercise.title;
    this.#text.replaceChildren(...exercise.parts.flatMap(part));
    this.#add("task", "Your turn", prose(exercise.task));
    this.#text.scrollTop = 0;
    this.#field.hidden = !exercise.wantsAnswer;
    this.#help = [...exercise.hints, exercise.solution];
    this.#nameHelp();
  }

  /**
   * @param {string} kind
   * @param {string} heading
   * @param {Element[]} blocks
   */
  #add(kind, heading, blocks) {
    const section = html("section", { class: kind, role: "status" }, html("h3", {}, heading), ...blocks);
    this.#text.append(section);
    reveal(this.#text, section);
    return section;
  }

  #nameHelp() {
    this.#hint.textContent = this.#help.length > 1 ? "Hint" : "Solution";
  }

  #giveHelp() {
    const [text] = this.#help;
    if (this.#help.length > 1) this.#add("hint", "Hint", prose(this.#help.shift() ?? ""));
    else this.#conclude("hint", "A solution", [html("pre", {}, text)]);
    this.#nameHelp();
  }

  /**
   * Says something in place of the last verdict.
   * @param {string} kind
   * @param {string} heading
   * @param {Element[]} blocks
   */
  #conclude(kind, heading, blocks) {
    this.#verdict?.remove();
    this.#verdict = this.#add(kind, heading, blocks);
  }

  /** @param {Question} question */
  async #judge(question) {
    const attempt = await ask("attempt", question, notify);
    if (attempt?.right) this.#conclude("right", "Right", prose(attempt.text));
    else if (attempt) this.#conclude("wrong", "Not yet", [html("pre", {}, attempt.text)]);
  }
}
