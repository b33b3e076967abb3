// Each form of graph through the built command.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { retropath, scratch } from '../support/command.js';
import { GRAPH_FILES, MAP } from '../support/graph-files.js';

const { write } = scratch();
const CSV = ['--format', 'csv'];
const ROADS = write('Roads;;;\nfrom;to;km;minutes\nSão Tomé;Cork;2,5;30\nCork;New York;4;10\n');
const BY_TIME = ['--undirected', '--weight', 'minutes'];

test.concurrent.each(Object.entries(GRAPH_FILES))('%s, packed, on standard input', async (_, text) => {
  const { stdout, stderr } = await retropath(['run', '-', '--source', 1, ...CSV], { input: gzipSync(text) });
  expect([stdout, stderr.includes('warning')]).toEqual(['vertex,distance,parent\n1,0,\n2,4,1\n3,5.5,2\n', false]);
});

test.concurrent('a map, whose cells are named in options and updates', async () => {
  const updates = write('q 2,1\nu 0,0 0,1 5\nq 2,1\ns 3,1\nq 2,1\n');
  const { stdout } = await retropath(['replay', write(MAP), updates, '--source', '0,0', ...CSV]);
  expect(stdout).toBe('line,vertex,distance\n1,"2,1",3\n3,"2,1",7\n5,"2,1",1\n');
});

test.concurrent('a spreadsheet, with updates under its own header', async () => {
  const updates = write('from,to,minutes\nCork,New York,15\n');
  const { stdout } = await retropath([
    'replay',
    ROADS,
    updates,
    '--source',
    'New York',
    '--changes',
    ...BY_TIME,
    ...CSV,
  ]);
  expect(stdout).toBe('line,vertex,distance,before\n2,São Tomé,45,40\n2,Cork,15,10\n');
});

test.concurrent('generated updates speak the names, and replay', async () => {
  const { stdout } = await retropath(['generate', 'updates', ROADS, '--kind', 'mixed', '--count', 200, ...BY_TIME]);
  expect(stdout).toContain('"New York"');
  const replayed = await retropath(['replay', ROADS, write(stdout), '--source', 'Cork', '--verify', ...BY_TIME]);
  expect(replayed).toMatchObject({ status: 0, stderr: expect.stringContaining('200 edits') });
});

test.concurrent.each([
  [['run', ROADS, '--source', 'Cork'], ':2: several columns could be the weight: "km", "minutes"'],
  [['run', ROADS, '--source', 'Sao Tome', ...BY_TIME], 'did you mean "São Tomé"?'],
  [
    ['replay', ROADS, write('q Crok\n'), '--source', 'Cork', ...BY_TIME],
    ':1: the graph has no vertex "Crok": did you mean "Cork"?',
  ],
])('a slip is explained (%#)', async (args, message) => {
  expect(await retropath(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
