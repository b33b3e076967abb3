import { type Random, seededRandom } from '../common/random.js';
import type { QueueOperation } from '../queue/operations.js';
import { medianOfMeans, timeOnce } from './measure.js';

/** The paper's five operations. */
export interface RetroactiveQueue {
  insert(value: number, time: number): unknown;
  extractMin(time: number): unknown;
  getMin(time: number): number | undefined;
  deleteExtractMin(time: number): unknown;
  deleteInsert(value: number, time: number): unknown;
}

export const QUEUE_OPERATIONS = ['insert', 'extractMin', 'getMin', 'deleteExtractMin', 'deleteInsert'] as const;

/** The mean cost of one operation, in milliseconds or in steps. */
export type QueueCosts = Record<(typeof QUEUE_OPERATIONS)[number], number>;

/** How long before its extraction an element is inserted. */
export type Wait = (random: Random) => number;

/** As in a Dijkstra run or a schedule, about 500 elements wait at any time. */
export const RANDOM_WAIT: Wait = (random) => 1000 * random();

/** An element's value is also the time of its extraction, which makes any set of elements a valid history. */
interface Elements {
  values: Float64Array;
  times: Float64Array;
}

function drawElements(count: number, size: number, wait: Wait, random: Random): Elements {
  // Two draws give enough bits that no two values or times tie, which other queues cannot take.
  const values = new Float64Array(count).map(() => ((random() + random() / 2 ** 32) * size) / 2);
  return { values, times: values.map((value) => value - wait(random)) };
}

/** The same elements in another order. Stepping by a large prime visits every index once. */
function scatter({ values, times }: Elements): Elements {
  const from = (index: number): number => (index * 1_000_003) % values.length;
  return { values: values.map((_, index) => values[from(index)]), times: times.map((_, index) => times[from(index)]) };
}

/** A valid history of `size` operations, in random order. */
export function randomHistory(size: number, wait: Wait, seed: number): QueueOperation<number>[] {
  const { values, times } = drawElements(size / 2, size, wait, seededRandom(seed));
  return Array.from(values).flatMap((value, index): QueueOperation<number>[] => [
    { type: 'insert', time: times[index], value },
    { type: 'extractMin', time: value },
  ]);
}

/** One loop for each operation, so that each call site sees one method. Only `getMin` has anything to sum. */
const PHASES: Record<keyof QueueCosts, (queue: RetroactiveQueue, elements: Elements) => unknown> = {
  insert(queue, { values, times }) {
    for (let index = 0; index < values.length; index++) queue.insert(values[index], times[index]);
  },
  extractMin(queue, { values }) {
    for (let index = 0; index < values.length; index++) queue.extractMin(values[index]);
  },
  getMin(queue, { values }) {
    let total = 0;
    for (let index = 0; index < values.length; index++) total += queue.getMin(values[index]) ?? 0;
    return total;
  },
  deleteExtractMin(queue, { values }) {
    for (let index = 0; index < values.length; index++) queue.deleteExtractMin(values[index]);
  },
  deleteInsert(queue, { values, times }) {
    for (let index = 0; index < values.length; index++) queue.deleteInsert(values[index], times[index]);
  },
};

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
 * The cost of each operation at random past times, by default its time. A round adds elements and their extractions,
 * reads, and deletes them again in another order. `answers` sums the reads of the first round, to compare queues by.
 */
export function measureQueue(
  queue: RetroactiveQueue,
  { size, wait, calls, rounds, seed }: QueueTrial,
  costOf: (action: () => void) => number = timeOnce,
): { costs: QueueCosts; answers: number } {
  const random = seededRandom(seed + 1);
  const samples = QUEUE_OPERATIONS.map((): number[] => []);
  let answers = 0;
  for (let round = 0; round < rounds; round++) {
    const added = drawElements(calls, size, wait, random);
    const scattered = scatter(added);
    const inputs = [added, scattered, drawElements(calls, size, wait, random), added, scattered];
    for (const [index, name] of QUEUE_OPERATIONS.entries()) {
      let result: unknown;
      const cost = costOf(() => {
        result = PHASES[name](queue, inputs[index]);
      });
      samples[index].push(cost / calls);
      if (round === 0 && name === 'getMin') answers = result as number;
    }
  }
  const costs = Object.fromEntries(QUEUE_OPERATIONS.map((name, index) => [name, medianOfMeans(samples[index])]));
  return { costs: costs as QueueCosts, answers };
}
