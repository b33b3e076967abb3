import assert from 'node:assert/strict';
import { join } from 'node:path';
import * as retropath from 'retropath';
import { FileError, readCoordinates, readGraph, readQueries, writeCoordinates, writeGraph } from 'retropath/node';
import { assertHas, inScratch, stored } from './support.js';

const { Digraph, RetroactiveDijkstra, dijkstra, verify } = retropath;

const graph = new Digraph(4);
const ids = [graph.addArc(0, 1, 4), graph.addArc(1, 2, 3), graph.addArc(0, 2, 9), graph.addArc(2, 3, 1)];
assert.deepEqual(ids, [0, 1, 2, 3]);
assert.deepEqual([graph.tail(1), graph.head(1), graph.weight(1), graph.hasArc(4)], [1, 2, 3, false]);
assert.deepEqual([graph.outArcs(0), graph.inArcs(2), graph.arcsBetween(0, 2)], [[0, 2], [1, 2], [2]]);
assertHas(graph, { vertexCount: 4, arcCount: 4, firstVertex: 0, vertexLimit: 4, arcLimit: 4 });
assert.deepEqual(dijkstra(graph.reversed(), 3, { target: 0 }).path(0), [3, 2, 1, 0]);

const run = new RetroactiveDijkstra(graph, 0);
const options: retropath.RunOptions = { history: false };
const plain = new RetroactiveDijkstra(graph, [0], options);
assert.deepEqual(run.distances(), Float64Array.of(0, 4, 7, 8));
assert.deepEqual([run.path(3), run.arcPath(3), run.parent(3), run.parentArc(0)], [[0, 1, 2, 3], [0, 1, 3], 2, null]);
assert.deepEqual([run.countWithin(7), run.within(4), run.nth(2), run.rank(3), run.frontier(4)], [3, [0, 1], 2, 3, [1]]);
assert.deepEqual([run.history.getMin(5), run.history.lastExtracted(5), [...run.history.valuesAt(5)]], [2, 1, [2]]);
assert.equal(run.history.operations().length, 8);
assert.throws(() => plain.nth(0), retropath.HistoryDisabledError);

graph.setWeight(1, 2, 4);
const report: retropath.ReplayReport = run.replay();
assertHas(report, { rewound: 2, replayed: 2 });
assert.equal(typeof report.rebuilt, 'boolean');
graph.setArcWeight(1, Infinity);
assert.deepEqual(run.traceReplay().replayed.toSorted(), [2, 3]);
const changes: retropath.DistanceChange[] = run.takeChanges();
assertHas(changes, [
  { vertex: 2, before: 7, after: 9 },
  { vertex: 3, before: 8, after: 10 },
]);

const without = graph.whatIf(() => {
  graph.removeArc(0, 2);
  return [run.distance(3), run.path(3)];
});
assert.deepEqual([without, run.distance(3), plain.distance(3)], [[Infinity, null], 10, 10]);

const depot = graph.addVertex();
graph.addArc(depot, 3, 2);
run.addSource(depot);
assert.deepEqual(run.path(3), [4, 3]);
run.removeSource(0);
graph.removeArcById(3);
graph.removeVertex(1);
assert.deepEqual([run.sources, graph.hasVertex(1), run.distance(2)], [[4], false, Infinity]);
verify(graph, run.sources, run, dijkstra(graph.copy(), depot));
assert.throws(() => verify(graph, 0, run), retropath.VerificationError);
assert.throws(() => graph.addArc(0, 2, -1), retropath.InvalidWeightError);
assert.throws(() => run.distance(9), retropath.UnknownVertexError);
assert.throws(() => graph.weight(99), retropath.UnknownArcError);
assert.throws(() => run.within(Number.NaN), retropath.InvalidArgumentError);
assert.throws(() => graph.whatIf(async () => 1), retropath.AsyncCallbackError);

const numberedFromOne = Digraph.fromArcs(2, { tails: [1], heads: [2], weights: [2.5] }, { firstVertex: 1 });
assert.equal(retropath.formatGraph(numberedFromOne, { comment: 'two' }), 'c two\np sp 2 1\na 1 2 2.5\n');
const warnings: string[] = [];
retropath.parseGraph('p sp 2 2\na 1 2 3\n', { lenient: true, onWarning: (text) => warnings.push(text) });
assert.equal(warnings.length, 1);
assert.throws(() => retropath.parseGraph('p sp 2 1\na 1 2 x\n', { name: 'bad' }), { file: 'bad', line: 2 });
assert.equal(retropath.parseQueries('p aux sp ss 1\ns 1\n').kind, 'ss');

const town = await readGraph(stored('town.gr'));
const places = await readCoordinates(stored('town.co'));
assertHas((await readQueries(stored('town.p2p'))).queries[0], { line: 2, source: 1, target: 30 });
assert.deepEqual(retropath.parseCoordinates(retropath.formatCoordinates(places)).x, places.x);
await assert.rejects(readGraph(stored('absent.gr')), FileError);
await inScratch(async (folder) => {
  await writeGraph(join(folder, 'town.gr.gz'), town, { comment: 'a copy' });
  await writeCoordinates(join(folder, 'town.co'), places);
  assert.equal(retropath.formatGraph(await readGraph(join(folder, 'town.gr.gz'))), retropath.formatGraph(town));
  assert.deepEqual((await readCoordinates(join(folder, 'town.co'))).y, places.y);
});
