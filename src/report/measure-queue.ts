import { RetroactiveMonotoneQueue } from '../queue/values/retroactive-monotone-queue.js';
import { countBytes, countSteps } from './footprint.js';
import { measureQueue, RANDOM_WAIT, randomHistory } from './queue-costs.js';
import type { BenchResults } from './results.js';
import type { GraphTrial } from './trial.js';

const SIZES = [1000, 10_000, 100_000, 1_000_000];
const COUNTED_CALLS = 50;

/** The unchecked queue, at sizes up to the first that holds this graph's history. */
export function measureQueueSizes({ graph, seed, onProgress }: GraphTrial): BenchResults['queue'] {
  const sizes = SIZES.filter((size) => size <= Math.max(100_000, 20 * graph.vertexCount));
  const timed = sizes.map((size, step) => {
    onProgress?.('the queue', step, sizes.length);
    const queue = RetroactiveMonotoneQueue.from(randomHistory(size, RANDOM_WAIT, seed), { checked: false });
    const trial = { size, wait: RANDOM_WAIT, seed };
    const calls = size / 20;
    return { queue, trial, times: measureQueue(queue, { ...trial, calls, rounds: Math.max(5, 25_000 / calls) }).costs };
  });
  // Counting slows the queue's code down, so all the timing comes before.
  return timed.map(({ queue, trial, times }) => {
    const counted = { ...trial, calls: COUNTED_CALLS, rounds: 1 };
    const steps = measureQueue(queue, counted, (action) => countSteps(queue, action)).costs;
    return { size: trial.size, ...times, steps, bytes: countBytes(queue) };
  });
}
