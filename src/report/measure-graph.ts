import { type Update, UpdateApplier } from '../formats/updates/updates.js';
import { dijkstra } from '../paths/dijkstra.js';
import type { ReplayReport } from '../paths/replay-report.js';
import type { ShortestPaths } from '../paths/shortest-paths.js';
import { verify } from '../paths/verify.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import { LEGEND, MODES, type Mode } from './legend.js';
import { quantile, timeOnce, timeSteps } from './measure.js';
import type { BenchResults } from './results.js';
import { type GraphTrial, randomEdits, repeats, WARM_UP, warmUp } from './trial.js';

const BATCH_SIZES = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000];

/** A run from scratch is repeated until it has met about this many vertices and arcs, so a tiny one is timed warm too. */
const LEAST_BASELINE_WORK = 10_000;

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
  const baselineRuns = Math.min(200, Math.ceil(LEAST_BASELINE_WORK / (trial.graph.vertexCount + trial.graph.arcCount)));
  const moved = countMoved(trial, edits);
  warmUpAll(trial);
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
      const startAgain = (): void => {
        fresh = dijkstra(graph, sources);
      };
      if (mode === 'driver') baseline.push(timeSteps(baselineRuns, startAgain).median);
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

function warmUpAll(trial: GraphTrial): void {
  const edits = randomEdits(trial, WARM_UP.mostSteps, trial.seed + 1);
  for (const mode of MODES) {
    const contender = new Contender(trial, mode);
    warmUp((index) => {
      contender.edit(edits[index]);
      contender.repair();
    });
  }
  warmUp(() => dijkstra(trial.graph, trial.source));
}

/** The clock is no finer, and the further digits would double the size of the JSON. */
function toWholeNanoseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1e6) / 1e6;
}

/** How many distances each edit changes. It has a pass of its own, so that its garbage slows no timed edit. */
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
      const edits = randomEdits(trial, size, seed + 100 * step + round + 1);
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
