// Each form of graph through the built command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DATA, retropath, scratch } from '../support/command.js';
import { GRAPH_FILES, MAP, tntp } from '../support/graph-files.js';

const { write, path } = scratch();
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

test.concurrent.each([
  ['id,source,target,cost,reverse_cost\n1,1,2,5,5\n2,2,3,5,5\n3,3,1,60,-1\n', [3, 1], '10,3 2 1'],
  ['0 7 8 2.5\n1 8 9 1.5\n', [7, 9, '--columns', '2,3'], '4,7 8 9'],
  ['"a, b",km,c\nx,2,y\n', ['y', 'x', '--columns', 'c,"a, b"'], '2,y x'],
  ['1 2 1082040961\n', [1, 2, '--no-weight'], '1,1 2'],
  [';A;B;C\nA;0;5;9\nB;5;0;3\nC;9;3;0\n', ['A', 'C', '--adjacency'], '8,A B C'],
  ['a,Caf\u00e9,1\nCafe\u0301,b,2\n', ['Cafe\u0301', 'b'], '2,Caf\u00e9 b'],
  [MAP, ['(0,0)', '(1, 1)'], '2,"0,0 0,1 1,1"'],
])('a route in %j', async (text, [from, to, ...flags], row) => {
  const { stdout, stderr } = await retropath(['route', write(text), '--from', from, '--to', to, ...flags, ...CSV]);
  expect([stdout, stderr]).toEqual([`rank,distance,path\n1,${row}\n`, '']);
});

test.concurrent('--lenient reads the ambiguous weight of a stored update file', async () => {
  const replay = [
    'replay',
    write(GRAPH_FILES.DIMACS),
    write('1;2;2.5\n2;3;1,500\n'),
    '--source',
    1,
    '--changes',
    ...CSV,
  ];
  expect(await retropath(replay)).toMatchObject({ status: 2, stderr: expect.stringContaining('--lenient') });
  expect(await retropath([...replay, '--lenient'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\n1,3,4,5.5\n$/),
    stderr: expect.stringContaining('read it as 1.5'),
  });
});

describe.concurrent('--zones', () => {
  // The zones are 1, 2 and 3. From 1 to 3 is 3 by way of zone 2, and 12 by the road.
  const NETWORK = write(
    tntp(5, 3, [
      [1, 4, 1],
      [4, 2, 1],
      [2, 3, 1],
      [4, 5, 10],
      [5, 3, 1],
    ]),
  );
  const ZONES = write('1\n2\n');

  test.each([
    [['run', '--source', 1], '1,0, 2,2,4 3,12,5 4,1,1 5,11,4'],
    [['run', '--source', 3, '--direction', 'to'], '1,12,4 2,1,3 3,0, 4,11,5 5,1,3'],
    [['run', '--queries', write('p aux sp p2p 2\nq 1 3\nq 2 3\n')], '1,3,12 2,3,1'],
    [['run', '--source', 1, '--target', 3, '--updates', write('u 2 3 0\n')], '3,12,5,1 4 5 3'],
    [['route', '--from', 1, '--to', 3, '--count', 5], '1,12,1 4 5 3'],
    [['matrix', '--sources', ZONES, '--targets', write('3\n')], '1,3,12 2,3,1'],
    [['critical', '--source', 1, '--by', 'cut-off', '--top', 2], '1,4,4,0 4,5,2,0'],
    [['replay', write('u 2 3 5\nq 3\ns 2\nq 3\n'), '--source', 1], '2,3,12 4,3,5'],
  ])('%j', async ([command, ...more], rows) => {
    const { stdout, stderr } = await retropath([command, NETWORK, ...more, '--zones', ...CSV]);
    expect([stdout.trim().split('\n').slice(1).join(' '), stderr.includes('warning')]).toEqual([rows, false]);
  });

  test('holds for a pair that replay is asked', async () => {
    const { stdout } = await retropath(['replay', NETWORK, write('r 1 3\nr 2 3\n'), '--zones', '--format', 'json']);
    expect(
      stdout
        .trim()
        .split('\n')
        .map((row) => JSON.parse(row).distance),
    ).toEqual([12, 1]);
  });

  test('is refused where it would hide arcs from the edits', async () => {
    const { status, stderr } = await retropath(['generate', 'updates', NETWORK, '--zones']);
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining('takes no --zones')]);
  });

  test('is named in the warning that its absence gets', async () => {
    expect((await retropath(['run', NETWORK, '--source', 1])).stderr).toContain('--zones');
  });
});

test.concurrent.skipIf(!DATA)('West Oakland opens in explore at its coordinates', async () => {
  const oakland = (ending) => join(DATA, 'streets', `west-oakland${ending}`);
  for (const input of [[oakland('.graphml')], [oakland('-edges.csv'), '--coordinates', oakland('-nodes.csv')]]) {
    const { status, stderr } = await retropath(['explore', ...input, '--weight', 'length', '--out', path('page.html')]);
    expect([status, stderr.includes('warning')]).toEqual([0, false]);
    const packed = readFileSync(path('page.html'), 'utf8').match(/H4sI[\w+/=]+/g);
    expect(packed.map((part) => gunzipSync(Buffer.from(part, 'base64'))).join()).toContain('-122.3006059 37.8073779');
  }
});
