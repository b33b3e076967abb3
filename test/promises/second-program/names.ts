import assert from 'node:assert/strict';
import * as retropath from 'retropath';
import { type NamedGraph, type ReadGraphOptions, readNamedGraph, readUpdates } from 'retropath/node';
import { assertHas, stored, storedText } from '../program/support.js';

const options: ReadGraphOptions = { weight: 'minutes', undirected: true };
const places: NamedGraph = await readNamedGraph(stored('second/places.csv'), options);
const { digraph, nodeKeys, vertexOf } = places;
assert.deepEqual(nodeKeys, ['Depot', 'Market', 'Old Bridge', 'School', 'Café, "Nord"']);
assertHas(places, { undirected: true, coordinates: null });
assert.deepEqual([digraph.arcCount, vertexOf.get('School')], [12, 3]);

const names: retropath.Names = places;
const run = new retropath.RetroactiveDijkstra(digraph, 0);
const applying: retropath.ApplierOptions = { names, undirected: true, run };
const applier = new retropath.UpdateApplier(digraph, applying);
const updates = retropath.parseUpdates('u Market "Old Bridge" inf\ns School\nq Depot\n', { names });
assertHas(updates, [
  { line: 1, type: 'setWeight', from: 1, to: 2, weight: Infinity },
  { line: 2, type: 'setSources', sources: [3] },
  { line: 3, type: 'query', vertex: 0 },
]);
for (const update of updates) applier.apply(update);
assert.deepEqual([run.sources, run.path(0), run.distance(0)], [[3], [3, 1, 0], 19]);
assert.throws(() => retropath.parseUpdates('q Markt\n', { names }), retropath.ParseError);
assertHas(retropath.parseQueries('p aux sp p2p 1\nq Depot "Old Bridge"\n', { names }).queries, [
  { source: 0, target: 2 },
]);
assertHas(await readUpdates(stored('second/jam.csv'), { names, weight: 'minutes' }), [
  { type: 'setWeight', from: 3, to: 2, weight: 7.5 },
  { type: 'setWeight', from: 0, to: 1, weight: Infinity },
]);

// Each form of graph file: the names, ids and arcs that the release read in it.
for (const [name, expected] of Object.entries(JSON.parse(storedText('second/graphs.json')))) {
  const graph = await readNamedGraph(stored(name), { onWarning: () => {} });
  assertHas({ nodeKeys: graph.nodeKeys, arcs: retropath.formatGraph(graph.digraph) }, expected);
}
