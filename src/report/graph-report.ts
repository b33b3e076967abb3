import { countVertices, formatCount, formatDuration, formatFigure, formatSpeedup, plural } from '../common/units.js';
import type { Block, Chart, Document, Series } from './document.js';
import { quantile, sum } from './measure.js';
import { QUEUE_OPERATIONS } from './queue-costs.js';
import type { BenchResults } from './results.js';

const NAMES = { driver: 'retropath', withoutHistory: 'retropath, history off', baseline: 'binary heap from scratch' };
const TIME = { label: 'Time', kind: 'duration' } as const;
/** Keeps the page small; the points are taken at even steps. */
const MOST_DOTS = 1500;

const mean = (values: number[]): number => sum(values) / values.length;

/** The median, because the baseline's few runs include its warm-up, which would flatter us in a mean. */
const typicalRun = (baseline: number[]): number => quantile(baseline, 0.5);

/** What `retropath bench` says about its results. */
export function graphReport(results: BenchResults): Document {
  return {
    title: `retropath on ${results.graph.name}`,
    blocks: [
      verdict(results),
      ...timePerEdit(results),
      ...timeAgainstWork(results),
      ...batches(results),
      ...queueCosts(results),
      ...method(results),
    ],
  };
}

function verdict({ edits, baseline, checks }: BenchResults): Block {
  const speed = formatSpeedup(mean(edits.driver), typicalRun(baseline));
  return {
    text: `Over ${plural(edits.driver.length, 'edit')}, repairing was ${speed} on average than running Dijkstra again, and all ${plural(checks, 'result')} checked against the binary heap matched it exactly.`,
  };
}

export function spreadChart(id: string, samplesByName: [string, number[]][]): Chart {
  const series = samplesByName.map(([name, samples]): Series => {
    const shares = [0.5, 0.75, 0.9, 0.97, 0.99, 0.997, 0.999, 0.9997, 0.9999].filter(
      (share) => share === 0.5 || samples.length * (1 - share) > 0.99,
    );
    return { name, style: 'line', points: shares.map((share) => [share, quantile(samples, share)]) };
  });
  return {
    id,
    title: 'Time per edit by percentile',
    x: { label: 'Share of edits that took no longer', kind: 'percentile' },
    y: TIME,
    series,
  };
}

function timePerEdit({ edits, baseline, firstRun }: BenchResults): Block[] {
  const contenders: [string, number[], number][] = [
    [NAMES.driver, edits.driver, firstRun.driver],
    [NAMES.withoutHistory, edits.withoutHistory, firstRun.withoutHistory],
    [NAMES.baseline, baseline, typicalRun(baseline)],
  ];
  const rows = contenders.map(([name, samples, first]) => [
    name,
    ...[mean(samples), ...[0.5, 0.99, 1].map((share) => quantile(samples, share)), first].map(formatDuration),
    samples === baseline ? '' : `${formatFigure(typicalRun(baseline) / mean(samples))}×`,
  ]);
  return [
    { heading: 'Time per edit' },
    { table: { header: ['', 'Mean', 'Median', '99%', 'Worst', 'First run', 'Speed-up'], rows } },
    {
      chart: spreadChart(
        'spread',
        contenders.map(([name, samples]) => [name, samples]),
      ),
    },
  ];
}

