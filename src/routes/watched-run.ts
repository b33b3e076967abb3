import { callSynchronously, requireBoolean } from '../common/errors.js';
import { checkOptions } from '../common/options.js';
import type { Digraph } from '../graph/digraph.js';
import { ChangeLog, type DistanceChange, type ParentChange } from '../paths/change-log.js';
import { Run } from '../paths/run.js';
import type { Sources } from '../paths/shortest-paths.js';
import type { ChangeOptions, RunOptions } from '../run/options.js';
import { NearestSources } from './nearest-sources.js';
import type { Tree } from './tree.js';

/** A run with the questions that need notes beside the driver's: what changed, and which source serves a vertex. */
export class WatchedRun extends Run {
  private readonly nearestSources: NearestSources;
  /** The run's own log, and then one for each depth of `impact`, kept for their memory. */
  private readonly logs: ChangeLog[] = [];
  private impactDepth = 0;

  constructor(graph: Digraph, sources: Sources, options?: RunOptions) {
    super(graph, sources, options);
    this.nearestSources = new NearestSources(this.driver.labels);
    this.useLog(0);
  }

  /** The source at the end of the vertex's path; null when it is unreachable. */
  sourceOf(vertex: number): number | null {
    return this.distance(vertex) === Infinity ? null : this.nearestSources.of(vertex, this.version);
  }

  /** The net changes since the last call or the constructor, by vertex number. Inside `impact`, those of its trial so far. */
  takeChanges(options: ChangeOptions & { parents: true }): ParentChange[];
  takeChanges(options?: ChangeOptions): DistanceChange[];
  takeChanges(options: ChangeOptions = {}): DistanceChange[] {
    checkOptions('takeChanges', options, ['parents']);
    const { parents = false } = options;
    requireBoolean('the parents option', parents);
    this.finish();
    const changes = this.logs[this.impactDepth].list(parents);
    if (this.impactDepth === 0) this.logs[0].clear();
    return changes;
  }

  /**
   * Runs `experiment` as a what-if, and returns the changes of distance that it alone would make. Its edits of the graph
   * and of this run's sources are undone, and the next `takeChanges` is as if it had not been called.
   */
  impact(experiment: () => unknown): DistanceChange[] {
    const { edits } = this.driver;
    const sources = new Set(edits.sources);
    const { sourceEditCount } = edits;
    this.finish();
    this.useLog(this.impactDepth + 1);
    try {
      return this.graph.whatIf(() => {
        callSynchronously('impact', experiment);
        return this.takeChanges();
      });
    } finally {
      if (edits.sourceEditCount !== sourceEditCount) edits.setSources(sources);
      // The undoing is repaired now, so that the outer log sees neither it nor the trial.
      this.finish();
      this.logs[this.impactDepth].clear();
      this.useLog(this.impactDepth - 1);
    }
  }

  /** @internal Grows with every edit of the graph or of the sources. */
  get version(): number {
    return this.graph.journal.end + this.driver.edits.sourceEditCount;
  }

  /** @internal */
  tree(): Tree {
    this.finish();
    const { graph, direction, maxDistance } = this;
    const { distance, parent } = this.driver.labels;
    const { ahead, behind } = this.driver.arcs;
    return {
      graph,
      direction,
      maxDistance,
      ahead,
      behind,
      distance,
      parent,
      parentArc: (vertex) => this.arcFromParent(vertex),
    };
  }

  private useLog(depth: number): void {
    const { labels, ledger } = this.driver;
    this.impactDepth = depth;
    this.logs[depth] ??= new ChangeLog(labels);
    this.logs[depth].reserve(labels.capacity);
    ledger.changes = this.logs[depth];
  }
}
