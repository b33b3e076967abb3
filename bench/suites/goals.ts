import { randomBelow, seededRandom } from '../../src/common/random.js';
import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import { type Digraph, RetroactiveDijkstra } from '../../src/index.js';
import type { Block } from '../../src/report/document.js';
import { quantile, sum, timeSteps } from '../../src/report/measure.js';
import { type Contender, DYNAMIC_DIJKSTRA, WITH_HISTORY, WITHOUT_HISTORY } from '../paths/contenders.js';
import { Yardstick } from '../paths/heap-run.js';
import { drawEdits, type Outcome, oneByOne, Referee, worstCase } from '../paths/race.js';
import { GRAPHS, geometricMean, note, percent, randomVertex, times } from '../support.js';

const SEEDS = [1, 2, 3, 4, 5];
const EDITS = 20_000;
const BATCH_SIZES = [10, 100, 1000, 3000, 10_000, 30_000, 100_000];

/** The times from one source, in milliseconds. */
interface Trial {
  source: number;
  heapRun: number;
  baseline: number;
  withHistory: Outcome;
  withoutHistory: Outcome;
  peer: Outcome;
  firstRun: number;
  worstEdit: number;
  worstBatch: number;
  scan: number;
  slowestQuestion: number;
}

const GOALS: [name: string, bound: 'at least' | 'at most', goal: number, ratio: (trial: Trial) => number][] = [
  ['Mean edit, times faster than our baseline', 'at least', 100, (it) => it.baseline / it.withHistory.mean],
  ['Mean edit, times faster than a heap run', 'at least', 300, (it) => it.heapRun / it.withHistory.mean],
  ['The same with the history off', 'at least', 1000, (it) => it.heapRun / it.withoutHistory.mean],
  ['Mean edit, times faster than dynamic-dijkstra', 'at least', 5, (it) => it.peer.mean / it.withHistory.mean],
  ['The same with the history off', 'at least', 15, (it) => it.peer.mean / it.withoutHistory.mean],
  ['An edit that moves every vertex, in heap runs', 'at most', 2.5, (it) => it.worstEdit / it.heapRun],
  ['The slowest of the 20,000 edits, in heap runs', 'at most', 2.5, (it) => it.withHistory.worst / it.heapRun],
  ['A batch of the slowest size, in heap runs', 'at most', 2.5, (it) => it.worstBatch / it.heapRun],
  ['The first run with its history, in heap runs', 'at most', 2, (it) => it.firstRun / it.heapRun],
  [
    'The slowest of countWithin, nth and rank, times faster than a scan',
    'at least',
    300,
    (it) => it.scan / it.slowestQuestion,
  ],
  ['Our baseline, in heap runs', 'at most', 1.25, (it) => it.baseline / it.heapRun],
];

/** The project's speed goals, on New York by length. */
export async function goals(): Promise<Block[]> {
  const graph = await GRAPHS['New York, lengths']();
  const trials = SEEDS.map((seed) => measure(graph, seed));
  const verdicts = GOALS.map(([name, bound, goal, ratio]) => {
    const ratios = trials.map(ratio);
    const measured = geometricMean(ratios);
    const isMet = bound === 'at least' ? measured >= goal : measured <= goal;
    return [
      name,
      `${bound} ${formatFigure(goal)}`,
      formatFigure(measured),
      `${formatFigure(Math.min(...ratios))} to ${formatFigure(Math.max(...ratios))}`,
      isMet ? 'met' : 'missed',
    ];
  });
  const bySource = trials.map(({ source, heapRun, withHistory, withoutHistory, peer }) => [
    String(source),
    formatFigure(withHistory.resettled / EDITS),
    ...[heapRun, withHistory.mean, withHistory.median, withoutHistory.mean, peer.mean].map(formatDuration),
    times(heapRun / withHistory.mean),
  ]);
  const total = (part: 'largeRepairs' | 'resettled' | 'resettledInLarge'): number =>
    sum(trials.map(({ withHistory }) => withHistory[part]));
  const wrong = sum(trials.map(({ peer }) => peer.wrong));
  return [
    { table: { header: ['Measure', 'Goal', 'Geometric mean', 'Range', 'Verdict'], rows: verdicts } },
    {
      table: {
        header: [
          'Source',
          'Resettled',
          'Heap run',
          'Mean edit',
          'Median',
          'History off',
          'dynamic-dijkstra',
          'Speed-up',
        ],
        rows: bySource,
      },
    },
    {
      text: `With history, ${percent(total('largeRepairs') / EDITS / SEEDS.length)} of the repairs were large, and they held ${percent(total('resettledInLarge') / total('resettled'))} of the resettled vertices. dynamic-dijkstra ended with ${formatCount(wrong)} wrong distances.`,
    },
  ];
}