function timeAgainstWork({ edits, baseline, graph }: BenchResults): Block[] {
  const { resettled, large } = edits;
  const working = [...resettled.keys()].filter((index) => resettled[index] > 0);
  const largeWork = sum(resettled.filter((_, index) => large[index] === 1));
  const dots = (name: string, wanted: number): Series => {
    const chosen = working.filter((index) => large[index] === wanted);
    const thinned = chosen.filter((_, place) => place % Math.ceil(chosen.length / MOST_DOTS) === 0);
    return { name, style: 'dots', points: thinned.map((index) => [resettled[index], edits.driver[index]]) };
  };
  const scratch: Series = {
    name: NAMES.baseline,
    style: 'line',
    points: [1, graph.vertices].map((count) => [count, typicalRun(baseline)]),
  };
  return [
    { heading: 'Time against vertices resettled' },
    {
      text: `An edit resettled ${formatFigure(mean(resettled))} vertices on average, and ${plural(resettled.length - working.length, 'edit')} resettled none. ${plural(sum(large), 'repair')} finished on a heap as large, with ${formatFigure((100 * largeWork) / Math.max(1, sum(resettled)))}% of the resettled vertices.`,
    },
    {
      chart: {
        id: 'work',
        title: 'Time against vertices resettled',
        x: { label: 'Vertices resettled', kind: 'number' },
        y: TIME,
        series: [dots('repair through the retroactive queue', 0), dots('large repair', 1), scratch],
      },
    },
  ];
}

export function batchChart(id: string, series: Series[]): Chart {
  return {
    id,
    title: 'Time for a batch of edits',
    x: { label: 'Random edits in one batch', kind: 'number' },
    y: TIME,
    series,
  };
}

function batches({ batches: measured }: BenchResults): Block[] {
  const [withHistory, without] = (['driver', 'withoutHistory'] as const).map((mode) => {
    const size = measured.find((batch) => batch.baseline <= batch[mode])?.size;
    return size === undefined ? 'at no size measured' : `from ${plural(size, 'random edit')} in a batch`;
  });
  const series = (['driver', 'withoutHistory', 'baseline'] as const).map(
    (mode): Series => ({
      name: NAMES[mode],
      style: 'line',
      points: measured.map((batch) => [batch.size, batch[mode]]),
    }),
  );
  const rows = measured.map(({ size, driver, withoutHistory, baseline }) => [
    formatCount(size),
    ...[driver, withoutHistory, baseline].map(formatDuration),
  ]);
  return [
    { heading: 'When starting again wins' },
    { text: `Starting again wins ${withHistory}; with the history off, ${without}.` },
    { chart: batchChart('batches', series) },
    { table: { header: ['Edits', ...Object.values(NAMES)], rows, textColumns: 0 } },
  ];
}

export function queueChart(id: string, title: string, series: Series[]): Chart {
  return { id, title, x: { label: 'Operations in the history, m', kind: 'number' }, y: TIME, series };
}

function queueCosts({ queue }: BenchResults): Block[] {
  const series = QUEUE_OPERATIONS.map(
    (name): Series => ({ name, style: 'line', points: queue.map((costs) => [costs.size, costs[name]]) }),
  );
  const rows = queue.map((costs) => [
    formatCount(costs.size),
    ...QUEUE_OPERATIONS.map((name) => formatDuration(costs[name])),
  ]);
  return [
    { heading: "The queue's cost against m" },
    {
      text: 'One unchecked operation at a random past time, in a history of m operations. A run has two for each vertex that it reaches.',
    },
    {
      chart: queueChart('queue', 'Time of a queue operation against m', series),
    },
    { table: { header: ['m', ...QUEUE_OPERATIONS], rows, textColumns: 0 } },
  ];
}

function method({ graph, method: used, checks }: BenchResults): Block[] {
  const rows = [
    ['Graph', `${graph.name}: ${countVertices(graph.vertices)}, ${plural(graph.arcs, 'arc')}`],
    ...graph.comments.map((comment, index) => [index === 0 ? 'Its comments' : '', comment]),
    ['Edits', used.edits],
    ['Source', `vertex ${used.source}`],
    ['Seed', String(used.seed)],
    ['Versions', `retropath ${used.retropath}, Node ${used.node}`],
    ['Machine', used.machine],
    ['Date', used.date],
  ];
  return [
    { heading: 'Method' },
    {
      text: `Each edit is timed once, in sequence, with its whole repair. At ${plural(checks, 'evenly spaced point')}, the last edit included, the binary heap ran from scratch, and every distance and parent of both runs was checked. A speed-up is the median of those runs over the mean edit. Compare times only within one report.`,
    },
    { table: { header: ['Setting', 'Value'], rows, textColumns: 2 } },
  ];
}
