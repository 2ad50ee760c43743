// Draws a reduction graph from top to bottom, and an automaton from left to right.

import { clipped, letterWidth, picture, svg } from "./dom.js";
import { layOut } from "./layout.js";

/** @import {Size, Spot} from "./layout.js" */

/** @typedef {{x: number, y: number}} Point */

const labelScale = 0.85;
const loopReach = 30;
const lineHeight = 18;
const longestLine = 30; // characters

/**
 * @param {Point} from
 * @param {Point} tip
 */
function arrowhead(from, tip) {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return svg("path", { class: "head", d: "M0 0l-9 -4v8z", transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` });
}

/**
 * Returns a smooth line through points.
 * @param {Point[]} points
 */
function curve(points) {
  const at = (/** @type {number} */ i) => points[Math.max(0, Math.min(i, points.length - 1))];
  // A handle stays within its own stretch of the line, or a short one beside a long one would curl.
  /** @type {(i: number, towards: number) => string} */
  const handle = (i, towards) => {
    const [dx, dy] = [at(towards).x - at(2 * i - towards).x, at(towards).y - at(2 * i - towards).y];
    const near = (/** @type {number} */ other) => Math.hypot(at(other).x - at(i).x, at(other).y - at(i).y) || Infinity;
    const share = Math.min(near(i - 1), near(i + 1)) / 2.6 / (Math.hypot(dx, dy) || 1);
    return `${at(i).x + dx * share} ${at(i).y + dy * share}`;
  };
  return points.map(({ x, y }, i) => (i === 0 ? `M${x} ${y}` : `C${handle(i - 1, i)} ${handle(i, i - 1)} ${x} ${y}`)).join("");
}

/** @param {string} text */
function widthOf(text) {
  return Math.min([...text].length, longestLine) * letterWidth;
}

/**
 * Breaks a node's label at spaces, into a few short lines.
 * @param {string} label
 */
function wrapped(label) {
  const lines = label.length <= longestLine ? [label] : (label.match(/\S.{0,23}(?= |$)|\S{1,24}/gu) ?? []);
  return lines.length > 5 ? [...lines.slice(0, 4), "…"] : lines;
}

/**
 * @param {Picture} graph
 * @param {"reductions" | "automaton"} kind
 * @param {(node: number) => void} [press] is told of a click on a node
 */
export function drawGraph({ nodes, edges }, kind, press) {
  const isAutomaton = kind === "automaton";
  /** @type {(width: number, height: number) => Size} */
  const size = (width, height) => (isAutomaton ? { along: width, across: height } : { along: height, across: width });
  /** @type {(spot: Size) => Point} */
  const point = ({ along, across }) => (isAutomaton ? { x: along, y: across } : { x: across, y: along });
  const labelWidth = (/** @type {Edge} */ { label, note }) => Math.max(widthOf(label), widthOf(note)) * (isAutomaton ? 1 : labelScale) + 8;
  const labelHeight = isAutomaton ? 16 : 28;

  const boxes = nodes.map(({ label }, i) => {
    const shown = wrapped(label);
    const width = Math.max(...shown.map(widthOf));
    const loop = edges.find(({ from, to }) => from === i && to === i);
    const loopRoom = loop ? loopReach + (isAutomaton ? 16 : labelWidth(loop)) : 0;
    return { shown, width: Math.max(width + 20, 42), height: (isAutomaton ? 24 : 12) + shown.length * lineHeight, loopRoom };
  });
  const links = edges.filter(({ from, to }) => from !== to).map((edge) => ({ ...edge, size: size(labelWidth(edge), labelHeight) }));
  const sizes = boxes.map(({ width, height, loopRoom }) => ({ ...size(width, height), across: size(width, height).across + 2 * loopRoom }));
  const laid = layOut(sizes, links, isAutomaton ? { along: 26, across: 18 } : { along: 22, across: 14 });

  /**
   * Returns where a line from a node towards a spot leaves the node.
   * @param {number} node
   * @param {Spot} towards
   */
  function border(node, towards) {
    const [centre, other, { width, height }] = [point(laid.nodes[node]), point(towards), boxes[node]];
    const [dx, dy] = [other.x - centre.x, other.y - centre.y];
    if (!isAutomaton) return { x: centre.x + Math.max(10 - width / 2, Math.min(width / 2 - 10, dx / 2)), y: centre.y + (Math.sign(dy) * height) / 2 };
    const scale = 1 / Math.hypot((2 * dx) / width, (2 * dy) / height);
    return { x: centre.x + dx * scale, y: centre.y + dy * scale };
  }

  const [lines, labels] = [svg("g"), svg("g")];
  /** @type {(edge: Edge, d: string, head: SVGElement, at: Point) => void} */
  const addEdge = (edge, d, head, { x, y }) => {
    const [{ label, note, cyclic }, width, top] = [edge, labelWidth(edge), y - labelHeight / 2];
    const texts = [label, note].filter(Boolean).map((text, row) => svg("text", { x, y: top + 8 + 13 * row }, clipped(text, longestLine)));
    lines.append(svg("g", { class: cyclic ? "edge cyclic" : "edge" }, svg("path", { d }), head));
    labels.append(svg("g", { class: "label" }, svg("title", {}, `${label} ${note}`), svg("rect", { x: x - width / 2, y: top, width, height: labelHeight, rx: 5 }), ...texts));
  };
  links.forEach((link, i) => {
    const { spots, label } = laid.routes[i];
    const points = [border(link.from, spots[0]), ...spots.map(point), border(link.to, spots[spots.length - 1])];
    addEdge(link, curve(points), arrowhead(points[points.length - 2], points[points.length - 1]), point(label));
  });
  for (const loop of edges.filter(({ from, to }) => from === to)) {
    const [centre, { width, height }] = [laid.nodes[loop.from], boxes[loop.from]];
    const rim = size(width, height).across / 2 - (isAutomaton ? 2 : 0);
    /** @type {(along: number, out: number) => Point} */
    const beside = (along, out) => point({ along: centre.along + along, across: centre.across + (isAutomaton ? -1 : 1) * (rim + out) });
    const corners = [beside(-8, 0), beside(-22, loopReach + 6), beside(22, loopReach + 6), beside(8, 0)];
    const d = corners.map(({ x, y }, i) => `${"MC  "[i]}${x} ${y}`).join("");
    addEdge(loop, d, arrowhead(corners[2], corners[3]), beside(0, loopReach + (isAutomaton ? 7 : labelWidth(loop) / 2)));
  }
  if (isAutomaton) {
    const tip = { x: laid.nodes[0].along - boxes[0].width / 2, y: laid.nodes[0].across };
    lines.append(svg("g", { class: "edge" }, svg("path", { d: `M${tip.x} ${tip.y}h-26` }), arrowhead({ ...tip, x: tip.x - 1 }, tip)));
  }

  const drawn = nodes.map(({ label, final, cyclic, cut }, i) => {
    const [{ x, y }, { shown, width, height }] = [point(laid.nodes[i]), boxes[i]];
    const frame = (/** @type {number} */ inset) => isAutomaton
      ? svg("ellipse", { cx: x, cy: y, rx: width / 2 - inset, ry: height / 2 - inset })
      : svg("rect", { x: x - width / 2 + inset, y: y - height / 2 + inset, width: width - 2 * inset, height: height - 2 * inset, rx: 8 - inset });
    const classes = Object.entries({ node: true, start: i === 0, final, cyclic, cut, choice: press }).filter(([, on]) => on).map(([name]) => name);
    const texts = shown.map((line, row) => svg("text", { x, y: y + (row - (shown.length - 1) / 2) * lineHeight }, line));
    const node = svg("g", { class: classes.join(" ") }, svg("title", {}, label), frame(0), ...(final ? [frame(3.5)] : []), ...texts);
    node.addEventListener("click", () => press?.(i));
    return node;
  });

  const corners = laid.all.flatMap(({ along, across, size }) =>
    [-0.5, 0.5].map((side) => point({ along: along + side * size.along, across: across + side * size.across })));
  const [xs, ys] = [corners.map(({ x }) => x).sort((a, b) => a - b), corners.map(({ y }) => y).sort((a, b) => a - b)];
  const box = { x: xs[0] - 34, y: ys[0] - 16, width: xs[xs.length - 1] - xs[0] + 68, height: ys[ys.length - 1] - ys[0] + 32 };
  const made = picture(isAutomaton ? "The automaton" : "The reduction graph", box, lines, labels, ...drawn);
  made.classList.add(kind);
  return made;
}
