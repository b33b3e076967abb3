import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { StairsTree } from '../../src/queue/stairs-tree.js';
import { countWhile, growAndShrink } from '../support/churn.js';
import { checkStairsTree } from '../support/queue-invariants.js';
import { dice } from '../support/random.js';

test('keeps slacks like an array, and finds the first below 0', () => {
  const roll = dice(1);
  const stairs = [{ time: Infinity, slack: 3 }];
  const steps = new StairsTree([Infinity], [3]);
  const found = new Set();
  const addAfter = (time, change) => {
    steps.addAfter(time, change);
    for (const stair of stairs) stair.slack += stair.time > time ? change : 0;
  };
  growAndShrink(roll, 5000, {
    count: () => stairs.length - 1,
    add() {
      const stair = { time: roll.random(), slack: roll.below(50) };
      steps.addAfter(stair.time, -steps.insert(stair.time, stair.slack));
      stairs.splice(
        countWhile(stairs, ({ time }) => time < stair.time),
        0,
        stair,
      );
    },
    remove(rank) {
      const slot = steps.nextAfter(stairs[rank - 1]?.time ?? -Infinity);
      steps.addAfter(stairs.splice(rank, 1)[0].time, -steps.remove(slot));
    },
    look() {
      const time = roll.random();
      for (const change of [-2, 2]) {
        addAfter(time, change);
        assert.deepEqual(checkStairsTree(steps), stairs);
        assert.deepEqual(steps.firstBroken(), stairs.find(({ slack }) => slack < 0) ?? null);
        found.add(steps.firstBroken() === null);
      }
    },
  });
  expect(found.size).toBe(2);
});
