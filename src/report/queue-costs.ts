import { type Random, seededRandom } from '../common/random.js';
import type { QueueOperation } from '../queue/operations.js';
import { quantile, timeOnce } from './measure.js';

/** The paper's five operations. */
export interface RetroactiveQueue {
  insert(value: number, time: number): unknown;
  extractMin(time: number): unknown;
  getMin(time: number): number | undefined;
  deleteExtractMin(time: number): unknown;
  deleteInsert(value: number, time: number): unknown;
}

export const QUEUE_OPERATIONS = ['insert', 'extractMin', 'getMin', 'deleteExtractMin', 'deleteInsert'] as const;

/** Mean milliseconds for one operation. */
export type QueueCosts = Record<(typeof QUEUE_OPERATIONS)[number], number>;

/** How long before its extraction an element is inserted. */
export type Wait = (random: Random) => number;

/** As in a Dijkstra run or a schedule, about 500 elements wait at any time. */
export const RANDOM_WAIT: Wait = (random) => 1000 * random();

interface Element {
  /** Also the time of its extraction, which makes any set of such elements a valid history. */
  value: number;
  time: number;
}

function drawElements(count: number, size: number, wait: Wait, random: Random): Element[] {
  return Array.from({ length: count }, () => {
    // Two draws give enough bits that no two values or times tie, which other queues cannot take.
    const value = ((random() + random() / 2 ** 32) * size) / 2;
    return { value, time: value - wait(random) };
  });
}

/** A valid history of `size` operations, in random order. */
export function randomHistory(size: number, wait: Wait, seed: number): QueueOperation<number>[] {
  return drawElements(size / 2, size, wait, seededRandom(seed)).flatMap(({ value, time }): QueueOperation<number>[] => [
    { type: 'insert', time, value },
    { type: 'extractMin', time: value },
  ]);
}

export interface QueueTrial {
  /** The number of operations in the queue, which holds `randomHistory(size, wait, …)`. */
  size: number;
  wait: Wait;
  /** Calls of each operation in one round. */
  calls: number;
  rounds: number;
  seed: number;
}

/**
 * Times each operation at random past times; the median round counts. A round adds elements and their extractions,
 * reads, and deletes them again in another order. `answers` sums the reads of the first round, to compare queues by.
 */
export function measureQueue(
  queue: RetroactiveQueue,
  { size, wait, calls, rounds, seed }: QueueTrial,
): { costs: QueueCosts; answers: number } {
  const random = seededRandom(seed + 1);
  const times = QUEUE_OPERATIONS.map((): number[] => []);
  let answers = 0;
  for (let round = 0; round < rounds; round++) {
    const elements = drawElements(calls, size, wait, random);
    const reads = drawElements(calls, size, wait, random);
    const reordered = elements.map((_, index) => ({ ...elements[(index * LARGE_PRIME) % calls] }));
    const phases: Record<keyof QueueCosts, () => void> = {
      insert: () => {
        for (const { value, time } of elements) queue.insert(value, time);
      },
      extractMin: () => {
        for (const { value } of reordered) queue.extractMin(value);
      },
      getMin: () => {
        let total = 0;
        for (const { value } of reads) total += queue.getMin(value) ?? 0;
        if (round === 0) answers = total;
      },
      deleteExtractMin: () => {
        for (const { value } of elements) queue.deleteExtractMin(value);
      },
      deleteInsert: () => {
        for (const { value, time } of reordered) queue.deleteInsert(value, time);
      },
    };
    for (const [index, name] of QUEUE_OPERATIONS.entries()) times[index].push(timeOnce(phases[name]) / calls);
  }
  const costs = Object.fromEntries(QUEUE_OPERATIONS.map((name, index) => [name, quantile(times[index], 0.5)]));
  return { costs: costs as QueueCosts, answers };
}

/** Stepping by it visits every index once, in a scattered order. */
const LARGE_PRIME = 1_000_003;
