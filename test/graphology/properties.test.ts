import assert from 'node:assert/strict';
import Graph, {
  DirectedGraph,
  MultiDirectedGraph,
  MultiGraph,
  MultiUndirectedGraph,
  UndirectedGraph,
} from 'graphology';
import { path } from 'graphology-generators/classic/index.js';
import { clusters, erdosRenyi } from 'graphology-generators/random/index.js';
import { singleSource } from 'graphology-shortest-path/dijkstra.js';
import { expect, test } from 'vitest';
import { fromGraphology, trackShortestPaths } from '../../src/graphology/index.js';
import { dijkstra } from '../../src/index.js';
import { forSeeds } from '../support/random.js';

const CLASSES = [Graph, DirectedGraph, UndirectedGraph, MultiGraph, MultiDirectedGraph, MultiUndirectedGraph];
const MUTATORS = Object.getOwnPropertyNames(Graph.prototype).filter((name) =>
  /^(add|merge|update|drop|clear|set|remove|replace|import)/.test(name),
);

/** Arguments for any mutating method, worked out from its name. graphology may still refuse them. */
function argumentsFor(method, graph, roll) {
  const weight = () => roll.pick([0, 1, 1, 2, 5, 0.1, 0.2, 9, roll.chance(0.1) ? Infinity : 3]);
  const attributes = () =>
    graph.size > 0 && roll.chance(0.15) ? graph.getEdgeAttributes(roll.pick(graph.edges())) : { weight: weight() };
  const payload = () => (method.startsWith('update') ? (old) => ({ ...old, weight: weight() }) : attributes());
  const node = () => roll.pick(['', roll.below(12), String(roll.below(12)), roll.pick(graph.nodes()) ?? 0]);
  const newEdge = () => roll.pick(['', 0, 'x', 'y', 'z']);
  const edge = roll.pick(graph.edges()) ?? 'none';
  const ends = graph.hasEdge(edge) && roll.chance(0.5) ? graph.extremities(edge) : [node(), node()];

  if (method.startsWith('clear')) return [];
  if (method === 'import')
    return [{ nodes: [{ key: node() }], edges: [{ source: node(), target: node(), attributes: attributes() }] }, true];
  if (method.startsWith('updateEach'))
    return [(_, old) => ({ ...old, weight: roll.chance(0.2) ? weight() : old.weight }), { attributes: ['colour'] }];
  const parts = /^([a-z]+)(\w*?)(Attributes?|WithKey)?$/.exec(method);
  const [, verb, subject, suffix = ''] = parts;
  if (!suffix.startsWith('Attribute')) {
    if (subject === 'Node')
      return verb === 'drop' ? [node()] : [node(), verb === 'update' ? payload() : { weight: weight() }];
    if (verb === 'drop') return subject === 'Edge' && roll.chance(0.7) ? [roll.pick([edge, newEdge()])] : ends;
    return [...(suffix ? [newEdge()] : []), ...ends, payload()];
  }
  const owner =
    { '': [], Node: [node()], Source: [edge], Target: [edge], Opposite: [ends[0], edge] }[subject] ??
    (roll.chance(0.7) ? [edge] : ends);
  if (suffix === 'Attributes')
    return [...owner, verb === 'update' || subject.endsWith('Edge') ? payload() : { weight: weight() }];
  return [...owner, 'weight', ...({ set: [weight()], update: [weight], remove: [] }[verb] ?? [])];
}

function expectedDistances(graph, sources, weigh, getEdgeWeight) {
  const present = sources.filter((key) => graph.hasNode(key));
  const { digraph, nodeKeys, vertexOf } = fromGraphology(graph, { getEdgeWeight });
  const baseline = dijkstra(
    digraph,
    present.map((key) => vertexOf.get(key)),
  );
  const distances = Object.fromEntries(nodeKeys.map((key, vertex) => [key, baseline.distance(vertex)]));
  if (present.length !== 1 || graph.someEdge((edge) => weigh(edge) === Infinity)) return { distances, byPeer: false };

  const paths = singleSource(graph, present[0], weigh);
  const length = (nodes) =>
    nodes.slice(1).reduce((sum, to, step) => sum + Math.min(...outboundEdges(graph, nodes[step], to).map(weigh)), 0);
  assert.deepEqual(
    distances,
    Object.fromEntries(nodeKeys.map((key) => [key, paths[key] ? length(paths[key]) : Infinity])),
  );
  return { distances, byPeer: true };
}

