import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { NONE } from '../../src/common/none.js';
import { Elements } from '../../src/queue/elements.js';
import { readColumn } from '../../src/queue/sorted-tree/build.js';
import { gapOfRank, rankOf, select } from '../../src/queue/sorted-tree/counts.js';
import { selectByCount } from '../../src/queue/sorted-tree/cross-search.js';
import {
  countBelow,
  countUpTo,
  findLeaf,
  gapAfter,
  gapAmongTies,
  slotAfter,
} from '../../src/queue/sorted-tree/search.js';
import { countWhile, growAndShrink, KEY_SHAPES } from '../support/churn.js';
import { checkElements } from '../support/queue-invariants.js';
import { dice } from '../support/random.js';

const byKeyAndTime = (a, b) => a.key - b.key || a.time - b.time;

function compareWithArray(elements, sorted, roll) {
  const { tree } = elements;
  const slots = checkElements(elements);
  const slotAt = (rank) => slots[rank] ?? NONE;
  assert.deepEqual(
    [...readColumn(tree, elements.handle.values)],
    sorted.map(({ handle }) => handle),
  );
  assert.ok(
    sorted.every(({ key, time }, rank) => tree.keyAt(slots[rank]) === key && elements.timeAt(slots[rank]) === time),
  );
  expect([select(tree, -1), select(tree, sorted.length)]).toEqual([NONE, NONE]);
  for (let read = 0; read < 20; read++) {
    const rank = roll.below(sorted.length + 1);
    const gap = gapOfRank(tree, rank);
    const key = (sorted[rank]?.key ?? roll.pick([Infinity, -Infinity])) + roll.pick([0, 0.5, -0.5]);
    const time = roll.pick([roll.below(100_000), roll.below(20), 99_990, -1]);
    const upTo = countWhile(sorted, (entry) => entry.key <= key);
    expect([rankOf(tree, gap), select(tree, rank), slotAfter(tree, gap)]).toEqual([rank, slotAt(rank), slotAt(rank)]);
    expect(countUpTo(tree, key)).toBe(upTo);
    expect(countBelow(tree, key)).toBe(countWhile(sorted, (entry) => entry.key < key));
    for (const offset of [0, -1]) {
      expect(selectByCount(tree, findLeaf(tree, key), key, tree, offset, null)).toBe(slotAt(upTo + offset));
    }
    expect(elements.firstBy(gap, time)).toBe(slotAt(sorted.findIndex((entry, at) => at >= rank && entry.time <= time)));
    expect(elements.firstAfter(time)).toBe(slotAt(sorted.findIndex((entry) => entry.time > time)));
    expect(elements.latestBefore(gap)).toBe(
      sorted.slice(0, rank).reduce((latest, entry) => Math.max(latest, entry.time), -Infinity),
    );
  }
}

function churn(elements, sorted, size, nextKey) {
  const { tree } = elements;
  const roll = dice(size);
  let handle = sorted.length;
  let levels = 0;
  growAndShrink(roll, size, {
    count: () => sorted.length,
    add(step) {
      const entry = { key: nextKey(roll, step), time: roll.below(100_000), handle: handle++ };
      const gap = gapAmongTies(tree, entry.key, (slot) => elements.timeAt(slot) <= entry.time);
      elements.insert(gap, entry.key, entry.time, entry.handle);
      sorted.splice(
        countWhile(sorted, (other) => byKeyAndTime(other, entry) <= 0),
        0,
        entry,
      );
      levels = Math.max(levels, tree.branches.level[tree.root]);
    },
    remove: (rank) => elements.remove(elements.slotOf(sorted.splice(rank, 1)[0].handle)),
    look: () => compareWithArray(elements, sorted, roll),
  });
  expect(tree.branches.level[tree.root]).toBe(1);
  return levels;
}

test.each(Object.entries(KEY_SHAPES))('grows and shrinks like a sorted array, with %s', (_, nextKey) => {
  const elements = new Elements(new Float64Array(0), new Float64Array(0), true, true);
  expect(churn(elements, [], 8000, nextKey)).toBe(2);
});

test('and on three levels of branches', () => {
  const elements = new Elements(new Float64Array(0), new Float64Array(0), true, true);
  expect(churn(elements, [], 20_000, KEY_SHAPES['rising keys'])).toBe(3);
});

test.each([0, 1, 48, 49, 97, 1152, 1153, 27_649])('builds a sound tree of %i elements', (size) => {
  const sorted = Array.from({ length: size }, (_, handle) => ({
    key: handle >> 1,
    time: (handle * 7919) % 101,
    handle,
  }));
  const column = (name) => Float64Array.from(sorted, (entry) => entry[name]);
  compareWithArray(new Elements(column('key'), column('time'), true, true), sorted, dice(size));
});

test('keys whose differences overflow mislead only the guess', () => {
  const keys = Float64Array.from(
    { length: 600 },
    (_, index) => Math.sign(index - 299.5) * (1e308 + Math.abs(index - 299.5) * 1e305),
  );
  keys.fill(-Infinity, 0, 110).fill(Infinity, 490);
  const { tree } = new Elements(keys, new Float64Array(600), false, false);
  for (const key of [...keys, 0]) {
    const last = selectByCount(tree, findLeaf(tree, key), key, tree, -1, null);
    expect(last).toBe(gapAfter(tree, key) - 1);
    expect(rankOf(tree, last)).toBe(keys.findLastIndex((other) => other <= key));
  }
});
