import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { Digraph, RetropathError } from '../../src/index.js';
import { describeGraph, editAtRandom, WEIGHTS } from '../support/graphs.js';
import { dice, forSeeds } from '../support/random.js';

/** Version 1, as a user may have stored it: the vertices 1, 3 and 4, and the arcs 0 and 2. */
const STORED = {
  version: 1,
  firstVertex: 1,
  vertexLimit: 5,
  removedVertices: [2],
  removedArcs: [1],
  tails: [1, 1, 3],
  heads: [3, 1, 4],
  weights: [2.5, 0, Infinity],
};

test('a graph comes back from structuredClone with its numbers and ids, and gives out the same ones next', () => {
  forSeeds(200, (roll) => {
    const graph = new Digraph(roll.below(8), { firstVertex: roll.below(3) });
    const edit = (edited, die, count) => {
      for (let step = 0; step < count; step++) editAtRandom(edited, die, () => WEIGHTS.closures(die));
    };
    edit(graph, roll, roll.below(80));
    const data = graph.toData();
    const twin = Digraph.fromData(structuredClone(data));
    assert.deepEqual(describeGraph(twin), describeGraph(graph));
    const seed = roll.below(1000);
    for (const each of [graph, twin]) edit(each, dice(seed), 30);
    assert.deepEqual(twin.toData(), graph.toData());
    assert.deepEqual(Digraph.fromData(data).toData(), data);
  });
});

test('stored data opens', () => {
  expect(describeGraph(Digraph.fromData(STORED))).toMatchObject({
    counts: [1, 3, 2],
    arcs: [
      [0, 1, 3, 2.5],
      [2, 3, 4, Infinity],
    ],
  });
});

test.each([
  [null, 'the data must be an object from toData()'],
  [new Digraph(1), 'the data must be an object from toData()'],
  [{ ...STORED, version: 2 }, 'the version of the data must be 1, but is 2'],
  [{ ...STORED, firstVertex: undefined }, 'firstVertex must be a whole number'],
  [{ ...STORED, vertexLimit: '5' }, 'vertexLimit must be a whole number'],
  [{ ...STORED, vertexLimit: 1e12 }, 'the number of vertices must be'],
  [{ ...STORED, tails: undefined }, 'tails must be an array or a typed array'],
  [{ ...STORED, heads: [3] }, 'the number of heads must be 3, but is 1'],
  [{ ...STORED, heads: [3, 1, 9] }, 'no vertex 9'],
  [{ ...STORED, weights: [1, 0, null] }, 'JSON turns Infinity into null'],
  [{ ...STORED, removedArcs: [1, 1] }, 'no arc with the id 1'],
  [{ ...STORED, removedVertices: [2, 2] }, 'no vertex 2'],
  [{ ...STORED, removedVertices: [3] }, 'must be a vertex with no arcs, but is 3'],
  [JSON.parse(JSON.stringify(new Digraph(1).toData())), 'must be an array or a typed array'],
])('bad data is refused by its fault (%#)', (data, message) => {
  expect(() => Digraph.fromData(data)).toThrow(RetropathError);
  expect(() => Digraph.fromData(data)).toThrow(message);
});
