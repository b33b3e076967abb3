import assert from 'node:assert/strict';
import * as retropath from 'retropath';
import { readGraph } from 'retropath/node';
import { assertHas, stored, storedText } from '../program/support.js';

const { Digraph, RetroactiveDijkstra, Router } = retropath;

const [home, park, mill, work] = [0, 1, 2, 3];
const graph = Digraph.fromArcs(4, {
  tails: [home, park, home, mill, park],
  heads: [park, work, mill, work, mill],
  weights: [2, 3, 4, 1, 5],
});
const run = new RetroactiveDijkstra(graph, home);
assert.deepEqual([run.tiedArcs(work), run.countPaths(work), run.countPaths(home)], [[1, 3], 2n, 1n]);

const routes: retropath.Route[] = [...run.routes(work)];
assertHas(routes, [
  { distance: 5, path: [home, park, work], arcPath: [0, 1] },
  { distance: 5, path: [home, mill, work], arcPath: [2, 3] },
  { distance: 8, path: [home, park, mill, work], arcPath: [0, 4, 3] },
]);
const loose: retropath.AlternativesOptions = { count: 2, maxStretch: 2, maxOverlap: 0.5 };
assertHas(run.alternatives(work, loose), routes.slice(0, 2));
assert.throws(() => {
  for (const _ of run.routes(work)) graph.setArcWeight(3, 2);
}, retropath.ConcurrentEditError);

const detours: retropath.Detour[] = run.detours(work);
assertHas(detours, [
  { arc: 0, distance: 6 },
  { arc: 1, distance: 6 },
]);
const closures: retropath.Closure[] = [...run.closures()];
assertHas(closures, [
  { arc: 0, cutOff: 1, delay: 1 },
  { arc: 1, cutOff: 0, delay: 1 },
  { arc: 2, cutOff: 0, delay: 3 },
]);

const options: retropath.RouterOptions = { landmarks: 2 };
const guide: retropath.RouteOptions = { heuristic: (vertex) => (vertex === work ? 0 : 1) };
for (const router of [new Router(graph), new Router(graph, options)]) {
  assert.equal(router.graph, graph);
  assertHas(router.route(park, work), { distance: 3, path: [park, work], arcPath: [1] });
  assertHas(router.route(home, home), { distance: 0, path: [home], arcPath: [] });
  assert.equal(router.route(work, home), null);
  graph.whatIf(() => {
    graph.setWeight(park, work, Infinity);
    assertHas(router.route(park, work, guide), { distance: 7, path: [park, mill, work] });
  });
  assert.throws(() => router.route(home, 9), retropath.UnknownVertexError);
}

graph.addArc(work, mill, 0);
graph.setArcWeight(3, 0);
assert.throws(() => run.countPaths(work), retropath.ZeroCycleError);

// What the release answered on a small town.
const town = await readGraph(stored('town.gr'));
const fromOne = new RetroactiveDijkstra(town, 1);
const expected = JSON.parse(storedText('second/town-routes.json'), (_, value) => value ?? Infinity);
const next = fromOne.routes(30);
assert.deepEqual(
  Array.from({ length: 12 }, () => next.next().value?.distance),
  expected.routes,
);
assertHas(fromOne.detours(30), expected.detours);
assertHas([...fromOne.closures()], expected.closures);
const guided = new Router(town, { landmarks: 4 });
assert.deepEqual(
  Array.from({ length: 30 }, (_, k) => guided.route(k + 1, 30 - k)?.distance),
  expected.pairs,
);
