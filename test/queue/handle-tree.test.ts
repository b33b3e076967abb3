import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { NONE } from '../../src/common/none.js';
import { TreeBuilder } from '../../src/queue/handle-tree/build.js';
import { add, remove, retime } from '../../src/queue/handle-tree/edit.js';
import { DAWN } from '../../src/queue/handle-tree/nodes.js';
import { countUpTo, handlesInOrder, rankOf, select } from '../../src/queue/handle-tree/search.js';
import { firstAtDawn, nextBy } from '../../src/queue/handle-tree/time-search.js';
import { HandleTree } from '../../src/queue/handle-tree/tree.js';
import { checkTree, treeLevels } from '../support/invariants.js';
import { dice } from '../support/random.js';

const newTree = () => new HandleTree({ timed: true, tieBreak: (a, b) => a - b });

function compareWithArray(tree, live, roll) {
  const sorted = [...live].sort((a, b) => a.key - b.key || a.handle - b.handle);
  assert.deepEqual(checkTree(tree), sorted);
  const handleOf = (entry) => entry?.handle ?? NONE;
  expect(tree.handleAt(firstAtDawn(tree))).toBe(handleOf(sorted.find(({ time }) => time === DAWN)));
  for (let read = 0; read < 10 && sorted.length > 0; read++) {
    const rank = roll.below(sorted.length);
    const { handle, key } = sorted[rank];
    const time = roll.pick([roll.below(1000), 0, 998, DAWN]);
    const slot = select(tree, rank);
    expect(tree.handleAt(slot)).toBe(handle);
    expect(rankOf(tree, slot)).toBe(rank);
    expect(countUpTo(tree, key)).toBe(sorted.filter((entry) => entry.key <= key).length);
    expect(tree.handleAt(nextBy(tree, slot, time))).toBe(
      handleOf(sorted.slice(rank + 1).find((entry) => entry.time <= time)),
    );
  }
}

test.each([
  ['distinct keys', 20_000, (roll) => roll.below(1e9) - 5e8],
  ['few keys', 3000, (roll) => roll.below(7) - 3],
  ['one key', 3000, () => 0],
  ['rising keys', 20_000, (_, step) => step],
  ['falling keys', 3000, (_, step) => -step - 1],
])('grows and shrinks like a sorted array, with %s', (_, size, nextKey) => {
  const roll = dice(size);
  const tree = newTree();
  const live = [];
  const nextTime = () => (roll.chance(0.01) ? DAWN : roll.below(1000));
  let levels = 0;
  for (let step = 0, growing = true; growing || live.length > 0; step++) {
    growing &&= live.length < size;
    const at = roll.chance(0.5) ? roll.below(live.length) : live.length - 1;
    if (live.length === 0 || roll.chance(growing ? 0.8 : 0.2)) {
      const entry = { handle: step, key: nextKey(roll, step), time: nextTime() };
      tree.reserveHandles(step + 1);
      add(tree, entry.handle, entry.key, entry.time);
      live.push(entry);
    } else if (roll.chance(0.2)) {
      live[at].time = nextTime();
      retime(tree, tree.slotOf[live[at].handle], live[at].time);
    } else {
      remove(tree, live.splice(at, 1)[0].handle);
    }
    levels = Math.max(levels, treeLevels(tree));
    if (roll.chance(5 / (live.length + 20))) compareWithArray(tree, live, roll);
  }
  compareWithArray(tree, live, roll);
  expect(levels).toBeGreaterThanOrEqual(size > 10_000 ? 4 : 3);
  expect(treeLevels(tree)).toBe(2);
});

test('builds a sound tree of any size, also over an old one', () => {
  const tree = newTree();
  for (const size of [...Array(70).keys(), 484, 485, 11_000, 3, 0]) {
    const keys = Float64Array.from({ length: size }, (_, index) => index >> 1);
    const times = keys.map((key) => (key % 50 === 7 ? DAWN : (key * 7919) % 101));
    tree.reserveHandles(size);
    const builder = new TreeBuilder(tree, size);
    for (const [handle, key] of keys.entries()) builder.push(handle, key, times[handle]);
    builder.finish();
    expect(checkTree(tree).map(({ time }) => time)).toEqual([...times]);
    expect([...handlesInOrder(tree)]).toEqual([...keys.keys()]);
  }
});
