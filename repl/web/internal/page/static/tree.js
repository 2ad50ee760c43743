// A term as a tree. A list that starts with an atom is that atom, with the other elements below it; any other list is a dot.

import { clipped, letterWidth, picture, svg } from "./dom.js";

/** @import {Outline} from "./term.js" */

/**
 * A subtree, with its outline at each level measured from its root.
 * @typedef {{node: Outline, label: string, width: number, below: Shape[], offset: number, left: number[], right: number[]}} Shape
 */

const levelHeight = 44;
const boxHeight = 24;
const gap = 9;

/** @param {Outline} node */
function headOf(node) {
  return node.items.length > 1 && node.items[0].term.atom ? node.items[0] : undefined;
}

/**
 * Packs subtrees as closely as their outlines allow, and centres their parent above them.
 * @param {Outline} node
 * @returns {Shape}
 */
function shape(node) {
  const head = headOf(node);
  const label = clipped(head?.text ?? (node.items.length > 0 ? "•" : node.text), 22);
  const width = Math.max(boxHeight, [...label].length * letterWidth + 12);
  const below = node.items.slice(head ? 1 : 0).map(shape);
  /** @type {number[][]} */
  const [left, right] = [[], []];
  for (const child of below) {
    child.offset = Math.max(0, ...right.slice(0, child.left.length).map((edge, level) => edge + gap - child.left[level]));
    child.right.forEach((edge, level) => {
      right[level] = edge + child.offset;
      left[level] ??= child.left[level] + child.offset;
    });
  }
  const middle = (below.at(-1)?.offset ?? 0) / 2;
  for (const child of below) child.offset -= middle;
  const centred = (/** @type {number} */ edge) => edge - middle;
  return { node, label, width, below, offset: 0, left: [-width / 2, ...left.map(centred)], right: [width / 2, ...right.map(centred)] };
}

/** @param {Outline | undefined} node */
function colourOf(node) {
  return node?.mark?.classes.find((name) => name.startsWith("bound"));
}

/** @param {Outline} root */
export function termTree(root) {
  const [halo, edges, boxes] = [svg("g", { class: "halo" }), svg("g", { class: "edges" }), svg("g")];

  /**
   * @param {Shape} tree
   * @param {number} x
   * @param {number} y
   * @param {string} colour of the binding that holds the subtree
   * @param {boolean} inRedex
   */
  function draw({ node, label, width, below }, x, y, colour, inRedex) {
    const marks = node.mark?.classes.filter((name) => !name.startsWith("bound")) ?? [];
    const frame = { x: x - width / 2, y: y - boxHeight / 2, width, height: boxHeight, rx: 7 };
    colour = colourOf(node) ?? colour;
    inRedex ||= marks.includes("redex");
    const classes = ["node", colourOf(headOf(node)) ?? colour, ...marks, node.folded ? "folded" : ""];
    const box = svg("g", { class: classes.join(" ") }, svg("rect", frame), svg("text", { x, y }, label));
    if (node.mark?.press) box.addEventListener("click", node.mark.press);
    boxes.append(box);
    if (inRedex) halo.append(svg("rect", frame));
    for (const child of below) {
      const [toX, middle] = [x + child.offset, y + levelHeight / 2];
      const d = `M${x} ${y + boxHeight / 2}C${x} ${middle + 4} ${toX} ${middle - 4} ${toX} ${y + levelHeight - boxHeight / 2}`;
      edges.append(svg("path", { d, class: colour }));
      if (inRedex) halo.append(svg("path", { d }));
      draw(child, toX, y + levelHeight, colour, inRedex);
    }
  }

  const tree = shape(root);
  draw(tree, 0, 0, "", false);
  const x = Math.min(...tree.left) - 14;
  const box = { x, y: -boxHeight, width: Math.max(...tree.right) + 14 - x, height: (tree.left.length - 1) * levelHeight + 2 * boxHeight };
  return picture("The term as a tree", box, halo, edges, boxes);
}
