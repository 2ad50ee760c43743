// Terms, the marks on them, and the part of a large one that is worth showing.

/** @typedef {{atom: string, items: Term[], size: number}} Term An atom is never "". */
/** @typedef {{classes: string[], inside: Map<number, Mark>, press?: () => void}} Mark */

/**
 * A term as it is shown. It has no items if it is an atom or empty, or stands folded for a list.
 * @typedef {{text: string, items: Outline[], folded: boolean, term: Term, mark: Mark | undefined}} Outline
 */

/** @param {Entry[]} entries */
export function decodeTerms(entries) {
  /** @type {Term[]} */
  const terms = [];
  for (const entry of entries) {
    const items = typeof entry === "string" ? [] : entry.map((index) => terms[index]);
    terms.push({ atom: typeof entry === "string" ? entry : "", items, size: items.reduce((sum, item) => sum + item.size, 1) });
  }
  return terms;
}

/**
 * @param {Step<number>} step
 * @param {Term[]} terms
 * @returns {Step<Term>}
 */
export function decodeStep(step, terms) {
  const bindings = step.bindings.map((binding) => ({ ...binding, value: terms[binding.value] }));
  return { ...step, term: terms[step.term], before: terms[step.before], after: terms[step.after], bindings };
}

/**
 * @param {Term} term
 * @returns {string}
 */
export function print(term) {
  return term.atom || `(${term.items.map(print).join(" ")})`;
}

/** @returns {Mark} */
export function noMark() {
  return { classes: [], inside: new Map() };
}

/**
 * Returns the class that gives a binding its colour.
 * @param {number} binding
 */
export function colour(binding) {
  return `bound v${binding % 8}`;
}

/**
 * Returns the index of an element among a list's items. A dotted tail comes after its dot.
 * @param {Term} list
 * @param {number} index
 */
function slot(list, index) {
  return list.items[index]?.atom === "." ? index + 1 : index;
}

/**
 * Returns the mark at the end of a path, and makes it if need be.
 * @param {Term} term
 * @param {Mark} mark the term's own
 * @param {number[]} path
 */
export function markAt(term, mark, path) {
  for (const index of path) {
    const at = slot(term, index);
    const inner = mark.inside.get(at) ?? noMark();
    mark.inside.set(at, inner);
    [term, mark] = [term.items[at] ?? term, inner];
  }
  return mark;
}

/**
 * Colours the places of bindings, and returns the mark.
 * @param {Term} term
 * @param {Mark} mark the term's own
 * @param {Place[]} places
 */
export function markPlaces(term, mark, places) {
  for (const { binding, path, count } of places) {
    for (let i = 0; i < count; i++) {
      const { classes } = markAt(term, mark, path.map((index, depth) => (depth === path.length - 1 ? index + i : index)));
      if (!classes.some((name) => name.startsWith("bound"))) classes.push(colour(binding));
    }
  }
  return mark;
}

/**
 * @param {Term} term
 * @param {Mark | undefined} mark
 * @returns {Outline}
 */
function folded(term, mark) {
  const head = term.items[0]?.atom;
  const text = term.items.length === 0 ? term.atom || "()" : head ? `(${head} …)` : "(…)";
  return { text, items: [], folded: term.items.length > 0, term, mark };
}

/**
 * Shows a list's elements; of very many, the first and those around one.
 * @param {Outline} node
 * @param {number} most
 * @param {number} around
 */
function unfold(node, most, around) {
  const { items } = node.term;
  const from = Math.max(1, Math.min(around - (most >> 1), items.length - most));
  const shown = (/** @type {number} */ i) => folded(items[i], node.mark?.inside.get(i));
  const gap = () => folded({ atom: "…", items: [], size: 1 }, undefined);
  node.folded = false;
  node.items = [shown(0), ...(from > 1 ? [gap()] : []), ...items.slice(from, from + most).map((_, i) => shown(from + i))];
  if (from + most < items.length) node.items.push(gap());
  return node.items[around === 0 ? 0 : around - from + (from > 1 ? 2 : 1)];
}

/**
 * Unfolds a term to about so many elements: first the way to the redex, then the redex, then what is near it.
 * @param {Term} term
 * @param {Mark} mark
 * @param {number[]} path to the redex
 * @param {{elements: number, above: number}} room above is how many of the lists around the redex may show
 * @returns {{root: Outline, hidden: number}} hidden counts the outer lists that are left out
 */
export function outline(term, mark, path, room) {
  const hidden = term.size <= room.elements ? 0 : Math.max(0, path.length - room.above);
  const widest = room.elements >> 1;
  let node = folded(term, mark);
  for (const index of path.slice(0, hidden)) {
    const at = slot(node.term, index);
    node = folded(node.term.items[at], node.mark?.inside.get(at));
  }
  const way = [node];
  let left = room.elements;
  for (const index of path.slice(hidden)) {
    way.push(unfold(node, widest, slot(node.term, index)));
    left -= node.items.length;
    node = way[way.length - 1];
  }
  const [root] = way;
  for (const start of way.reverse()) {
    const queue = start.folded ? [start] : start.items.filter((item) => !way.includes(item));
    for (const next of queue) {
      if (!next.folded || (next !== node && Math.min(next.term.items.length, widest) > left)) continue;
      unfold(next, widest, 0);
      left -= next.items.length;
      queue.push(...next.items);
    }
  }
  return { root, hidden };
}
