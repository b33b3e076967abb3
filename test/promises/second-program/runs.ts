import assert from 'node:assert/strict';
import * as retropath from 'retropath';
import { assertHas } from '../program/support.js';

const { Digraph, RetroactiveDijkstra, dijkstra, verify } = retropath;

const graph = Digraph.fromArcs(5, { tails: [0, 1, 0, 2, 3], heads: [1, 2, 2, 3, 4], weights: [4, 3, 9, 1, 6] });
const reach: retropath.ReachOptions = { maxDistance: 8, direction: 'to' };
const near = new RetroactiveDijkstra(graph, 3, reach);
assertHas(near, { maxDistance: 8, direction: 'to', sources: [3] });
assert.equal(near.graph, graph);
assert.deepEqual([[...near.distances()], near.path(0), near.parent(1)], [[8, 4, 1, 0, Infinity], [0, 1, 2, 3], 2]);
verify(graph, 3, near, dijkstra(graph, 3, reach));
graph.setArcWeight(0, 5);
assertHas(near.takeChanges(), [{ vertex: 0, before: 8, after: Infinity }]);

const run = new RetroactiveDijkstra(graph, 0);
graph.setArcWeight(0, 4);
assertHas(run.replay(), { rewound: 4, replayed: 4 });
assert.equal(typeof run.replay().carried, 'number');
assert.deepEqual(run.traceReplay().carried, []);
run.takeChanges();

graph.setArcWeight(2, 7);
const moved: retropath.ParentChange[] = run.takeChanges({ parents: true });
assertHas(moved, [{ vertex: 2, before: 7, after: 7, parentBefore: 1, parentAfter: 0 }]);

const harm = run.impact(() => {
  graph.removeArc(2, 3);
  run.addSource(4);
});
assertHas(harm, [
  { vertex: 3, before: 8, after: Infinity },
  { vertex: 4, before: 14, after: 0 },
]);
assert.deepEqual([run.sources, run.takeChanges(), graph.arcCount], [[0], [], 5]);

run.setSources([1, 3]);
assert.deepEqual(
  [0, 2, 4].map((vertex) => run.sourceOf(vertex)),
  [null, 1, 3],
);

const data: retropath.DigraphData = structuredClone(graph.toData());
assert.equal(data.version, 1);
assert.equal(retropath.formatGraph(Digraph.fromData(data)), retropath.formatGraph(graph));
assert.throws(() => Digraph.fromData({} as retropath.DigraphData), retropath.RetropathError);
