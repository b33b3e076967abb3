/** The report's part on the queue alone, beside the bounds of the paper's theorem. */
import { formatCount, formatDuration, formatFigure } from '../common/units.js';
import { HISTORY_SIZE, queueChart } from './charts.js';
import type { Block, Series } from './document.js';
import { BOUND_LOOK, BYTES_LOOK, QUEUE_LOOKS } from './legend.js';
import { QUEUE_OPERATIONS, type QueueCosts } from './queue-costs.js';
import type { QueueResults } from './results.js';

export function queueReport(sizes: QueueResults[]): Block[] {
  const rows = QUEUE_OPERATIONS.map((name) => [name, ...sizes.map((times) => formatDuration(times[name]))]);
  const series = byOperation(sizes, (times) => times);
  return [
    { heading: 'The queue on its own' },
    {
      text: 'These are the times of one operation of the retroactive queue, at a random past time and with its checks off, in a history of m operations. The history of a run holds two operations for each vertex that the run reaches.',
    },
    { chart: queueChart('queue', 'Time of a queue operation as the history grows', series) },
    { table: { header: headerOf(sizes), rows } },
    ...(sizes.every(isCounted) ? bounds(sizes) : []),
  ];
}

type Counted = Required<QueueResults>;

const isCounted = (results: QueueResults): results is Counted =>
  results.size > 1 && results.steps !== undefined && results.bytes !== undefined;

const headerOf = (sizes: QueueResults[]): string[] => ['m', ...sizes.map(({ size }) => formatCount(size))];

function byOperation<Size extends QueueResults>(sizes: Size[], costsOf: (results: Size) => QueueCosts): Series[] {
  return QUEUE_OPERATIONS.map((name) => ({
    name,
    look: QUEUE_LOOKS[name],
    style: 'line',
    points: sizes.map((results) => [results.size, costsOf(results)[name]]),
  }));
}

function bounds(sizes: Counted[]): Block[] {
  const perLog = ({ size, steps }: Counted, name: keyof QueueCosts): number => steps[name] / Math.log2(size);
  const rows = [
    ...QUEUE_OPERATIONS.map((name) => [
      `${name}, O(log m): steps / log₂ m`,
      ...sizes.map((results) => formatFigure(perLog(results, name))),
    ]),
    ['Space, O(m): bytes / m', ...sizes.map(({ size, bytes }) => formatFigure(bytes / size))],
  ];
  // Each bound is drawn through the worst figure at the smallest size, so that the larger sizes test it.
  const [smallest] = sizes;
  const stepFactor = Math.max(...QUEUE_OPERATIONS.map((name) => perLog(smallest, name)));
  const byteFactor = smallest.bytes / smallest.size;
  const line = (name: string, look: Series['look'], at: (results: Counted) => number): Series => ({
    name,
    look,
    style: 'line',
    points: sizes.map((results) => [results.size, at(results)]),
  });
  return [
    { heading: "The queue beside the paper's bounds" },
    {
      text: 'Castro and de Freitas prove O(log m) time for each of the five operations, and O(m) space. Times also depend on the cache, so here the work is counted. A step reads, writes or moves one cell of an array, and the bytes are those of all the arrays, spare room included. A row that keeps its bound stays about level, or falls, as m grows.',
    },
    { table: { header: headerOf(sizes), rows } },
    {
      chart: {
        id: 'steps',
        title: 'Steps of a queue operation against log m',
        x: HISTORY_SIZE,
        y: { label: 'Steps', kind: 'linear' },
        series: [
          ...byOperation(sizes, ({ steps }) => steps),
          line(`${formatFigure(stepFactor)} log₂ m`, BOUND_LOOK, ({ size }) => stepFactor * Math.log2(size)),
        ],
      },
    },
    {
      chart: {
        id: 'bytes',
        title: 'Bytes of the queue against m',
        x: HISTORY_SIZE,
        y: { label: 'Kilobytes', kind: 'number' },
        series: [
          line('The queue', BYTES_LOOK, ({ bytes }) => bytes / 1000),
          line(`${formatFigure(byteFactor)} m bytes`, BOUND_LOOK, ({ size }) => (byteFactor * size) / 1000),
        ],
      },
    },
    { text: 'The grey line in each chart grows as the bound does, from the highest figure of the smallest history.' },
  ];
}
