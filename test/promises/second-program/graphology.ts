import assert from 'node:assert/strict';
import { UndirectedGraph } from 'graphology';
import {
  type EdgeClosure,
  type EdgeDetour,
  type EdgeRoute,
  KilledRunError,
  type TrackedRouter,
  type TrialEditor,
  trackRoutes,
  trackShortestPaths,
} from 'retropath/graphology';
import { assertHas } from '../program/support.js';

const town = new UndirectedGraph<object, { km: number }>();
town.mergeEdgeWithKey('lane', 'home', 'shop', { km: 1 });
town.mergeEdgeWithKey('bridge', 'shop', 'work', { km: 2 });
town.mergeEdgeWithKey('ring', 'home', 'work', { km: 5 });

const run = trackShortestPaths(town, 'home', 'km');
const routes: EdgeRoute[] = [...run.routes('work')];
assertHas(routes, [
  { distance: 3, path: ['home', 'shop', 'work'], edgePath: ['lane', 'bridge'] },
  { distance: 5, path: ['home', 'work'], edgePath: ['ring'] },
]);
assertHas(run.alternatives('work', { maxStretch: 2 }), routes);
assert.deepEqual([run.tiedEdges('work'), run.countPaths('work'), run.sourceOf('work')], [['bridge'], 1n, 'home']);
const detours: EdgeDetour[] = run.detours('shop');
assertHas(detours, [{ edge: 'lane', distance: 7 }]);
const closures: EdgeClosure[] = [...run.closures()].sort((a, b) => a.delay - b.delay);
assertHas(closures, [
  { edge: 'bridge', cutOff: 0, delay: 2 },
  { edge: 'lane', cutOff: 0, delay: 8 },
]);

const withoutShop = (editor: TrialEditor): number[] => {
  editor.closeNode('shop');
  return [run.distance('shop'), run.distance('work')];
};
assert.deepEqual(run.whatIf(withoutShop), [Infinity, 5]);
assertHas(
  run.impact((editor) => editor.setEdgeWeight('bridge', 3)),
  [{ vertex: 'work', before: 3, after: 4 }],
);

const near = trackShortestPaths(town, 'work', { getEdgeWeight: 'km', maxDistance: 2, direction: 'to' });
assertHas(near, { maxDistance: 2, direction: 'to' });
assert.deepEqual([near.path('shop'), near.distance('home')], [['shop', 'work'], Infinity]);
near.setSources(['home']);
assert.equal(near.distance('shop'), 1);

const routers: TrackedRouter[] = [trackRoutes(town, 'km'), trackRoutes(town, { getEdgeWeight: 'km', landmarks: 2 })];
for (const router of routers) assertHas(router.route('home', 'work'), routes[0]);
town.setEdgeAttribute('bridge', 'km', 9);
assertHas(run.takeChanges({ parents: true }), [
  { vertex: 'work', after: 5, parentBefore: 'shop', parentAfter: 'home' },
]);
town.getEdgeAttributes('ring').km = 4;
for (const router of routers) {
  router.resync();
  assertHas(router.route('work', 'shop', { heuristic: () => 0 }), { distance: 5, edgePath: ['ring', 'lane'] });
  router.kill();
  assert.throws(() => router.route('home', 'work'), KilledRunError);
}
