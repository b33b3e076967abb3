import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dijkstra, formatUpdates, parseUpdates, RetroactiveMonotoneQueue, UpdateApplier } from 'retropath';
import { readGraph, readUpdates, streamUpdates, writeUpdates } from 'retropath/node';
import { assertHas, command, inScratch, stored, storedText } from './support.js';

// Update files: what the release read in each, and what its replay answered.
for (const name of ['town.updates', 'typed.updates', 'commas.csv', 'spreadsheet.csv']) {
  const updates = await readUpdates(stored(name));
  const expected = JSON.parse(storedText(`${name}.json`), (_, value) => (value === 'inf' ? Infinity : value));
  assertHas(updates, expected.updates);
  const graph = await readGraph(stored('town.gr'));
  const applier = new UpdateApplier(graph);
  for await (const update of streamUpdates(stored(name))) applier.apply(update);
  assert.deepEqual([...dijkstra(graph, 1).distances()], expected.distances);
  assert.equal(command(`replay town.gr ${name} --source 1 --verify --changes --format csv`), expected.replay);
}

// A queue's history, from operations().
const history = JSON.parse(storedText('queue-history.json'));
const jobs = RetroactiveMonotoneQueue.from<{ name: string; due: number }>(history, { priority: (job) => job.due });
assertHas(jobs.operations(), history);
assert.deepEqual(
  [9, 11, 12].map((time) => jobs.lastExtracted(time)?.name),
  ['lights', 'brakes', 'horn'],
);

await inScratch(async (folder) => {
  const updates = parseUpdates(storedText('town.updates'));
  await writeUpdates(join(folder, 'copy'), updates);
  assert.equal(readFileSync(join(folder, 'copy'), 'utf8'), formatUpdates(updates));
  assert.equal(formatUpdates(updates), storedText('town.updates').replace(/^c.*\n/, ''));

  // Benchmark results open whole, and render in each form.
  const opened = (name: string): string => {
    command('bench --from bench.json --out', join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  };
  const { formatVersion: _, ...results } = JSON.parse(storedText('bench.json'));
  assertHas(JSON.parse(opened('again.json')), results);
  assert.match(opened('report.md'), /town\.gr/);
  assert.match(opened('report.html'), /<svg/);
});
