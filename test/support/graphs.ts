import { Digraph } from '../../src/index.js';

/** Builds a graph from text such as `s>a:3 a-b:1`, where `-` is an arc each way. `at` maps names to vertices. */
export function sketch(text) {
  const graph = new Digraph();
  const at = {};
  for (const [name] of text.matchAll(/(?<![\w:.])[a-z]\b/g)) at[name] ??= graph.addVertex();
  for (const [, from, kind, to, weight] of text.matchAll(/(\w)([>-])(\w):(\S+)/g)) {
    graph.addArc(at[from], at[to], Number(weight));
    if (kind === '-') graph.addArc(at[to], at[from], Number(weight));
  }
  return { graph, at };
}

export function chain(length) {
  const graph = new Digraph(length);
  for (let vertex = 1; vertex < length; vertex++) graph.addArc(vertex - 1, vertex, 1);
  return graph;
}

export function grid(side, nextWeight) {
  const graph = new Digraph(side * side);
  for (let vertex = 0; vertex < side * side; vertex++) {
    for (const other of [(vertex + 1) % side === 0 ? -1 : vertex + 1, vertex + side]) {
      if (!graph.hasVertex(other)) continue;
      graph.addArc(vertex, other, nextWeight());
      graph.addArc(other, vertex, nextWeight());
    }
  }
  return graph;
}

export const verticesOf = (graph) => [...Array(graph.vertexLimit).keys()].filter((vertex) => graph.hasVertex(vertex));
export const arcsOf = (graph) => [...Array(graph.arcLimit).keys()].filter((arc) => graph.hasArc(arc));

/** All that a caller can see of a graph. */
export function describeGraph(graph) {
  return {
    counts: [graph.firstVertex, graph.vertexCount, graph.arcCount],
    vertices: verticesOf(graph).map((vertex) => [vertex, graph.outArcs(vertex), graph.inArcs(vertex)]),
    arcs: arcsOf(graph).map((arc) => [arc, graph.tail(arc), graph.head(arc), graph.weight(arc)]),
  };
}

/** Families of weights. Between them they give ties, zero cycles, closures, near ties, rounding and overflow. */
export const WEIGHTS = {
  ties: (roll) => 1 + roll.below(2),
  zeros: (roll) => roll.pick([0, 0, 0, 1, 2]),
  closures: (roll) => roll.pick([Infinity, 1, 3, 4, 9]),
  tenths: (roll) => roll.pick([0.1, 0.2, 0.3, 0.7]),
  rounding: (roll) => roll.pick([1e16, 1e16 + 2, 1e16 - 2, 1, 1, 0.5, 2, 0]),
  overflow: (roll) => roll.pick([Number.MAX_VALUE, 1e308, 1, Number.MIN_VALUE]),
  spread: (roll) => 1 + roll.below(1000),
};

/** Makes one edit of any kind. `favourites` are arcs to aim at half of the time, such as those of a tree. */
export function editAtRandom(graph, roll, nextWeight, favourites = []) {
  const vertex = () => graph.firstVertex + roll.below(graph.vertexLimit - graph.firstVertex);
  const [from, to] = [vertex(), vertex()];
  const arc = favourites.length > 0 && roll.chance(0.5) ? roll.pick(favourites) : roll.below(graph.arcLimit);
  const choice = roll.random();
  if (choice < 0.03 || graph.vertexCount < 2) return graph.addVertex();
  if (choice < 0.05) return graph.hasVertex(from) && graph.removeVertex(from);
  if (choice < 0.3 || !graph.hasArc(arc)) {
    return graph.hasVertex(from) && graph.hasVertex(to) && graph.addArc(from, to, nextWeight());
  }
  if (choice < 0.35) return graph.addArc(graph.tail(arc), graph.head(arc), nextWeight());
  if (choice < 0.5) return graph.removeArcById(arc);
  if (choice < 0.55) return graph.removeArc(graph.tail(arc), graph.head(arc));
  if (choice < 0.65) return graph.setWeight(graph.tail(arc), graph.head(arc), nextWeight());
  return graph.setArcWeight(arc, nextWeight());
}
