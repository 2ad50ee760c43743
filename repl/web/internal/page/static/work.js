// A piece of work, and the browser's shelf of them. Opening one never writes over another.

/**
 * Format version 1, in links and on the shelf. Fields may be added; none may change its meaning.
 * @typedef {Record<"name" | "rules" | "expression" | "regex" | "view" | "lesson" | "answer", string> & {step: number}} Work
 */
/** @typedef {{id: string, edited: boolean, time: number, work: Work}} Saved The time is that of the last edit. */

export const formatVersion = 1;

// A later format takes another key, so that no version overwrites what it cannot read.
const shelfKey = `reconvert.shelf.v${formatVersion}`;
const tabKey = "reconvert.tab";

/**
 * Takes the known fields of data from outside, and refuses data without rules.
 * @param {any} data
 * @returns {Work}
 */
export function asWork(data) {
  if (typeof data?.rules !== "string") throw new Error("it holds no rules");
  const [name, rules, expression, regex, view, lesson, answer] = ["name", "rules", "expression", "regex", "view", "lesson", "answer"]
    .map((field) => (typeof data[field] === "string" ? data[field].replace(/\r\n?/g, "\n") : ""));
  const step = Number.isInteger(data.step) ? data.step : 0;
  return { name: name || "rules.cvt", rules, expression, regex, view, lesson, answer, step };
}

/**
 * Returns what is on the shelf, the latest first. A shelf that cannot be read is set aside.
 * @returns {Saved[]}
 */
export function shelf() {
  let text = null;
  try {
    text = localStorage.getItem(shelfKey);
    return JSON.parse(text ?? "[]").map((/** @type {Saved} */ saved) => ({ ...saved, work: asWork(saved.work) }));
  } catch {
    if (text) localStorage.setItem(`${shelfKey}.damaged`, text);
    return [];
  }
}

/** Returns what this tab had before a reload, or else the latest work. */
export function lastSaved() {
  const all = shelf();
  return all.find(({ id }) => id === sessionStorage.getItem(tabKey)) ?? all.at(0);
}

function newId() {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** @param {Work} work */
function texts({ rules, expression, regex, answer }) {
  return JSON.stringify([rules, expression, regex, answer]);
}

/** A Slot is the place on the shelf of the work that is open. */
export class Slot {
  #texts;

  /** @param {{work: Work, edited: boolean, id?: string}} opened */
  constructor({ work, edited, id = newId() }) {
    this.id = id;
    this.edited = edited;
    this.#texts = texts(work);
  }

  /**
   * It throws if the browser refuses to store any more.
   * @param {Work} work
   */
  save(work) {
    const all = shelf();
    const stored = all.find(({ id }) => id === this.id);
    if (stored && texts(stored.work) !== this.#texts) this.id = newId(); // another tab has changed it
    this.edited ||= texts(work) !== this.#texts;
    // Unchanged examples are in the menu anyway; the latest few stay for the sake of other tabs.
    const others = all.filter((saved, i) => saved.id !== this.id && (saved.edited || i < 5));
    const time = stored && texts(stored.work) === texts(work) ? stored.time : Date.now();
    localStorage.setItem(shelfKey, JSON.stringify([{ id: this.id, edited: this.edited, time, work }, ...others]));
    sessionStorage.setItem(tabKey, this.id);
    this.#texts = texts(work);
  }

  /** Takes all other work off the shelf. */
  forgetOthers() {
    localStorage.setItem(shelfKey, JSON.stringify(shelf().filter(({ id }) => id === this.id)));
  }
}
