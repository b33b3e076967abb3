import { type Update, UpdateApplier } from '../formats/updates/updates.js';
import { generateUpdates } from '../generate/updates.js';
import type { Digraph } from '../graph/digraph.js';
import { dijkstra } from '../paths/dijkstra.js';
import type { ReplayReport } from '../paths/replay-report.js';
import type { ShortestPaths } from '../paths/shortest-paths.js';
import { verify } from '../paths/verify.js';
import { RetroactiveMonotoneQueue } from '../queue/values/retroactive-monotone-queue.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import { LEGEND, MODES, type Mode } from './legend.js';
import { quantile, timeOnce, timeSteps } from './measure.js';
import { measureQueue, RANDOM_WAIT, randomHistory } from './queue-costs.js';
import type { BenchResults } from './results.js';

export interface GraphTrial {
  graph: Digraph;
  /** The graph has each edge as two arcs, and an edit changes both. */
  undirected?: boolean;
  source: number;
  seed: number;
  /** Hears which part is under way, and how far it is. */
  onProgress?: (part: string, done: number, total: number) => void;
}

const BATCH_SIZES = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000];
const QUEUE_SIZES = [1000, 10_000, 100_000, 1_000_000];

/** How often to repeat something that costs a run from scratch: less often on a larger graph. */
function repeats(graph: Digraph, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.round((most * 1e6) / (graph.vertexCount + graph.arcCount))));
}

/** A run on its own copy of the graph, so that no other's edits warm its cache. */
class Contender {
  readonly run: RetroactiveDijkstra;
  /** What the last repair did, in the mode that brings the history up to date. */
  report: ReplayReport | null = null;
  private readonly applier: UpdateApplier;

  constructor(
    { graph, source, undirected }: GraphTrial,
    private readonly mode: Mode,
  ) {
    this.run = new RetroactiveDijkstra(graph.copy(), source, { history: mode !== 'withoutHistory' });
    this.applier = new UpdateApplier(this.run.graph, { undirected, run: this.run });
  }

  edit(update: Update): void {
    this.applier.apply(update);
  }

  repair(): void {
    if (this.mode === 'driver') this.report = this.run.replay();
    else this.run.finish();
  }
}

/** Times each edit with its full repair. At even steps it times the baseline too, and checks the run against it. */
export function measureEdits(trial: GraphTrial, edits: Update[]): Pick<BenchResults, 'edits' | 'baseline' | 'checks'> {
  const every = Math.ceil(edits.length / repeats(trial.graph, 3, 100));
  const moved = countMoved(trial, edits);
  const [baseline, resettled, carried, large]: number[][] = [[], [], [], []];
  const [distances, driver, withoutHistory] = MODES.map((mode) => {
    const contender = new Contender(trial, mode);
    const after = (index: number): void => {
      const { run, report } = contender;
      if (report) {
        resettled.push(report.replayed);
        carried.push(report.carried);
        large.push(+report.rebuilt);
      }
      if ((edits.length - 1 - index) % every !== 0) return;
      const { graph, sources } = run;
      let fresh: ShortestPaths | undefined;
      const time = timeOnce(() => {
        fresh = dijkstra(graph, sources);
      });
      if (mode === 'driver') baseline.push(time);
      verify(graph, sources, run, fresh);
      trial.onProgress?.(`edits (${LEGEND[mode].name.toLowerCase()})`, index + 1, edits.length);
    };
    const step = (index: number): void => {
      contender.edit(edits[index]);
      contender.repair();
    };
    return timeSteps(edits.length, step, { after }).samples.map(toWholeNanoseconds);
  });
  return {
    edits: { distances, driver, withoutHistory, resettled, carried, moved, large },
    baseline,
    checks: baseline.length,
  };
}

/** The clock is no finer, and the further digits would double the size of the JSON. */
function toWholeNanoseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1e6) / 1e6;
}

/**
 * How many distances each edit changes. It has a pass of its own, so that its garbage slows no timed edit. Coming first,
 * it also takes the compiler's warm-up, which would otherwise all fall on the first mode.
 */
function countMoved(trial: GraphTrial, edits: Update[]): number[] {
  const contender = new Contender(trial, 'distances');
  return edits.map((edit) => {
    contender.edit(edit);
    return contender.run.takeChanges().length;
  });
}

export function measureFirstRun({ graph, source }: GraphTrial): BenchResults['firstRun'] {
  const time = (history: boolean): number =>
    timeSteps(repeats(graph, 1, 7), () => new RetroactiveDijkstra(graph, source, { history })).median;
  return { driver: time(true), withoutHistory: time(false) };
}

/** Batches of random edits, each with one repair, against making the same edits and starting again. */
export function measureBatches(trial: GraphTrial): BenchResults['batches'] {
  const { graph, source, seed, undirected } = trial;
  const sizes = BATCH_SIZES.filter((size) => size <= Math.max(10, graph.arcCount));
  const contenders = MODES.map((mode) => new Contender(trial, mode));
  const plain = graph.copy();
  const plainApplier = new UpdateApplier(plain, { undirected });
  return sizes.map((size, step) => {
    const times = MODES.map((): number[] => []);
    const baseline: number[] = [];
    for (let round = 0; round < repeats(graph, 1, 15); round++) {
      const edits = [
        ...generateUpdates(graph, { kind: 'random', count: size, seed: seed + 100 * step + round + 1, source }),
      ];
      // Whichever goes first finds the caches cold, so they take turns at that.
      for (const turn of contenders.keys()) {
        const index = (turn + round) % contenders.length;
        const contender = contenders[index];
        times[index].push(
          timeOnce(() => {
            for (const edit of edits) contender.edit(edit);
            contender.repair();
          }),
        );
      }
      baseline.push(
        timeOnce(() => {
          for (const edit of edits) plainApplier.apply(edit);
          dijkstra(plain, source);
        }),
      );
    }
    for (const { run } of contenders) verify(plain, source, run);
    trial.onProgress?.('batches', step + 1, sizes.length);
    const [distances, driver, withoutHistory] = times.map((each) => quantile(each, 0.5));
    return { size, distances, driver, withoutHistory, baseline: quantile(baseline, 0.5) };
  });
}

/** The unchecked queue, at sizes up to the first that holds this graph's history. */
export function measureQueueSizes({ graph, seed, onProgress }: GraphTrial): BenchResults['queue'] {
  const sizes = QUEUE_SIZES.filter((size) => size <= Math.max(100_000, 20 * graph.vertexCount));
  return sizes.map((size, step) => {
    onProgress?.('the queue', step, sizes.length);
    const queue = RetroactiveMonotoneQueue.from(randomHistory(size, RANDOM_WAIT, seed), { checked: false });
    const calls = size / 20;
    return {
      size,
      ...measureQueue(queue, { size, wait: RANDOM_WAIT, calls, rounds: Math.max(5, 25_000 / calls), seed }).costs,
    };
  });
}
