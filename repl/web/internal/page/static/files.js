// The header: the menu, opening and downloading files, and links.

import { ask } from "./api.js";
import { find, html } from "./dom.js";
import { base64, fromFragment, toFragment } from "./link.js";
import { notify } from "./notice.js";
import { Slot, asWork, lastSaved, shelf } from "./work.js";

/** @import {Work} from "./work.js" */

// Of a longer file, this much is enough for the server to refuse it.
const maxFileBytes = 1 << 19;

export class Files {
  /** @type {Sheet[]} */
  #sheets = [];
  /** @type {Slot | undefined} */
  #slot;
  #menu = find("select", "menu");
  #read;
  #write;

  /**
   * @param {() => Work} read returns what the page holds
   * @param {(work: Work) => void} write makes the page hold other work
   */
  constructor(read, write) {
    this.#read = read;
    this.#write = write;
    const picker = find("input", "picker");
    find("button", "open").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => this.#openFile(picker.files?.[0]).finally(() => (picker.value = "")));
    find("button", "download").addEventListener("click", () => this.#download());
    find("button", "share").addEventListener("click", () => this.#share());
    this.#menu.addEventListener("change", () => this.#choose(this.#menu.value));
    addEventListener("hashchange", () => this.#followLink());
  }

  /** Opens a link's work; or else what was saved; or else, on a first visit, the first of the menu. */
  async start() {
    this.#sheets = (await ask("menu", {}, notify)) ?? [];
    if (await this.#followLink()) return;
    this.#open(lastSaved() ?? { work: asWork(this.#sheets[0] ?? { rules: "" }), edited: false });
  }

  save() {
    const wasEdited = this.#slot?.edited;
    try {
      this.#slot?.save(this.#read());
    } catch {
      notify("This browser cannot save your work: its storage is full or turned off. Use Download to keep it.");
    }
    if (this.#slot?.edited !== wasEdited) this.#fillMenu();
  }

  /** Opens what follows the present exercise in the menu. */
  openNext() {
    this.#choose(`sheet ${this.#sheets.findIndex(({ lesson }) => lesson === this.#read().lesson) + 1}`);
  }

  /** @param {ConstructorParameters<typeof Slot>[0]} opened */
  #open(opened) {
    this.#slot = new Slot(opened);
    this.#write(opened.work);
    this.save();
    this.#fillMenu();
  }

  #fillMenu() {
    const { name, rules } = this.#read();
    /** @type {Map<string, HTMLOptGroupElement>} */
    const groups = new Map();
    /** @type {(label: string, value: string, title: string) => void} */
    const add = (label, value, title) => {
      if (!groups.has(label)) groups.set(label, html("optgroup", { label }));
      groups.get(label)?.append(html("option", { value }, title));
    };
    const own = shelf().filter(({ edited }) => edited).sort((a, b) => b.time - a.time);
    for (const { id, time, work } of own) {
      add("Your work", `saved ${id}`, `${work.name}, ${new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`);
    }
    if (own.some(({ id }) => id !== this.#slot?.id)) add("Your work", "forget", "Forget the others…");
    this.#sheets.forEach(({ group, title }, i) => add(group, `sheet ${i}`, title));
    this.#menu.replaceChildren(...groups.values());
    this.#menu.value = this.#slot?.edited ? `saved ${this.#slot.id}` : `sheet ${this.#sheets.findIndex((sheet) => sheet.name === name && sheet.rules === rules)}`;
  }

  /** @param {string} choice */
  #choose(choice) {
    const [kind, key] = choice.split(" ");
    const saved = shelf().find(({ id }) => id === key);
    if (kind === "sheet") this.#open({ work: asWork(this.#sheets[Number(key)]), edited: false });
    else if (saved) this.#open(saved);
    else if (kind === "forget" && confirm("Delete all work that this browser has saved, except what is open?")) this.#slot?.forgetOthers();
    this.#fillMenu();
  }

  async #followLink() {
    const fragment = location.hash;
    if (!fragment) return false;
    try {
      this.#open({ work: await fromFragment(fragment), edited: true });
    } catch (error) {
      notify(`${/** @type {Error} */ (error).message} Your own work is as you left it.`);
      return false;
    }
    // A reload must bring back later changes, and not the link.
    history.replaceState(null, "", location.pathname);
    notify("");
    return true;
  }

  /** @param {File | undefined} file */
  async #openFile(file) {
    if (!file) return;
    const sheet = await ask("open", { name: file.name, file: base64(new Uint8Array(await file.slice(0, maxFileBytes).arrayBuffer())) }, notify);
    if (!sheet) return;
    notify("");
    this.#open({ work: asWork(sheet), edited: true });
  }

  /** The expression ends the file, unless the file has it already, so that running the file prints its value. */
  #download() {
    const { name, rules, expression } = this.#read();
    const bare = (/** @type {string} */ text) => `\n${text.trim()}\n`;
    const parts = bare(rules).includes(bare(expression)) ? [rules] : [rules, expression];
    const text = parts.map((part) => part.trimEnd()).filter(Boolean).join("\n\n") + "\n";
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    html("a", { href, download: name.replace(/(\.cvt)?$/i, ".cvt") }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async #share() {
    const field = find("input", "link");
    field.value = location.origin + location.pathname + (await toFragment(this.#read()));
    find("dialog", "sharing").showModal();
    field.select();
    // Browsers keep the clipboard from a page that comes from another machine without TLS.
    const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
    find("p", "copied").textContent = isCopied ? "Copied to the clipboard." : "Copy it with Ctrl+C or ⌘C.";
  }
}
