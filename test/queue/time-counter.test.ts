import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { LIST_SIZE, Lists } from '../../src/queue/time-counter/lists.js';
import { TimeCounter } from '../../src/queue/time-counter/time-counter.js';
import { growAndShrink, KEY_SHAPES } from '../support/churn.js';
import { checkTimeCounter } from '../support/queue-invariants.js';
import { dice } from '../support/random.js';
import { footprint } from '../support/work.js';

function compareWithArray(counter, times, roll) {
  const near = Array.from({ length: 10 }, () => (roll.pick(times) ?? 0) + roll.pick([0, 0.5, -0.5]));
  for (const time of [-Infinity, Infinity, ...near]) {
    expect(counter.countUpTo(time)).toBe(times.reduce((count, other) => count + (other <= time), 0));
  }
  assert.deepEqual(new Float64Array(checkTimeCounter(counter)), Float64Array.from(times, (time) => time + 0).sort());
}

const SHAPES = { ...KEY_SHAPES, 'both zeros': (roll) => roll.pick([0, -0, -1, roll.random()]) };

test.each(Object.entries(SHAPES))('counts like an array as it grows and shrinks, with %s', (_, nextTime) => {
  const roll = dice(1);
  const times = Array.from({ length: 3000 }, (_, step) => nextTime(roll, step));
  const counter = new TimeCounter(new Float64Array(times).sort());
  compareWithArray(counter, times, roll);
  growAndShrink(roll, 15_000, {
    count: () => times.length,
    add(step) {
      times.push(nextTime(roll, step));
      counter.record(times.at(-1), 1);
    },
    remove: (index) => counter.record(times.splice(index, 1)[0], -1),
    look: () => compareWithArray(counter, times, roll),
  });
  expect(counter.buckets.floors.size).toBe(1);
});

test('and when its floors fill several leaves', () => {
  const roll = dice(2);
  const counter = new TimeCounter(new Float64Array(0));
  const times = Array.from({ length: 250_000 }, () => roll.below(1e6));
  for (const time of times) counter.record(time, 1);
  compareWithArray(counter, times, roll);
  expect(counter.buckets.floors.size).toBeGreaterThan(127);
  for (const time of times.splice(30_000)) counter.record(time, -1);
  compareWithArray(counter, times, roll);
  expect(counter.buckets.floors.size).toBeLessThan(128);
});

test.each([1, 700, 3000])('a window that slides over blocks of %i equal times leaves no bucket behind', (block) => {
  const counter = new TimeCounter(new Float64Array(0));
  let step = 0;
  const slide = (steps) => {
    for (const stop = step + steps; step < stop; step++) {
      counter.record(Math.floor(step / block), 1);
      if (step >= 2200) counter.record(Math.floor((step - 2200) / block), -1);
    }
    return footprint(counter);
  };
  const warm = slide(30_000);
  expect(slide(600_000)).toBeLessThan(1.5 * warm);
  expect(counter.countUpTo(Infinity)).toBe(2200);
});

test.each([
  ['spread', (roll) => roll.random()],
  ['clustered', (roll) => roll.pick([0, 1e9]) + roll.random()],
  ['equal', () => 7],
  ['too far apart to subtract', (roll) => (roll.random() - 0.5) * 2 * Number.MAX_VALUE],
  ['too close to divide by', (roll) => roll.below(1000) * Number.MIN_VALUE],
])('a list drains in order when its numbers are %s', (_, next) => {
  const roll = dice(3);
  const lists = new Lists();
  lists.reserve(2);
  for (const length of [0, 1, 2, 16, 17, 100, LIST_SIZE]) {
    const numbers = Float64Array.from({ length }, () => next(roll));
    expect([...numbers].filter((number) => lists.append(1, number))).toHaveLength(length === LIST_SIZE ? 1 : 0);
    expect(lists.drain(1)).toEqual(numbers.sort());
  }
});
