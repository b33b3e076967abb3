import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { StairsTree } from '../../src/queue/values/stairs-tree.js';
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
      steps.replace(stair.time, stair.time, [stair], 0);
      stairs.splice(
        countWhile(stairs, ({ time }) => time < stair.time),
        0,
        stair,
      );
    },
    remove(rank) {
      steps.replace(stairs[rank - 1]?.time ?? -Infinity, stairs.splice(rank, 1)[0].time, [], 0);
    },
    look() {
      const time = roll.random();
      const upTo = time + roll.random() / 4;
      const taken = stairs.filter((stair) => stair.time > time && stair.time <= upTo);
      steps.replace(time, upTo, [], 7);
      expect(steps.tree.size).toBe(stairs.length - taken.length);
      steps.replace(time, upTo, taken, -7);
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
