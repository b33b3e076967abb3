import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import {
  EmptyQueueError,
  InvalidHistoryError,
  MissingOperationError,
  RetroactiveMonotoneQueue,
} from '../../src/index.js';
import { NaiveQueue } from '../support/naive-queue.js';
import { checkQueue } from '../support/queue-invariants.js';
import { forSeeds } from '../support/random.js';

const byLevel = (a, b) => a.level - b.level;
const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const KINDS = {
  numbers: { options: {}, make: (level) => (level === 0 ? -Infinity : level === 9 ? Infinity : level) },
  priority: { options: { priority: ({ level }) => level }, make: (level) => ({ level }), compare: byLevel },
  compare: { options: { compare: byLevel }, make: (level) => ({ level }), compare: byLevel },
  strings: { options: { compare: byText }, make: (level) => String(level).padStart(6, '0'), compare: byText },
  both: {
    options: { priority: ({ level }) => level >> 2, compare: byLevel },
    make: (level) => ({ level }),
    compare: byLevel,
  },
};

/** A random edit, valid or not: how to apply it, and the twin after it. */
function proposeEdit(roll, twin, kind, span) {
  const time = roll.below(span) - 2;
  const choice = roll.random();
  if (choice < 0.4) {
    const level = Math.max(0, time + roll.below(8));
    const value =
      twin.insertions.length > 0 && roll.chance(0.15)
        ? roll.pick(twin.insertions).value
        : kind.make(level === 9 && span > 10 ? 8 : level);
    return { apply: (queue) => queue.insert(value, time), after: twin.with({ type: 'insert', time, value }) };
  }
  if (choice < 0.75 || twin.log.length === 0) {
    return {
      apply: (queue) => queue.extractMin(time),
      after: twin.with({ type: 'extractMin', time }),
      extractsAt: time,
    };
  }
  const { type, time: at, value } = roll.pick(twin.log);
  const after = twin.without(
    twin.log.findLast((other) => other.type === type && other.time === at && other.value === value),
  );
  return { apply: (queue) => (type === 'insert' ? queue.deleteInsert(value, at) : queue.deleteExtractMin(at)), after };
}

function proposeBatch(roll, twin, kind, span) {
  const edits = [];
  for (let count = 1 + roll.below(5); count > 0; count--)
    edits.push(proposeEdit(roll, edits.at(-1)?.after ?? twin, kind, span));
  return { apply: (queue) => queue.batch(() => edits.map((edit) => edit.apply(queue))), after: edits.at(-1).after };
}

function expectSameItems(actual, expected) {
  assert.equal(actual.length, expected.length);
  for (const [index, item] of expected.entries()) assert.equal(actual[index], item);
}

function compareReads(queue, twin, roll, span) {
  for (const time of [roll.below(span) - 2, roll.below(span) - 2.5, roll.pick([Infinity, -Infinity, undefined])]) {
    const { queue: waiting, last } = twin.replay(time);
    assert.equal(queue.getMin(time), waiting[0]?.value);
    assert.equal(queue.lastExtracted(time), last?.value);
    assert.equal(queue.sizeAt(time), waiting.length);
    expectSameItems(
      [...queue.valuesAt(time)],
      waiting.map(({ value }) => value),
    );
  }
  if (twin.insertions.length > 0) {
    const { value, time } = roll.pick(twin.insertions);
    const first = twin.insertions.find((other) => other.value === value && other.time === time);
    assert.equal(queue.extractionTime(value, time), twin.replay().extractedAt.get(first) ?? Infinity);
    assert.throws(() => queue.deleteInsert(value, time + 0.25), MissingOperationError);
  }
  const operations = queue.operations();
  assert.deepEqual(operations, twin.inTimeOrder());
  expectSameItems(
    operations.map(({ value }) => value),
    twin.inTimeOrder().map(({ value }) => value),
  );
}

function expectRefusal(queue, edit) {
  assert.throws(
    () => edit.apply(queue),
    (error) => {
      assert.ok(error instanceof InvalidHistoryError, error);
      const { type, time, value } = error.operation;
      assert.equal(error instanceof EmptyQueueError, type === 'extractMin');
      assert.ok(error.message.includes(`at time ${time}`));
      return edit.after
        .replay()
        .faults.some((fault) => fault.type === type && fault.time === time && fault.value === value);
    },
  );
}

