import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { Digraph, dijkstra, formatUpdates, RetroactiveMonotoneQueue } from 'retropath';
import { readNamedGraph, readUpdates } from 'retropath/node';
import { assertHas, command, inScratch, stored, storedText } from '../program/support.js';

const storedJson = (name: string) => JSON.parse(storedText(name), (_, value) => (value === 'inf' ? Infinity : value));

// An update file with names and every kind of line.
const names = await readNamedGraph(stored('second/places.csv'), { weight: 'minutes', undirected: true });
const updates = await readUpdates(stored('second/places.updates'), { names });
assertHas(updates, storedJson('second/places.updates.json'));
assert.equal(formatUpdates(updates, { names, comment: 'road works' }), storedText('second/places.updates'));

// A queue's history, from operations(), with ties in value and in time.
const { history, reads } = storedJson('second/queue-history.json');
const queue = RetroactiveMonotoneQueue.from<number>(history);
assertHas(queue.operations(), history);
for (const { time, ...expected } of reads) {
  const [size, last] = [queue.sizeAt(time), queue.lastExtracted(time) ?? null];
  assert.deepEqual({ size, last, values: [...queue.valuesAt(time)] }, expected);
}

// Graph data, as a structured clone stores it. It has a closed arc, a removed one and a removed vertex.
const graph = Digraph.fromData(deserialize(readFileSync(stored('second/graph-data.v8'))));
const { arcs, distances, ...sizes } = storedJson('second/graph-data.v8.json');
assertHas(graph, sizes);
const arcOf = (_: unknown, id: number) =>
  graph.hasArc(id) ? [graph.tail(id), graph.head(id), graph.weight(id)] : null;
assert.deepEqual(Array.from({ length: graph.arcLimit }, arcOf), arcs);
assert.deepEqual([[...dijkstra(graph, 1).distances()], graph.hasVertex(7), graph.addVertex()], [distances, false, 31]);

// Benchmark results open whole, and render in each form.
await inScratch((folder) => {
  const opened = (name: string): string => {
    command('bench --from second/bench.json --out', join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  };
  const { formatVersion: _, ...results } = storedJson('second/bench.json');
  assertHas(JSON.parse(opened('again.json')), results);
  assert.match(opened('report.md'), /places\.csv.*Distances only.*Depot/s);
  assert.match(opened('report.html'), /<svg/);
});
