import { seededRandom } from '../../src/common/random.js';
import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import { RetroactiveMonotoneQueue } from '../../src/index.js';
import { queueChart } from '../../src/report/charts.js';
import type { Block, Series } from '../../src/report/document.js';
import { quantile, timeOnce, timeSteps } from '../../src/report/measure.js';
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
import { DETAILS, note, weigh } from '../support.js';

const SIZES = [1e3, 1e4, 1e5, 1e6, 1e7];
const UNIT_SIZE = 1e6;
const PASSES = 9;
/** At the other sizes, which only the chart shows. */
const FEWER_PASSES = 3;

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
  {
    name: 'ours, unchecked, after sizeAt',
    largest: 1e6,
    mostCalls: 20_000,
    load(history) {
      const queue = new RetroactiveMonotoneQueue({ checked: false });
      queue.sizeAt();
      return oneByOne(queue, history);
    },
  },
  { name: 'ours, checked', largest: 1e6, mostCalls: 20_000, load: ours(true) },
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
    mostCalls: 5000,
    load: (history) => oneByOne(new PaperQueue(), history),
  },
  {
    name: 'partially retroactive (2007)',
    largest: 1e6,
    mostCalls: 5000,
    answersDiffer: true,
    load: (history) => new PartialQueue(history),
  },
  { name: 'checkpoint tree (2015)', largest: 1e6, mostCalls: 400, load: (history) => new CheckpointQueue(history) },
  { name: 'rollback of a heap', largest: 1e5, mostCalls: 20, load: (history) => new RollbackQueue(history) },
];

/** Each operation at random past times, for our queue and for those that the paper compares itself with. */
export function queues(): Block[] {
  const rows: string[][] = [];
  const inUnits: string[][] = [];
  const units: number[] = [];
  const series = RIVALS.map(({ name }): Series => ({ name, style: 'line', points: [] }));
  for (const size of SIZES) {
    const answers = new Set<number>();
    for (const [index, rival] of RIVALS.entries()) {
      if (size > rival.largest) continue;
      note(`m = ${size}: ${rival.name}`);
      const { passes, bytes, answer } = measure(rival, size);
      if (!rival.answersDiffer && answers.add(answer).size > 1) throw new Error(`${rival.name} answers differently`);
      const each = QUEUE_OPERATIONS.map((name) => medianOf(passes, ({ costs }) => costs[name]));
      rows.push([index === 0 ? formatCount(size) : '', rival.name, ...each.map(formatDuration)]);
      if (size === UNIT_SIZE) {
        const ratios = QUEUE_OPERATIONS.map((name) => medianOf(passes, ({ costs, unit }) => costs[name] / unit));
        inUnits.push([rival.name, ...ratios.map(formatFigure), formatCount(bytes / size)]);
        units.push(...passes.map(({ unit }) => unit));
      }
      series[index].points.push([size, Math.max(...each)]);
    }
  }
  return [
    {
      text: `Each operation at m = ${formatCount(UNIT_SIZE)}, in binary-heap operations of ${formatDuration(quantile(units, 0.5))}:`,
    },
    { table: { header: ['Queue', ...QUEUE_OPERATIONS, 'Bytes / m'], rows: inUnits } },
    { text: slowCases(UNIT_SIZE) },
    { chart: queueChart('queues', "Each queue's slowest operation against m", series.filter(isCharted)) },
    { heading: DETAILS },
    { table: { header: ['m', 'Queue', ...QUEUE_OPERATIONS], rows, textColumns: 2 } },
  ];
}

/** Our two special cases would only crowd the chart. */
const isCharted = ({ name }: Series): boolean => !/sizeAt|stairs/.test(name);

interface Pass {
  costs: QueueCosts;
  /** One heap operation, timed just before the costs; NaN at the sizes that are not given in units. */
  unit: number;
}

const medianOf = (passes: Pass[], read: (pass: Pass) => number): number => quantile(passes.map(read), 0.5);

/** The heap and the queue take turns, so that a machine whose speed drifts moves both sides of a ratio alike. */
function measure(
  { load, mostCalls, wait = RANDOM_WAIT }: Rival,
  size: number,
): { passes: Pass[]; bytes: number; answer: number } {
  const { built: queue, bytes } = weigh(() => load(randomHistory(size, wait, 1)));
  const { answers } = measureQueue(queue, { size, wait, calls: 50, rounds: 1, seed: 2 });
  const calls = Math.min(mostCalls, size / 20);
  const rounds = Math.ceil((3 * mostCalls) / calls);
  const timeUnit = size === UNIT_SIZE ? heapTimer() : () => Number.NaN;
  const passes = Array.from({ length: size === UNIT_SIZE ? PASSES : FEWER_PASSES }, (_, pass): Pass => {
    const unit = timeUnit();
    return { unit, costs: measureQueue(queue, { size, wait, calls, rounds, seed: 3 + pass }).costs };
  });
  return { passes, bytes, answer: answers };
}

/** Returns a function that times one heap operation: the mean over pushing random keys and popping them all. */
function heapTimer(): () => number {
  const keys = Float64Array.from({ length: UNIT_SIZE }, seededRandom(1));
  const heap = new BinaryHeap(UNIT_SIZE);
  const pushAndPopAll = (): void => {
    for (let index = 0; index < UNIT_SIZE; index++) heap.push(keys[index]);
    while (heap.size > 0) heap.pop();
  };
  // A unit timed before it is compiled, or on fresh memory, would flatter every queue.
  timeSteps(3, pushAndPopAll);
  return () => timeOnce(pushAndPopAll) / (2 * UNIT_SIZE);
}

/** The calls that cost more than O(log m). */
function slowCases(size: number): string {
  const history = Array.from({ length: size }, (_, time): Operation => ({ type: 'insert', time, value: time }));
  const stairs = RetroactiveMonotoneQueue.from(history);
  const insert = (): void => stairs.insert(-1, size);
  const remove = (): void => stairs.deleteInsert(-1, size);
  const hiding = formatDuration(timeSteps(3, insert, { after: remove }).median);
  const exposing = formatDuration(timeSteps(3, remove, { before: insert }).median);
  const unasked = RetroactiveMonotoneQueue.from(randomHistory(size, RANDOM_WAIT, 1));
  const asking = formatDuration(timeOnce(() => unasked.sizeAt()));
  return `At that size, the first sizeAt takes ${asking}. The check's worst case, an insertion that hides all m stairs, takes ${hiding}, and deleting it ${exposing}.`;
}