function measure(graph: Digraph, seed: number): Trial {
  const source = randomVertex(graph, seed);
  note(`source ${source}`);
  const edits = oneByOne(drawEdits(graph, 'random', EDITS, seed, source));
  const enter = (contender: Contender): Referee => new Referee(graph, source, contender.load(graph, source, source)());
  const yardstick = new Yardstick(graph, source);
  const firstRun = timeSteps(9, () => new RetroactiveDijkstra(graph, source)).median;
  const ours = enter(WITH_HISTORY);
  const withHistory = ours.raceStrictly(edits);
  yardstick.sample();
  const withoutHistory = enter(WITHOUT_HISTORY).raceStrictly(edits);
  yardstick.sample();
  const { samples } = ours.raceStrictly(worstCase(graph, source, 10));
  // Raising and lowering take different routes; the slower one counts.
  const worstEdit = Math.max(
    ...[0, 1].map((turn) =>
      quantile(
        samples.filter((_, step) => step % 2 === turn),
        0.5,
      ),
    ),
  );
  const batchTime = (size: number): number =>
    ours.raceStrictly([1, 2, 3, 4, 5].map((round) => drawEdits(graph, 'random', size, seed + size * round, source)))
      .median;
  const worstBatch = Math.max(...BATCH_SIZES.map(batchTime));
  yardstick.sample();
  return {
    source,
    heapRun: yardstick.heapRun,
    baseline: yardstick.baseline,
    withHistory,
    withoutHistory,
    firstRun,
    worstEdit,
    worstBatch,
    ...measureQuestions(graph, source, edits),
    peer: enter(DYNAMIC_DIJKSTRA).race(edits),
  };
}

/** Asks each question of a run that has been through the edits, so that its leaves are not freshly sorted. */
function measureQuestions(
  original: Digraph,
  source: number,
  edits: ReturnType<typeof oneByOne>,
): Pick<Trial, 'scan' | 'slowestQuestion'> {
  const graph = original.copy();
  const run = new RetroactiveDijkstra(graph, source);
  for (const [{ arc, weight }] of edits.slice(0, 2000)) {
    graph.setArcWeight(arc, weight);
    run.replay();
  }
  const distances = run.distances();
  const random = seededRandom(source);
  const vertices = Array.from({ length: 20_000 }, () => 1 + randomBelow(random, graph.vertexCount));
  const countByScan = (radius: number): number => {
    let count = 0;
    for (let vertex = 0; vertex < distances.length; vertex++) count += +(distances[vertex] <= radius);
    return count;
  };
  const questions = [
    (vertex: number) => run.rank(vertex),
    (vertex: number) => run.nth(vertex - 1),
    (vertex: number) => run.countWithin(distances[vertex]),
  ];
  const means = questions.map((ask) => timeSteps(1, () => vertices.map(ask)).mean / vertices.length);
  const counts: number[] = [];
  const scan = timeSteps(200, (step) => counts.push(countByScan(distances[vertices[step]]))).median;
  if (counts.some((count, step) => count !== run.countWithin(distances[vertices[step]])))
    throw new Error('countWithin is wrong');
  return { scan, slowestQuestion: Math.max(...means) };
}
