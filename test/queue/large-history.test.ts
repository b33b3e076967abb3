import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { InvalidHistoryError, RetroactiveMonotoneQueue } from '../../src/index.js';
import { growAndShrink } from '../support/churn.js';
import { NaiveQueue } from '../support/naive-queue.js';
import { checkQueue } from '../support/queue-invariants.js';
import { dice } from '../support/random.js';

const SIZE = 5000;
const byLevel = (a, b) => a.level - b.level;

/** How long an element waits. Its value is also the time of its extraction, so any set of elements is valid. */
const WAITS = {
  'every element is a stair': () => 5,
  'a few short waits hide many stairs': (roll) => (roll.chance(0.005) ? 0 : 400 + roll.below(3)),
};

describe.each([
  ['numbers', {}, (level) => level, undefined],
  ['items', { compare: byLevel }, (level) => ({ level }), byLevel],
])('a checked history of %s, on two levels of branches', (_, options, wrap, compare) => {
  test.each(Object.entries(WAITS))('agrees with a naive replay as it grows and shrinks, when %s', (_, wait) => {
    const roll = dice(5);
    const queue = new RetroactiveMonotoneQueue(options);
    const pairs = [];
    let refusals = 0;

    const look = () => {
      checkQueue(queue, compare);
      const twin = new NaiveQueue(compare, pairs.flat());
      const time = roll.below(2 * SIZE);
      const { queue: waiting, last } = twin.replay(time);
      assert.deepEqual([queue.sizeAt(time), queue.lastExtracted(time)], [waiting.length, last?.value]);
      assert.deepEqual(
        [...queue.valuesAt(time)],
        waiting.map(({ value }) => value),
      );
      // With as many extractions as elements, one more of the first or one fewer of the second is invalid.
      assert.throws(() => queue.extractMin(time), InvalidHistoryError);
      for (const [insertion] of pairs.slice(0, 3)) {
        assert.throws(() => queue.deleteInsert(insertion.value, insertion.time), InvalidHistoryError);
      }
      const late = { type: 'insert', time, value: wrap(time - roll.below(6)) };
      const insertAndTakeBack = () => [queue.insert(late.value, time), queue.deleteInsert(late.value, time)];
      if (twin.with(late).valid) {
        insertAndTakeBack();
      } else {
        assert.throws(insertAndTakeBack, InvalidHistoryError);
        refusals++;
      }
    };

    const add = () => {
      const time = roll.below(2 * SIZE);
      const insertion = { type: 'insert', time: time - wait(roll), value: wrap(time) };
      queue.insert(insertion.value, insertion.time);
      queue.extractMin(time);
      pairs.push([insertion, { type: 'extractMin', time }]);
    };
    const remove = (index) => {
      const [insertion, extraction] = pairs.splice(index, 1)[0];
      queue.deleteExtractMin(extraction.time);
      queue.deleteInsert(insertion.value, insertion.time);
    };
    const undoneBatch = () => {
      const before = queue.operations();
      const kept = [...pairs];
      const edits = () => {
        for (let step = 0; step < SIZE / 2; step++) remove(roll.below(pairs.length));
        for (let step = 0; step < SIZE / 4; step++) add();
        queue.extractMin(-1000);
      };
      assert.throws(() => queue.batch(edits), InvalidHistoryError);
      pairs.splice(0, pairs.length, ...kept);
      assert.ok(
        queue.operations().every(({ time, value }, at) => time === before[at].time && value === before[at].value),
      );
    };

    let levels = 0;
    growAndShrink(roll, SIZE, {
      count: () => pairs.length,
      add,
      remove,
      look() {
        const { tree } = queue.editor.history.elements;
        levels = Math.max(levels, tree.branches.level[tree.root]);
        if (pairs.length === SIZE) undoneBatch();
        look();
      },
    });
    expect([levels, queue.operationCount]).toEqual([2, 0]);
    expect(refusals).toBeGreaterThan(0);
  });
});
