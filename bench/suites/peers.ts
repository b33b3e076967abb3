import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import type { Digraph } from '../../src/index.js';
import type { Block, Series } from '../../src/report/document.js';
import { batchChart, spreadChart } from '../../src/report/graph-report.js';
import { timeOnce } from '../../src/report/measure.js';
import {
  BASELINE,
  type Contender,
  DYNAMIC_DIJKSTRA,
  GRAPHOLOGY,
  NGRAPH,
  type Solver,
  WITH_HISTORY,
  WITHOUT_HISTORY,
} from '../paths/contenders.js';
import { Yardstick } from '../paths/heap-run.js';
import { drawEdits, type Outcome, oneByOne, Referee, type Workload, worstCase } from '../paths/race.js';
import { GRAPHS, note, percent, randomVertex, times, weigh } from '../support.js';

const OURS = [WITH_HISTORY, WITHOUT_HISTORY, BASELINE];
const CONTENDERS = [WITH_HISTORY, WITHOUT_HISTORY, DYNAMIC_DIJKSTRA, BASELINE, NGRAPH, GRAPHOLOGY];
const BATCH_SIZES = [1, 10, 30, 100, 300, 1000, 10_000, 100_000];
const EDITS = 5000;

interface Entry {
  contender: Contender;
  firstRun: number;
  bytes: number;
  outcomes: Map<string, Outcome>;
  batches: [size: number, median: number][];
  wrongAfterBatches: number;
}

/** Every library on every graph and kind of edit. */
export async function peers(): Promise<Block[]> {
  const summary: string[][] = [];
  const details: Block[] = [];
  for (const [name, load] of Object.entries(GRAPHS)) {
    const graph = await load();
    const source = randomVertex(graph, 1);
    const yardstick = new Yardstick(graph, source);
    const entries = CONTENDERS.map((contender) => {
      note(`${name}: ${contender.name}`);
      yardstick.sample();
      return enter(contender, graph, source);
    });
    summary.push(summarize(name, yardstick.heapRun, entries));
    details.push({ heading: name }, ...describe(graph, entries), ...(summary.length === 1 ? charts(entries) : []));
  }
  const header = [
    'Graph',
    'Heap run',
    'Random edit',
    'History off',
    'dynamic-dijkstra',
    'Every vertex moved',
    'Starting again wins from',
  ];
  return [{ table: { header, rows: summary } }, ...details];
}

function enter(contender: Contender, graph: Digraph, source: number): Entry {
  const target = randomVertex(graph, 2);
  const isSmall = graph.vertexCount < 10_000;
  const mostSteps = contender.mostEdits * (isSmall ? 100 : 1);
  const workloads: [string, Workload][] = [
    ...(['random', 'tree', 'closures', 'jam'] as const).map((kind): [string, Workload] => [
      kind,
      oneByOne(drawEdits(graph, kind, EDITS, 1, source)),
    ]),
    ['worst', worstCase(graph, source, 4)],
  ];
  let firstRun = 0;
  const start = contender.load(graph, source, target);
  const { built: solver, bytes } = weigh(() => {
    const solvers: Solver[] = [];
    firstRun = timeOnce(() => solvers.push(start()));
    return solvers[0];
  });

  const referee = new Referee(graph, source, solver);
  const race = (workload: Workload): Outcome =>
    OURS.includes(contender) ? referee.raceStrictly(workload) : referee.race(workload);
  const outcomes = new Map<string, Outcome>();
  for (const [kind, workload] of workloads) {
    const steps = workload.slice(0, mostSteps);
    outcomes.set(kind, race(steps));
    // Each kind starts from the first weights.
    race([steps.flat().map(({ arc }) => ({ arc, weight: graph.weight(arc) }))]);
  }
  const sizes = BATCH_SIZES.filter((size) => size <= contender.largestBatch);
  let wrongAfterBatches = 0;
  const batches = sizes.map((size): [number, number] => {
    const rounds = Array.from({ length: size <= 300 ? 9 : 3 }, (_, round) =>
      drawEdits(graph, 'random', size, size * (round + 2), source),
    );
    const { median, wrong } = race(rounds);
    wrongAfterBatches += wrong;
    return [size, median];
  });
  return { contender, firstRun, bytes, outcomes, batches, wrongAfterBatches };
}

function summarize(name: string, heapRun: number, [withHistory, withoutHistory, peer, baseline]: Entry[]): string[] {
  const outcome = (entry: Entry, kind: string): Outcome => entry.outcomes.get(kind) as Outcome;
  const crossover = withHistory.batches.find(([, time], index) => time >= baseline.batches[index][1]);
  return [
    name,
    formatDuration(heapRun),
    ...[withHistory, withoutHistory, peer].map((entry) => `${times(heapRun / outcome(entry, 'random').mean)} faster`),
    `${formatFigure(outcome(withHistory, 'worst').mean / heapRun)} heap runs`,
    crossover ? `${formatCount(crossover[0])} edits` : 'never',
  ];
}

function describe(graph: Digraph, entries: Entry[]): Block[] {
  const byKind = [...entries[0].outcomes.keys()].flatMap((kind) =>
    entries.map(({ contender, outcomes }, index) => {
      const { samples, mean, median, p99, worst, resettled, largeRepairs, resettledInLarge, wrong } = outcomes.get(
        kind,
      ) as Outcome;
      return [
        index === 0 ? kind : '',
        contender.name,
        formatCount(samples.length),
        ...[mean, median, p99, worst].map(formatDuration),
        resettled > 0 ? formatFigure(resettled / samples.length) : '',
        contender === WITH_HISTORY
          ? `${percent(largeRepairs / samples.length)}, ${percent(resettledInLarge / Math.max(1, resettled))}`
          : '',
        formatCount(wrong),
      ];
    }),
  );
  const byLibrary = entries.map(({ contender, firstRun, bytes, batches }) => [
    contender.name,
    formatDuration(firstRun),
    formatCount(Math.max(0, bytes) / graph.vertexCount),
    ...BATCH_SIZES.map((_, index) => (batches[index] ? formatDuration(batches[index][1]) : '')),
  ]);
  return [
    {
      table: {
        header: ['Edits', 'Library', 'Steps', 'Mean', 'Median', '99%', 'Worst', 'Resettled', 'Large', 'Wrong'],
        rows: byKind,
        textColumns: 2,
      },
    },
    {
      table: {
        header: [
          'Library',
          'First run',
          'Bytes a vertex',
          ...BATCH_SIZES.map((size) => `Batch of ${formatCount(size)}`),
        ],
        rows: byLibrary,
      },
    },
    ...entries
      .filter(({ wrongAfterBatches }) => wrongAfterBatches > 0)
      .map(({ contender, wrongAfterBatches }) => ({
        text: `${contender.name} gave ${formatCount(wrongAfterBatches)} wrong distances after batches.`,
      })),
  ];
}

function charts(entries: Entry[]): Block[] {
  const samples = entries.map(({ contender, outcomes }): [string, number[]] => [
    contender.name,
    (outcomes.get('random') as Outcome).samples,
  ]);
  const series = entries
    .filter(({ batches }) => batches.length > 0)
    .map(({ contender, batches }): Series => ({ name: contender.name, style: 'line', points: batches }));
  return [{ chart: spreadChart('peers-spread', samples) }, { chart: batchChart('peers-batches', series) }];
}
