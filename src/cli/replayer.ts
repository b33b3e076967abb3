import { RetropathError, show } from '../common/errors.js';
import { locate } from '../common/parse-error.js';
import { countVertices, formatCount, formatDuration, formatSpeedup, plural } from '../common/units.js';
import type { GraphFile } from '../formats/graphs/graph-file.js';
import { inputName } from '../formats/node/input.js';
import type { NumberedUpdate, UpdateApplier } from '../formats/updates/updates.js';
import { dijkstra } from '../paths/dijkstra.js';
import { VerificationError, verify } from '../paths/verify.js';
import type { RunOptions } from '../run/options.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import { applierFor } from './graph-input.js';
import { atLine } from './inputs.js';
import { progress } from './terminal.js';

/** The one error that means a fault of ours, and not bad input. */
export class VerificationFailure extends RetropathError {
  override name = 'VerificationFailure';
}

export interface ReplayPlan {
  /** The update file's path, for messages. */
  path: string;
  sources: number[];
  options: RunOptions;
  /** Edits in one repair, at most. */
  batch: number;
  /** Verify after every so many repairs, and at the end; null for never. */
  verifyEvery: number | null;
  onQuery?: (run: RetroactiveDijkstra, line: number, vertex: number) => void;
  /** `line` is that of the repair's last edit. */
  onRepair?: (run: RetroactiveDijkstra, line: number) => void;
}

/** Takes a run through the lines of an update file, and keeps the score. */
export class Replayer {
  readonly score = {
    edits: 0,
    repairs: 0,
    large: 0,
    rewound: 0,
    replayed: 0,
    carried: 0,
    time: 0,
    checks: 0,
    baselineTime: 0,
  };
  private readonly run: RetroactiveDijkstra;
  private readonly applier: UpdateApplier;
  /** Kept apart from the run's own, so that a check does not take the run's word for them. */
  private sources: number[];
  private readonly report = progress('replaying', 'edits');
  private waiting = 0;
  /** The line of the last edit. */
  private line: number | null = null;
  private isVerified = false;

  constructor(
    private readonly file: GraphFile,
    private readonly plan: ReplayPlan,
  ) {
    this.sources = plan.sources;
    this.run = new RetroactiveDijkstra(file.graph, plan.sources, plan.options);
    this.applier = applierFor(file, this.run);
  }

  take(update: NumberedUpdate): void {
    const { plan, score } = this;
    const started = performance.now();
    atLine(plan.path, update.line, () => this.applier.apply(update));
    if (update.type === 'query') {
      this.endBatch();
      plan.onQuery?.(this.run, update.line, update.vertex);
      return;
    }
    score.time += performance.now() - started;
    if (update.type === 'setSources') this.sources = update.sources;
    this.line = update.line;
    this.report(++score.edits);
    if (++this.waiting === plan.batch) this.endBatch();
  }

  /** Repairs the run for the edits that are waiting, if any. */
  endBatch(): void {
    const { plan, score, run } = this;
    if (this.waiting === 0) return;
    this.waiting = 0;
    this.isVerified = false;
    const started = performance.now();
    const { rewound, replayed, carried, rebuilt } = run.replay();
    score.time += performance.now() - started;
    score.repairs++;
    score.large += +rebuilt;
    score.rewound += rewound;
    score.replayed += replayed;
    score.carried += carried;
    if (plan.verifyEvery !== null && score.repairs % plan.verifyEvery === 0) this.verify();
    plan.onRepair?.(run, this.line as number);
  }

  finish(): void {
    this.endBatch();
    if (this.plan.verifyEvery !== null && !this.isVerified) this.verify();
  }

  summary(): string[] {
    const { edits, repairs, large, rewound, replayed, carried, time, checks, baselineTime } = this.score;
    const lines = [
      `${plural(edits, 'edit')} in ${plural(repairs, 'repair')} (${formatCount(large)} large) rewound ${countVertices(rewound)} and replayed ${formatCount(replayed)}.`,
    ];
    if (replayed > 0) {
      lines.push(
        `Of those replayed, ${formatCount(carried)} were carried along with their parent, and ${formatCount(replayed - carried)} took a turn in the queue.`,
      );
    }
    if (repairs > 0)
      lines.push(`Rewind and replay: ${formatDuration(time)} in all, ${formatDuration(time / repairs)} a repair.`);
    if (checks === 0) return lines;
    const verdict = repairs > 0 ? ` A repair was ${formatSpeedup(time / repairs, baselineTime / checks)}.` : '';
    return [
      ...lines,
      `Binary heap from scratch: ${formatDuration(baselineTime)} in all, ${formatDuration(baselineTime / checks)} a run.${verdict}`,
      `Verified every distance and parent ${plural(checks, 'time')}.`,
    ];
  }

  private verify(): void {
    const { run, score, file, sources } = this;
    const { maxDistance, direction } = this.plan.options;
    const started = performance.now();
    const baseline = dijkstra(run.graph, sources, { maxDistance, direction });
    score.baselineTime += performance.now() - started;
    score.checks++;
    try {
      verify(run.graph, sources, run, baseline);
    } catch (error) {
      if (!(error instanceof VerificationError)) throw error;
      const named = (number: string): string => (file.names ? show(file.nameOf(Number(number))) : number);
      const problem = error.message.replace(/(?<=vertex |parent )\d+/g, named);
      throw new VerificationFailure(locate(inputName(this.plan.path), this.line, `verification failed: ${problem}`));
    }
    this.isVerified = true;
  }
}
