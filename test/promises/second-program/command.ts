import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertHas, command, inScratch, storedText } from '../program/support.js';

// Each command line, with what the release wrote. JSON may gain fields.
for (const [words, answer] of Object.entries<string>(JSON.parse(storedText('second/commands.json')))) {
  if (words.endsWith('json')) assertHas(JSON.parse(command(words)), JSON.parse(answer));
  else assert.equal(command(words), answer, words);
}

const PLACES = 'second/places.csv --undirected --weight minutes';
assert.throws(() => command(`route ${PLACES} --from Depot --to Markt`), { status: 2 });

await inScratch((folder) => {
  const written = (words: string, name: string): string => {
    command(words, '--out', join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  };
  assert.match(written(`explore ${PLACES} --source Depot --target School`, 'places.html'), /<script/);
  assert.match(written('explore second/pond.map', 'pond.html'), /<script/);
  const results = JSON.parse(written(`bench ${PLACES} --source Depot --updates second/jam.csv`, 'results.json'));
  assertHas(results, { format: 'retropath-bench', method: { sourceName: 'Depot' }, edits: { moved: [2, 4] } });
});
