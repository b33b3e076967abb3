import { expect, test } from 'vitest';
import { chooseSource } from '../../src/explorer/browser/graph/model/opening.js';
import { Ranking } from '../../src/explorer/browser/graph/model/ranking.js';
import { Geometry } from '../../src/explorer/browser/shared/geometry.js';
import { Digraph } from '../../src/index.js';

function graphOf(count, arcs) {
  const graph = new Digraph(count);
  for (const [from, to] of arcs) graph.addArc(from, to, 1);
  return graph;
}

const bothWays = (...roads) =>
  roads.flatMap(([from, to]) => [
    [from, to],
    [to, from],
  ]);
const star = (hub, ...ends) => bothWays(...ends.map((end) => [hub, end]));
const chain = (count) => Array.from({ length: count - 1 }, (_, vertex) => [vertex, vertex + 1]);

/** The vertices stand in a row, so the middle one is `count >> 1`. */
function sourceOf(count, arcs) {
  const x = Float64Array.from({ length: count }, (_, vertex) => vertex);
  return chooseSource(graphOf(count, arcs), new Geometry({ x, y: new Float64Array(count) }), () => false);
}

test.each([
  ['a dead end in the middle', 5, star(0, 1, 2, 3, 4), 0],
  ['a crossing on an island in the middle', 11, [...star(5, 4, 6, 7), ...star(0, 1, 2, 3, 8, 9, 10)], 0],
  ['a one-way chain', 5, chain(5), 0],
  ['a crossing that leads to a one-way trap', 9, [[4, 3], [4, 5], [4, 6], ...star(0, 1, 2, 7, 8), [0, 4]], 0],
  ['no arcs', 3, [], 1],
])('the first source, with %s', (_, count, arcs, source) => {
  expect(sourceOf(count, arcs)).toBe(source);
});

test('a ranking lists a long road once, and keeps the worst of many', () => {
  const graph = graphOf(5001, chain(5001));
  const delays = { 4000: 900, 4001: 890, 4002: 880, 4003: 500, 7: 700, 2500: 600 };
  const ranking = new Ranking(graph, 'delay');
  for (let arc = 0; arc < 5000; arc++) ranking.add({ arc, cutOff: 0, delay: delays[arc] ?? 1 });
  expect(ranking.worst().map(({ arc }) => arc)).toEqual([4000, 7, 2500, 4003, 0]);
});
