import assert from 'node:assert/strict';
import { MultiDirectedGraph, UndirectedGraph } from 'graphology';
import {
  fromGraphology,
  KilledRunError,
  type TrackedRun,
  toGraphology,
  trackShortestPaths,
} from 'retropath/graphology';
import { assertHas } from './support.js';

const town = new UndirectedGraph<object, { km: number }>();
town.mergeEdgeWithKey('lane', 'home', 'shop', { km: 1 });
town.mergeEdgeWithKey('bridge', 'shop', 'work', { km: 2 });
town.mergeEdgeWithKey('ring', 'home', 'work', { km: 5 });

const run: TrackedRun = trackShortestPaths(town, 'home', { getEdgeWeight: 'km' });
const doubled = trackShortestPaths(town, ['work'], { getEdgeWeight: (_, { km }) => 2 * km, history: false });
assert.deepEqual({ ...run.distances() }, { home: 0, shop: 1, work: 3 });
assert.deepEqual(
  [run.path('work'), run.edgePath('work')],
  [
    ['home', 'shop', 'work'],
    ['lane', 'bridge'],
  ],
);
assert.deepEqual([run.parent('work'), run.parentEdge('work'), run.frontier(1)], ['shop', 'bridge', ['bridge']]);
assert.deepEqual([run.within(1), run.countWithin(1), run.nth(2), run.rank('shop')], [['home', 'shop'], 2, 'work', 1]);

town.setEdgeAttribute('bridge', 'km', 9);
assertHas(run.replay(), { rewound: 1, replayed: 1 });
assertHas(run.takeChanges(), [{ vertex: 'work', before: 3, after: 5 }]);
assert.equal(doubled.distance('home'), 10);

town.getEdgeAttributes('ring').km = 4;
run.resync();
assert.equal(run.distance('work'), 4);

const { digraph, nodeKeys, edgeKeys, vertexOf } = fromGraphology(town, { getEdgeWeight: 'km' });
assert.deepEqual([nodeKeys, digraph.arcCount, edgeKeys[0], vertexOf.get('work')], [town.nodes(), 6, 'lane', 2]);
assert.equal(toGraphology(digraph, MultiDirectedGraph, { weightAttribute: 'km' }).getEdgeAttribute('0', 'km'), 1);

town.dropNode('shop');
run.addSource('work');
run.removeSource('home');
assert.deepEqual([run.sources, run.path('home')], [['work'], ['work', 'home']]);
run.kill();
assert.throws(() => run.distance('home'), KilledRunError);
