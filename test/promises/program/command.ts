import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertHas, command, inScratch, storedText } from './support.js';

const ANSWERS = {
  'run.txt': 'run town.gr --source 1 --target 30 --target 2',
  'run.csv': 'run town.gr --source 1 --source 30 --radius 300 --lenient --format csv',
  'pairs.chk': 'run town.gr --queries town.p2p --format chk',
  'rewind.csv': 'rewind town.gr --source 1 --distance 400 --updates town.updates --format csv',
  'batches.csv': 'replay town.gr town.updates --source 1 --batch 5 --verify-every 2 --no-history --format csv',
  'town.gr': 'generate road --vertices 30 --seed 7',
  'town.updates': 'generate updates town.gr --kind mixed --count 40 --query-every 4 --seed 7',
};
for (const [name, words] of Object.entries(ANSWERS)) assert.equal(command(words), storedText(name), words);

assertHas(JSON.parse(command('run town.gr --source 1 --target 1 --format json')), [
  { vertex: 1, distance: 0, parent: null, path: [1] },
]);
assertHas(JSON.parse(command('rewind town.gr --source 1 --step 0 --format json')), { count: 0, last: null, next: 1 });
assert.throws(() => command('run town.gr --source 99'), { status: 2 });
assert.match(command('demo'), /Verified/);

await inScratch((folder) => {
  const written = (words: string, name: string): string => {
    command(words, '--out', join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  };
  assert.match(written('generate clustered --vertices 20 --arcs 60', 'clusters.gr'), /^p sp 20 /m);
  assert.match(written('explore town.gr --coordinates town.co --source 1', 'map.html'), /<script/);
  const results = JSON.parse(written('bench town.gr --edits 20 --source 3 --seed 2', 'results.json'));
  assertHas(results, { format: 'retropath-bench', graph: { vertices: 30 }, method: { source: 3, seed: 2 } });
});
