import { seededRandom } from '../../src/common/random.js';
import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import { RetroactiveMonotoneQueue } from '../../src/index.js';
import type { Block, Series } from '../../src/report/document.js';
import { queueChart } from '../../src/report/graph-report.js';
import { quantile, timeSteps } from '../../src/report/measure.js';
import {
  measureQueue,
  QUEUE_OPERATIONS,
  type QueueCosts,
  RANDOM_WAIT,
  type RetroactiveQueue,
  randomHistory,
  type Wait,
} from '../../src/report/queue-costs.js';
import { BinaryHeap } from '../queues/binary-heap.js';
import { CheckpointQueue } from '../queues/checkpoint-queue.js';
import type { Operation } from '../queues/log.js';
import { PaperQueue } from '../queues/paper-queue.js';
import { PartialQueue } from '../queues/partial-queue.js';
import { RollbackQueue } from '../queues/rollback-queue.js';
import { note, weigh } from '../support.js';

const SIZES = [1e3, 1e4, 1e5, 1e6, 1e7];
const UNIT_SIZE = 1e6;

interface Rival {
  name: string;
  largest: number;
  /** Calls of each operation in a round, at most. */
  mostCalls: number;
  wait?: Wait;
  /** Its reads cannot be compared with the others'. */
  answersDiffer?: boolean;
  load(history: Operation[]): RetroactiveQueue;
}

function oneByOne(queue: RetroactiveQueue, history: Operation[]): RetroactiveQueue {
  for (const each of history) {
    if (each.type === 'insert') queue.insert(each.value, each.time);
    else queue.extractMin(each.time);
  }
  return queue;
}

/** Ours is loaded edit by edit, in random order, so that its leaves are as uneven as in use. */
const ours = (checked: boolean) => (history: Operation[]) =>
  oneByOne(new RetroactiveMonotoneQueue({ checked }), history);

const RIVALS: Rival[] = [
  { name: 'ours, unchecked', largest: 1e7, mostCalls: 20_000, load: ours(false) },
  { name: 'ours, checked', largest: 1e7, mostCalls: 20_000, load: ours(true) },
  {
    name: 'ours, checked, all stairs',
    largest: 1e6,
    mostCalls: 20_000,
    wait: () => 500,
    answersDiffer: true,
    load: ours(true),
  },
  {
    name: "the paper's three trees",
    largest: 1e6,
    mostCalls: 20_000,
    load: (history) => oneByOne(new PaperQueue(), history),
  },
  {
    name: 'partially retroactive (2007)',
    largest: 1e6,
    mostCalls: 20_000,
    answersDiffer: true,
    load: (history) => new PartialQueue(history),
  },
  { name: 'checkpoint tree (2015)', largest: 1e6, mostCalls: 2000, load: (history) => new CheckpointQueue(history) },
  { name: 'rollback of a heap', largest: 1e5, mostCalls: 50, load: (history) => new RollbackQueue(history) },
];

/** Each operation at random past times, for our queue and for those that the paper compares itself with. */
export function queues(): Block[] {
  const units: number[] = [];
  const rows: string[][] = [];
  const headline: [name: string, costs: number[]][] = [];
  const series = RIVALS.map(({ name }): Series => ({ name, style: 'line', points: [] }));
  for (const size of SIZES) {
    const answers = new Set<number>();
    for (const [index, rival] of RIVALS.entries()) {
      if (size > rival.largest) continue;
      note(`m = ${size}: ${rival.name}`);
      const { costs, bytes, answer } = measure(rival, size);
      if (!rival.answersDiffer && answers.add(answer).size > 1) throw new Error(`${rival.name} answers differently`);
      const each = QUEUE_OPERATIONS.map((name) => costs[name]);
      rows.push([
        index === 0 ? formatCount(size) : '',
        rival.name,
        ...each.map(formatDuration),
        size < 1e5 ? '' : formatCount(bytes / size),
      ]);
      if (size === UNIT_SIZE) {
        units.push(heapOperation());
        headline.push([rival.name, each]);
      }
      series[index].points.push([size, Math.max(...each)]);
    }
  }
  const unit = quantile(units, 0.5);
  const inUnits = headline.map(([name, costs]) => [name, ...costs.map((cost) => formatFigure(cost / unit))]);
  return [
    { text: `At m = ${formatCount(UNIT_SIZE)}, in binary-heap operations of ${formatDuration(unit)} each:` },
    { table: { header: ['Queue', ...QUEUE_OPERATIONS], rows: inUnits } },
    { chart: queueChart('queues', "Each queue's slowest operation against m", series) },
    { table: { header: ['m', 'Queue', ...QUEUE_OPERATIONS, 'Bytes an operation'], rows, textColumns: 2 } },
    {
      text: 'The worst case for the check is one insertion that hides every stair, and its deletion, which exposes them again:',
    },
    {
      table: {
        header: ['Stairs', 'Checked insert', 'Checked deleteInsert', 'Both, unchecked'],
        rows: [1e3, 1e4, 1e5, 1e6].map(hideAllStairs),
      },
    },
  ];
}

function measure(
  { load, mostCalls, wait = RANDOM_WAIT }: Rival,
  size: number,
): { costs: QueueCosts; bytes: number; answer: number } {
  const { built: queue, bytes } = weigh(() => load(randomHistory(size, wait, 1)));
  const { answers } = measureQueue(queue, { size, wait, calls: 50, rounds: 1, seed: 2 });
  const calls = Math.min(mostCalls, size / 20);
  const { costs } = measureQueue(queue, { size, wait, calls, rounds: Math.max(9, (2 * mostCalls) / calls), seed: 3 });
  return { costs, bytes, answer: answers };
}

/** The mean over pushing random keys and popping them all. */
function heapOperation(): number {
  const keys = Float64Array.from({ length: UNIT_SIZE }, seededRandom(1));
  const heap = new BinaryHeap(UNIT_SIZE);
  const { median } = timeSteps(9, () => {
    for (let index = 0; index < UNIT_SIZE; index++) heap.push(keys[index]);
    while (heap.size > 0) heap.pop();
  });
  return median / (2 * UNIT_SIZE);
}

function hideAllStairs(size: number): string[] {
  const history = Array.from({ length: size }, (_, time): Operation => ({ type: 'insert', time, value: time }));
  const [checked, unchecked] = [true, false].map((flag) => RetroactiveMonotoneQueue.from(history, { checked: flag }));
  const insert = (queue: RetroactiveQueue) => () => queue.insert(-1, size);
  const remove = (queue: RetroactiveQueue) => () => queue.deleteInsert(-1, size);
  const timings = [
    timeSteps(3, insert(checked), { after: remove(checked) }),
    timeSteps(3, remove(checked), { before: insert(checked) }),
    timeSteps(1000, () => [insert(unchecked)(), remove(unchecked)()]),
  ];
  return [formatCount(size), ...timings.map(({ median }) => formatDuration(median))];
}
