// Makes and finds elements. Text only ever enters the page as text nodes and attribute values.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {Attributes} attributes
 * @param {() => void} press
 * @param {...(Node | string)} children
 */
export function button(attributes, press, ...children) {
  const made = html("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", press);
  return made;
}

/**
 * Finds an element that the page is known to have.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} id
 */
export function find(tag, id) {
  const found = document.querySelector(`${tag}#${id}`);
  if (!found) throw new Error(`the page has no ${tag}#${id}`);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (found);
}

/**
 * Scrolls a pane, and not the page, until an element shows.
 * @param {Element} pane
 * @param {Element | null | undefined} element
 */
export function reveal(pane, element) {
  if (!element) return;
  const outer = pane.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom - outer.height / 5) {
    pane.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 3;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    pane.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}

/**
 * Makes a group of buttons one stop for Tab; two keys move within it.
 * @param {HTMLElement} group
 * @param {string} back
 * @param {string} forward
 */
export function rove(group, back, forward) {
  group.addEventListener("keydown", (event) => {
    if (!(event.target instanceof HTMLButtonElement) || (event.key !== back && event.key !== forward)) return;
    const buttons = [...group.querySelectorAll("button")];
    const next = buttons.at((buttons.indexOf(event.target) + (event.key === back ? -1 : 1)) % buttons.length);
    event.preventDefault();
    next?.focus();
    if (next?.role === "tab") next.click();
  });
}

/**
 * Marks one tab of a list as the chosen one.
 * @param {HTMLElement} list
 * @param {number} chosen
 */
export function selectTab(list, chosen) {
  list.querySelectorAll("button").forEach((tab, i) => {
    tab.ariaSelected = String(i === chosen);
    tab.tabIndex = i === chosen ? 0 : -1;
    if (i === chosen) reveal(list, tab);
  });
}

/** A picture's text is 14 of its units high, and each character is this wide. */
export const letterWidth = 8.5;

/**
 * Returns a picture that takes the size of its pane, as far as its text stays readable.
 * @param {string} label
 * @param {{x: number, y: number, width: number, height: number}} box
 * @param {...SVGElement} parts
 */
export function picture(label, { x, y, width, height }, ...parts) {
  const made = svg("svg", { class: "picture", role: "img", "aria-label": label, viewBox: `${x} ${y} ${width} ${height}` }, ...parts);
  made.style.setProperty("--width", String(width));
  made.style.setProperty("--height", String(height));
  return made;
}

/**
 * @param {string} text
 * @param {number} most characters
 */
export function clipped(text, most) {
  const characters = [...text];
  return characters.length > most ? characters.slice(0, most - 1).join("") + "…" : text;
}

/**
 * @param {number} n
 * @param {string} noun
 */
export function counted(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}
