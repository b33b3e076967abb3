import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import type { Digraph } from '../../src/index.js';
import { batchChart, spreadChart } from '../../src/report/charts.js';
import type { Block, Series } from '../../src/report/document.js';
import { sum, timeOnce } from '../../src/report/measure.js';
import {
  BASELINE,
  type Contender,
  DISTANCES,
  DYNAMIC_DIJKSTRA,
  GRAPHOLOGY,
  NGRAPH,
  type Solver,
  WITH_HISTORY,
  WITHOUT_HISTORY,
} from '../paths/contenders.js';
import { Yardstick } from '../paths/heap-run.js';
import { drawEdits, movedBy, type Outcome, oneByOne, Referee, type Workload, worstCase } from '../paths/race.js';
import { DETAILS, GRAPHS, note, percent, randomVertex, times, weigh } from '../support.js';

const OURS = [DISTANCES, WITH_HISTORY, WITHOUT_HISTORY, BASELINE];
const CONTENDERS = [DISTANCES, WITH_HISTORY, WITHOUT_HISTORY, DYNAMIC_DIJKSTRA, BASELINE, NGRAPH, GRAPHOLOGY];
const BATCH_SIZES = [1, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000];
/** The suite `edits` has this graph's figures, from more sources and edits, so the summary leaves it out. */
const MEASURED_ELSEWHERE = 'New York, lengths';
/** The graph on which the summary sets all the libraries side by side. */
const SHOWN = 'New York, times';
/** On fewer vertices, the runtime's own use of memory would blur a library's. */
const SMALL = 10_000;
const EDITS = 5000;

interface Entry {
  contender: Contender;
  firstRun: number;
  bytes: number;
  outcomes: Map<string, Outcome>;
  batches: [size: number, median: number][];
  /** By batch size: the median repair of distances, without the making of the edits. Empty for other contenders. */
  repairs: number[];
  wrongAfterBatches: number;
}

/** Every library on every graph and kind of edit. */
export async function peers(): Promise<Block[]> {
  const summary: string[][] = [];
  const shown: Block[] = [];
  const details: Block[] = [{ heading: DETAILS }];
  for (const [name, load] of Object.entries(GRAPHS)) {
    const graph = await load();
    const source = randomVertex(graph, 1);
    const yardstick = new Yardstick(graph, source);
    const entries = CONTENDERS.map((contender) => {
      note(`${name}: ${contender.name}`);
      yardstick.sample();
      return enter(contender, graph, source);
    });
    if (name !== MEASURED_ELSEWHERE) summary.push(summarize(name, graph, yardstick.heapRun, entries));
    if (name === SHOWN) shown.push(sideBySide(graph, entries), ...charts(entries));
    details.push(
      { heading: `${name}, where a heap run takes ${formatDuration(yardstick.heapRun)}` },
      ...describe(graph, entries),
    );
  }
  const header = ['Graph', 'Distances', 'History', 'History off', 'dynamic-dijkstra', 'Starting again wins from'];
  return [
    { text: 'How many times faster than a heap run the mean random edit is:' },
    { table: { header, rows: summary } },
    { text: `Each library on the graph "${SHOWN}", with the mean time of each kind of edit:` },
    ...shown,
    ...details,
  ];
}

function enter(contender: Contender, graph: Digraph, source: number): Entry {
  const target = randomVertex(graph, 2);
  const isSmall = graph.vertexCount < SMALL;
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
  const drawRounds = (size: number, firstSeed: number): Workload =>
    Array.from({ length: size <= 300 ? 9 : 3 }, (_, round) =>
      drawEdits(graph, 'random', size, size * (round + firstSeed), source),
    );
  const batches = sizes.map((size): [number, number] => {
    const { median, wrong } = race(drawRounds(size, 2));
    wrongAfterBatches += wrong;
    return [size, median];
  });
  const repairs = contender === DISTANCES ? sizes.map((size) => referee.timeRepairs(drawRounds(size, 11)).median) : [];
  return { contender, firstRun, bytes, outcomes, batches, repairs, wrongAfterBatches };
}

const outcomeOf = (entry: Entry, kind: string): Outcome => entry.outcomes.get(kind) as Outcome;

function bytesPerVertex({ vertexCount }: Digraph, bytes: number): string {
  return vertexCount < SMALL ? '' : formatCount(Math.max(0, bytes) / vertexCount);
}

function summarize(name: string, graph: Digraph, heapRun: number, entries: Entry[]): string[] {
  const { repairs } = entries[CONTENDERS.indexOf(DISTANCES)];
  const crossover = BATCH_SIZES.find((_, index) => repairs[index] > heapRun);
  return [
    name,
    ...entries.slice(0, CONTENDERS.indexOf(BASELINE)).map((entry) => times(heapRun / outcomeOf(entry, 'random').mean)),
    crossover
      ? `${formatCount(crossover)} edits, ${percent(crossover / graph.arcCount)} of the arcs`
      : 'none of these batches',
  ];
}

function sideBySide(graph: Digraph, entries: Entry[]): Block {
  const rows = entries.map((entry) => [
    entry.contender.name,
    formatDuration(entry.firstRun),
    ...['random', 'closures', 'worst'].map((kind) => formatDuration(outcomeOf(entry, kind).mean)),
    bytesPerVertex(graph, entry.bytes),
    formatCount(sum([...entry.outcomes.values()].map(({ wrong }) => wrong)) + entry.wrongAfterBatches),
  ]);
  const header = ['Library', 'First run', 'Random edit', 'Closure', 'Every vertex moves', 'Bytes a vertex', 'Wrong'];
  return { table: { header, rows } };
}

function describe(graph: Digraph, entries: Entry[]): Block[] {
  const byKind = [...entries[0].outcomes.keys()].flatMap((kind) =>
    entries.map((entry, index) => {
      const outcome = outcomeOf(entry, kind);
      const { samples, mean, median, p99, worst, carried, wrong } = outcome;
      const moved = movedBy(outcome);
      return [
        index === 0 ? kind : '',
        entry.contender.name,
        formatCount(samples.length),
        ...[mean, median, p99, worst].map(formatDuration),
        ...(moved > 0 ? [formatFigure(moved / samples.length), percent(carried / moved)] : ['', '']),
        formatCount(wrong),
      ];
    }),
  );
  const byLibrary = entries.map(({ contender, firstRun, bytes, batches }) => [
    contender.name,
    formatDuration(firstRun),
    bytesPerVertex(graph, bytes),
    ...BATCH_SIZES.map((_, index) => (batches[index] ? formatDuration(batches[index][1]) : '')),
  ]);
  return [
    {
      table: {
        header: ['Edits', 'Library', 'Steps', 'Mean', 'Median', '99%', 'Worst', 'Moved', 'Carried', 'Wrong'],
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
