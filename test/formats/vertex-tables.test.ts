import { expect, test } from 'vitest';
import { readDemands, readGraphFile, readVertices } from '../../src/formats/node/files.js';
import { SMALL_GRAPH, scratch } from '../support/command.js';
import { containing } from './support.js';

const { write } = scratch();
const NUMBERED = await readGraphFile(write(SMALL_GRAPH));
const NAMED = await readGraphFile(write('from;to;km\nNew York;Paris, TX;1\nc;s 1;1\n'));
const strict = { name: 'file', onWarning: (message) => expect.fail(message) };

test.each([
  [NUMBERED, '4\n\n2\n', [4, 2]],
  [NUMBERED, '# depots\nvertex\n4\n2\n', [4, 2]],
  [NUMBERED, 'c depots\np aux sp ss 2\ns 4\ns 2\n', [4, 2]],
  [NUMBERED, 'size,node\n1,4\n3,2\n', [4, 2]],
  [NUMBERED, '"","x"\n"1",4\n"2",2\n', [4, 2]],
  [NUMBERED, ',0\n0,4\n1,2\n', [4, 2]],
  [NAMED, 'Paris, TX\nc\ns 1\n"New York"\n', [1, 2, 3, 0]],
  [NAMED, 'Our towns\nname\nNew York\n', [0]],
  [NAMED, 'id,town\n7,"Paris, TX"\n8,New York\n', [1, 0]],
  [NAMED, 'town;size\nNew York;8\n', [0]],
  [NAMED, 'p aux sp ss 1\ns "New York"\n', [0]],
])('list %# is read', async (graph, text, vertices) => {
  expect(await readVertices(write(text), graph, strict)).toEqual(vertices);
});

test.each([
  [NAMED, 'New Yrok\nc\n', ':1: the graph has no vertex "New Yrok": did you mean "New York"?'],
  [NUMBERED, 'id,vertex\n1,2\n2,9\n', ':3: the graph has no vertex 9'],
  [NUMBERED, '1\n9\n', ':2: the graph has no vertex 9'],
  [NUMBERED, 'p aux sp p2p 1\nq 1 2\n', 'a file of pairs'],
  [NUMBERED, 'vertex\n', 'lists no vertex'],
])('bad list %# is refused', async (graph, text, message) => {
  await expect(readVertices(write(text), graph, strict)).rejects.toThrow(message);
});

test.each([
  ['vertex,demand\nNew York,2.5\nc,4\n', []],
  ['Census\nPopulation;note;town\n2,5;big;New York\n4;;c\n', []],
  ['New York,2.5\nc,1\nc,3\n', [':3: "c" has a demand on an earlier line too']],
  ['town,folk\nNew York,2.5\nc,4\n', [':1: assumed that this is the header']],
])('the demands %j are read', async (text, expected) => {
  const warnings = [];
  const demands = await readDemands(write(text), NAMED, { onWarning: (message) => warnings.push(message) });
  expect([[...demands], warnings]).toEqual([[2.5, 0, 4, 0], containing(...expected)]);
});

test.each([
  ['vertex,demand\n1,-2\n', ':2: the demand -2 is negative'],
  ['vertex,demand\n1,inf\n', 'must be finite'],
  ['vertex,demand\n9,2\n', ':2: the graph has no vertex 9'],
  ['1,2,3\n', 'expected CSV with the columns vertex, demand'],
])('the demands %j are refused', async (text, message) => {
  await expect(readDemands(write(text), NUMBERED, strict)).rejects.toThrow(message);
});

test('the index that pandas writes is not taken for the vertex', async () => {
  expect([...(await readDemands(write(',town,demand\n1,4,7\n'), NUMBERED, strict))]).toEqual([0, 0, 0, 0, 7, 0]);
});