function exercise(queue, start, kind, roll, { steps, span, checked, lookEvery = 1 }) {
  let twin = start;
  let refused = 0;
  for (let step = 0; step < steps; step++) {
    const edit = (roll.chance(0.2) ? proposeBatch : proposeEdit)(roll, twin, kind, span);
    if (edit.after.valid) {
      const returned = edit.apply(queue);
      twin = edit.after;
      if ('extractsAt' in edit) assert.equal(returned, twin.replay(edit.extractsAt).last.value);
    } else if (checked) {
      expectRefusal(queue, edit);
      refused++;
    }
    if (step % lookEvery !== 0) continue;
    checkQueue(queue, kind.compare);
    compareReads(queue, twin, roll, span);
  }
  return { twin, refused };
}

describe.each(Object.entries(KINDS))('with values of the kind %s', (_, kind) => {
  test.each([true, false])('reads and refusals equal a naive replay (checked: %s)', (checked) => {
    let refusals = 0;
    forSeeds(checked ? 40 : 10, (roll) => {
      const queue = new RetroactiveMonotoneQueue({ ...kind.options, checked });
      const span = roll.pick([3, 10, 40]);
      refusals += exercise(queue, new NaiveQueue(kind.compare), kind, roll, { steps: 150, span, checked }).refused;
    });
    expect(refusals > 500).toBe(checked);
  });

  test('the same holds on many leaves, loaded in any order', () => {
    forSeeds(2, (roll) => {
      const log = [];
      for (let index = 0; index < 900; index++) {
        const time = 10 + Math.floor(index / 3);
        log.push({ type: 'insert', time: time - roll.below(8), value: kind.make(time) }, { type: 'extractMin', time });
      }
      const twin = new NaiveQueue(kind.compare, roll.shuffled(log));
      const queue = RetroactiveMonotoneQueue.from(twin.log, kind.options);
      expect(queue.editor.history.elements.tree.leaves.link.length).toBeGreaterThan(8);
      const { refused } = exercise(queue, twin, kind, roll, { steps: 500, span: 310, checked: true, lookEvery: 25 });
      expect(refused).toBeGreaterThan(20);
    });
  });

  test('from refuses exactly the histories that a naive replay does', () => {
    forSeeds(300, (roll) => {
      let twin = new NaiveQueue(kind.compare);
      for (let count = roll.below(9); count > 0; count--) twin = proposeEdit(roll, twin, kind, 6).after;
      const load = () => RetroactiveMonotoneQueue.from(twin.log, kind.options);
      if (twin.valid) compareReads(load(), twin, roll, 6);
      else expectRefusal(null, { apply: load, after: twin });
    });
  });
});

test('the first sizeAt may come at any moment, also inside a batch that is taken back', () => {
  forSeeds(30, (roll) => {
    const queue = new RetroactiveMonotoneQueue();
    let twin = new NaiveQueue();
    for (let step = roll.below(200); step > 0; step--) {
      const edit = proposeEdit(roll, twin, KINDS.numbers, 20);
      if (!edit.after.valid) continue;
      edit.apply(queue);
      twin = edit.after;
    }
    const askAndFail = () => {
      queue.insert(100, 5);
      assert.equal(queue.sizeAt(5), twin.replay(5).queue.length + 1);
      throw new RangeError('taken back');
    };
    assert.throws(() => queue.batch(askAndFail), RangeError);
    exercise(queue, twin, KINDS.numbers, roll, { steps: 10, span: 20, checked: true });
  });
});

test('a comparator that throws at any call changes nothing, also while a batch rolls back', () => {
  let failures = 0;
  forSeeds(6, (roll) => {
    let callsLeft = Infinity;
    const compare = (a, b) => {
      if (callsLeft-- <= 0) throw new RangeError('from the comparator');
      return byLevel(a, b);
    };
    const queue = new RetroactiveMonotoneQueue({ compare });
    let twin = new NaiveQueue(byLevel);
    for (let step = 0; step < 600; step++) {
      const edit = (roll.chance(0.5) ? proposeBatch : proposeEdit)(roll, twin, KINDS.compare, 30);
      callsLeft = roll.below(20);
      try {
        edit.apply(queue);
        twin = edit.after;
      } catch (error) {
        assert.ok(error instanceof RangeError || !edit.after.valid);
        failures += error instanceof RangeError ? 1 : 0;
        assert.deepEqual(queue.operations(), twin.inTimeOrder());
      }
    }
    checkQueue(queue, byLevel);
  });
  expect(failures).toBeGreaterThan(300);
});
