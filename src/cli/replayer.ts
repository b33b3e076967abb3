import { RetropathError } from '../common/errors.js';
import { countVertices, formatCount, formatDuration, formatSpeedup, plural } from '../common/units.js';
import { locate } from '../formats/errors.js';
import { inputName } from '../formats/node/input.js';
import { type NumberedUpdate, UpdateApplier } from '../formats/updates.js';
import type { DistanceChange } from '../paths/change-log.js';
import { dijkstra } from '../paths/dijkstra.js';
import { VerificationError, verify } from '../paths/verify.js';
import type { RetroactiveDijkstra } from '../routes/retroactive-dijkstra.js';
import { atLine } from './inputs.js';
import { progress } from './terminal.js';

/** The one error that means a fault of ours, and not bad input. */
export class VerificationFailure extends RetropathError {
  override name = 'VerificationFailure';
}

export interface ReplayPlan {
  /** The update file's path, for messages. */
  path: string;
  /** Edits in one repair, at most. */
  batch: number;
  /** Verify after every so many repairs, and at the end; null for never. */
  verifyEvery: number | null;
  onAnswer?: (line: number, vertex: number, distance: number) => void;
  onChanges?: (line: number, changes: DistanceChange[]) => void;
}

/** Takes a run through the lines of an update file, and keeps the score. */
export class Replayer {
  readonly score = { edits: 0, repairs: 0, large: 0, rewound: 0, replayed: 0, time: 0, checks: 0, baselineTime: 0 };
  private readonly applier: UpdateApplier;
  private readonly report = progress('replaying', 'edits');
  private waiting = 0;
  /** The line of the last edit. */
  private line: number | null = null;
  private isVerified = false;

  constructor(
    private readonly run: RetroactiveDijkstra,
    private readonly plan: ReplayPlan,
  ) {
    this.applier = new UpdateApplier(run.graph);
  }

  take(update: NumberedUpdate): void {
    const { plan, score } = this;
    const started = performance.now();
    atLine(plan.path, update.line, () => this.applier.apply(update));
    if (update.type === 'query') {
      this.endBatch();
      plan.onAnswer?.(update.line, update.vertex, this.run.distance(update.vertex));
      return;
    }
    score.time += performance.now() - started;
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
    const { rewound, replayed, rebuilt } = run.replay();
    score.time += performance.now() - started;
    score.repairs++;
    score.large += +rebuilt;
    score.rewound += rewound;
    score.replayed += replayed;
    if (plan.verifyEvery !== null && score.repairs % plan.verifyEvery === 0) this.verify();
    plan.onChanges?.(this.line as number, run.takeChanges());
  }

  finish(): void {
    this.endBatch();
    if (this.plan.verifyEvery !== null && !this.isVerified) this.verify();
  }

  summary(): string[] {
    const { edits, repairs, large, rewound, replayed, time, checks, baselineTime } = this.score;
    const lines = [
      `${plural(edits, 'edit')} in ${plural(repairs, 'repair')} (${formatCount(large)} large) rewound ${countVertices(rewound)} and replayed ${formatCount(replayed)}.`,
    ];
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
    const { run, score } = this;
    const started = performance.now();
    const baseline = dijkstra(run.graph, run.sources);
    score.baselineTime += performance.now() - started;
    score.checks++;
    try {
      verify(run.graph, run.sources, run, baseline);
    } catch (error) {
      if (!(error instanceof VerificationError)) throw error;
      throw new VerificationFailure(
        locate(inputName(this.plan.path), this.line, `verification failed: ${error.message}`),
      );
    }
    this.isVerified = true;
  }
}
