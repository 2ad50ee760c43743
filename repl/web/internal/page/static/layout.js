// Lays out a directed graph in layers, after Sugiyama: rank the nodes, order each layer, then place them.
// An edge has a point in each layer that it crosses, one of them its label, so nothing lies on anything else.

/** @typedef {{along: number, across: number}} Size Along runs from layer to layer. */
/** @typedef {{size: Size, along: number, across: number, before: Spot[], after: Spot[]}} Spot */
/** @typedef {{from: number, to: number, size: Size}} Link */

const sweeps = 8;

/**
 * Returns each node's layer: one further than any that leads to it, but for the edges that close a cycle.
 * @param {number} count
 * @param {Link[]} links
 */
function rank(count, links) {
  const seen = new Set();
  /** @type {number[]} */
  const order = [];
  const targets = (/** @type {number} */ node) => links.filter(({ from }) => from === node).map(({ to }) => to);
  const visit = (/** @type {number} */ node) => {
    if (seen.has(node)) return;
    seen.add(node);
    targets(node).forEach(visit);
    order.unshift(node);
  };
  const ranks = Array.from({ length: count }, () => 0);
  ranks.forEach((_, node) => visit(node));
  order.forEach((node, i) => {
    for (const to of targets(node)) if (order.indexOf(to) > i) ranks[to] = Math.max(ranks[to], ranks[node] + 1);
  });
  return ranks;
}

/**
 * @param {Spot} spot
 * @param {Spot[]} neighbours
 */
function pull(spot, neighbours) {
  return neighbours.length > 0 ? neighbours.reduce((sum, { across }) => sum + across, 0) / neighbours.length : spot.across;
}

/**
 * Counts the crossings among the edges of two spots, with the first before the second.
 * @param {Spot} first
 * @param {Spot} second
 */
function crossings(first, second) {
  /** @type {(ends: Spot[], others: Spot[]) => number} */
  const count = (ends, others) => ends.reduce((sum, end) => sum + others.filter((other) => other.across < end.across).length, 0);
  return count(first.before, second.before) + count(first.after, second.after);
}

/**
 * Orders each layer by where its neighbours are, and then swaps spots as long as fewer edges cross.
 * @param {Spot[][]} layers
 */
function untangle(layers) {
  const number = (/** @type {Spot[]} */ layer) => layer.forEach((spot, i) => (spot.across = i));
  for (let sweep = 0; sweep <= sweeps; sweep++) {
    const side = sweep % 2 ? "after" : "before";
    for (const layer of sweep % 2 ? layers.toReversed() : layers) number(layer.sort((a, b) => pull(a, a[side]) - pull(b, b[side])));
  }
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const layer of layers) {
      for (let i = 1; i < layer.length; i++) {
        if (crossings(layer[i], layer[i - 1]) < crossings(layer[i - 1], layer[i])) [layer[i - 1], layer[i]] = [layer[i], layer[i - 1]];
      }
      number(layer);
    }
  }
}

/**
 * Puts a layer's spots as near to their wishes as their order and sizes allow: spots that collide move as one block.
 * @param {Spot[]} layer
 * @param {(spot: Spot) => number} wish
 * @param {number} gap
 */
function place(layer, wish, gap) {
  /** @type {{sum: number, count: number}[]} */
  const blocks = [];
  let edge = 0;
  const packed = layer.map((spot) => {
    const centre = edge + spot.size.across / 2;
    edge += spot.size.across + gap;
    const block = { sum: wish(spot) - centre, count: 1 };
    for (let last; (last = blocks.at(-1)) && last.sum / last.count > block.sum / block.count; blocks.pop()) {
      block.sum += last.sum;
      block.count += last.count;
    }
    blocks.push(block);
    return centre;
  });
  blocks.flatMap(({ sum, count }) => Array(count).fill(sum / count)).forEach((shift, i) => (layer[i].across = packed[i] + shift));
}

/**
 * @param {Size[]} sizes of the nodes; the first is the start
 * @param {Link[]} links none from a node to itself
 * @param {Size} gap
 * @returns {{nodes: Spot[], routes: {spots: Spot[], label: Spot}[], all: Spot[]}} a route has the spots between its link's ends
 */
export function layOut(sizes, links, gap) {
  const ranks = rank(sizes.length, links).map((n) => 2 * n);
  /** @type {Spot[][]} */
  const layers = Array.from({ length: Math.max(...ranks) + 1 }, () => []);
  /** @type {(size: Size, layer: number) => Spot} */
  const add = (size, layer) => {
    const spot = { size, along: 0, across: layers[layer].length, before: [], after: [] };
    layers[layer].push(spot);
    return spot;
  };
  const nodes = sizes.map((size, i) => add(size, ranks[i]));
  const routes = links.map(({ from, to, size }) => {
    const [upper, lower] = ranks[from] < ranks[to] ? [from, to] : [to, from];
    const length = ranks[lower] - ranks[upper] - 1;
    const middle = 2 * (length >> 2);
    const spots = Array.from({ length }, (_, i) => add(i === middle ? size : { along: 0, across: 0 }, ranks[upper] + 1 + i));
    [...spots, nodes[lower]].reduce((previous, spot) => {
      previous.after.push(spot);
      spot.before.push(previous);
      return spot;
    }, nodes[upper]);
    return { label: spots[middle], spots: upper === from ? spots : spots.toReversed() };
  });

  untangle(layers);
  for (const spot of layers.flat()) spot.across = 0;
  for (let sweep = 0; sweep < 4 * sweeps; sweep++) {
    for (const layer of sweep % 2 ? layers : layers.toReversed()) place(layer, (spot) => pull(spot, [...spot.before, ...spot.after]), gap.across);
  }
  // In a broad graph, edges need more room to be told apart.
  const breadth = 2 * Math.max(...nodes.map(({ across }) => Math.abs(across - nodes[0].across)));
  let edge = 0;
  for (const layer of layers) {
    const depth = Math.max(...layer.map(({ size }) => size.along));
    for (const spot of layer) spot.along = edge + depth / 2;
    edge += depth + Math.min(Math.max(gap.along, breadth / 32), 3 * gap.along);
  }
  return { nodes, routes, all: layers.flat() };
}
