import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { BinaryHeap } from '../../bench/queues/binary-heap.js';
import { CheckpointQueue } from '../../bench/queues/checkpoint-queue.js';
import { PaperQueue } from '../../bench/queues/paper-queue.js';
import { PartialQueue } from '../../bench/queues/partial-queue.js';
import { RollbackQueue } from '../../bench/queues/rollback-queue.js';
import { NaiveQueue } from '../support/naive-queue.js';
import { dice, forSeeds } from '../support/random.js';

const isMonotone = (twin) => twin.valid;
const neverEmpty = (twin) => twin.replay().faults.every(({ type }) => type === 'insert');

test.each([
  ["the paper's queue", () => new PaperQueue(), isMonotone],
  ['the partially retroactive queue', (log) => new PartialQueue(log), () => true],
  ['the checkpoint queue', (log) => new CheckpointQueue(log, 4), neverEmpty],
  ['the rollback queue', (log) => new RollbackQueue(log), neverEmpty],
])('%s agrees with a naive replay', (_, create, accepts) => {
  forSeeds(25, (roll) => {
    let twin = new NaiveQueue();
    let queue = create([]);
    const spread = roll.pick([0.3, 3]);
    for (let step = 0; step < 300; step++) {
      const time = roll.random();
      const old = roll.chance(0.3) && roll.pick(twin.log);
      const operation =
        old ||
        (roll.chance(0.55)
          ? { type: 'insert', time, value: time + spread * roll.random() }
          : { type: 'extractMin', time });
      const after = old ? twin.without(old) : twin.with(operation);
      if (!accepts(after)) continue;
      twin = after;
      if (operation.type === 'insert') queue[old ? 'deleteInsert' : 'insert'](operation.value, operation.time);
      else queue[old ? 'deleteExtractMin' : 'extractMin'](operation.time);
      if (step === 150 && !(queue instanceof PaperQueue)) queue = create(twin.log);
      const at = queue instanceof PartialQueue ? Infinity : roll.pick([roll.random(), operation.time, Infinity]);
      assert.equal(queue.getMin(at), twin.valuesAt(at)[0]);
    }
    assert.ok(twin.extractions.length > 5);
  });
});

test('the unit heap sorts', () => {
  const roll = dice(1);
  const keys = Array.from({ length: 1000 }, () => roll.below(300));
  const heap = new BinaryHeap();
  for (const key of keys) heap.push(key);
  expect(keys.map(() => [heap.min, heap.pop()][0])).toEqual(keys.sort((a, b) => a - b));
});