const outboundEdges = (graph, from, to) =>
  graph.outboundEdges(from).filter((edge) => graph.opposite(from, edge) === to);

function checkPaths(graph, run, distances, weigh) {
  for (const [key, distance] of Object.entries(distances)) {
    const [nodes, edges] = [run.path(key), run.edgePath(key)];
    assert.equal(run.parent(key), nodes?.at(-2) ?? null);
    assert.equal(run.parentEdge(key), edges?.at(-1) ?? null);
    assert.equal(edges?.reduce((sum, edge) => sum + weigh(edge), 0) ?? Infinity, distance);
    if (nodes === null) continue;
    assert.ok(run.sources.includes(nodes[0]) && nodes.at(-1) === key);
    for (const [step, edge] of edges.entries())
      assert.ok(outboundEdges(graph, nodes[step], nodes[step + 1]).includes(edge));
  }
}

function checkPast(run, distances, radius) {
  const inside = run.within(radius);
  assert.deepEqual(new Set(inside), new Set(Object.keys(distances).filter((key) => distances[key] <= radius)));
  assert.deepEqual([run.countWithin(radius), run.history.lastExtracted(radius)], [inside.length, inside.at(-1)]);
  for (const [rank, key] of inside.entries()) assert.deepEqual([run.nth(rank), run.rank(key)], [key, rank]);
  const waiting = [...run.history.valuesAt(radius)];
  assert.deepEqual(
    [run.frontier(radius), run.history.getMin(radius)],
    [waiting.map((key) => run.parentEdge(key)), waiting[0]],
  );
  const inserted = run.history
    .operations()
    .flatMap((operation) => (operation.type === 'insert' ? [operation.value] : []));
  assert.deepEqual(new Set(inserted), new Set(run.within(Infinity)));
}

test('follows every mutating method of every kind of graph', () => {
  const succeeded = new Set();
  let checkedByPeer = 0;
  forSeeds(180, (roll) => {
    const Kind = roll.pick(CLASSES);
    const rng = roll.random;
    const graph = roll.pick([
      () => erdosRenyi(Kind, { order: 10, probability: 0.2, rng }),
      () => clusters(Kind, { order: 12, size: 25, clusters: 2, rng }),
      () => path(Kind, 9),
    ])();
    const own = (attributes) => attributes.weight ?? 1;
    const byFunction = (_edge, attributes, _source, _target, _from, to) =>
      own(attributes) + own(to) + own(graph.getAttributes());
    const getEdgeWeight = roll.pick([undefined, byFunction]);
    const weigh = (edge) =>
      (getEdgeWeight ?? ((_, attributes) => own(attributes)))(
        edge,
        graph.getEdgeAttributes(edge),
        '',
        '',
        {},
        graph.getTargetAttributes(edge),
      );
    const history = roll.chance(0.7);
    let sources = ['0'];
    const run = trackShortestPaths(graph, 0, { getEdgeWeight, history });
    let reported = run.distances();

    for (let step = 0; step < 150; step++) {
      const method = roll.pick(MUTATORS);
      if (method.startsWith('clear') && roll.chance(0.7)) continue;
      try {
        graph[method](...argumentsFor(method, graph, roll));
        succeeded.add(method);
      } catch (error) {
        if (!error.name.endsWith('GraphError')) throw error;
      }
      if (graph.order > 0 && roll.chance(0.02)) {
        const key = roll.pick([roll.pick(graph.nodes()), ...sources.slice(0, -1)]);
        run[sources.includes(key) ? 'removeSource' : 'addSource'](key);
        sources = sources.includes(key) ? sources.filter((other) => other !== key) : [...sources, key];
      }
      if (roll.chance(0.75)) continue;

      const { distances, byPeer } = expectedDistances(graph, sources, weigh, getEdgeWeight);
      checkedByPeer += byPeer ? 1 : 0;
      assert.deepEqual(run.distances(), distances);
      checkPaths(graph, run, distances, weigh);
      if (history) checkPast(run, distances, roll.below(9));
      const changes = Object.keys({ ...reported, ...distances })
        .map((vertex) => ({ vertex, before: reported[vertex] ?? Infinity, after: distances[vertex] ?? Infinity }))
        .filter(({ before, after }) => before !== after);
      assert.deepEqual(new Set(run.takeChanges()), new Set(changes));
      reported = distances;
    }
  });
  expect(MUTATORS.length).toBeGreaterThan(70);
  expect(MUTATORS.filter((method) => !succeeded.has(method))).toEqual([]);
  expect(checkedByPeer).toBeGreaterThan(1500);
});
