import type { DistanceChange, ParentChange } from '../paths/change-log.js';
import type { ChangeOptions, RunOptions } from '../run/options.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import type { Mirror, NodeObserver } from './mirror.js';

type Change<Vertex = string> = DistanceChange<Vertex> & Partial<ParentChange<Vertex>>;

/** A run on a mirror, with what must be kept by key because a node can leave and return as another vertex. */
export class RunState implements NodeObserver {
  readonly run: RetroactiveDijkstra;
  /** A source that is dropped and added again is a source again. */
  sources: Set<string>;
  /** The nodes that the open what-ifs have closed. */
  readonly closed = new Set<string>();
  /** Changes that were taken from the run early, while their vertices still had these keys. */
  private readonly earlier = new Map<string, Change>();
  private openImpacts = 0;

  constructor(
    readonly mirror: Mirror,
    sources: string[],
    { history, maxDistance, direction }: RunOptions,
  ) {
    const vertices = sources.map((source) => mirror.vertex(source));
    this.run = new RetroactiveDijkstra(mirror.digraph, vertices, { history, maxDistance, direction });
    this.sources = new Set(sources);
    mirror.observer = this;
  }

  setSource(key: string, isSource: boolean): void {
    if (isSource) this.sources.add(key);
    else this.sources.delete(key);
    this.nodeChanged(key);
  }

  nodeChanged(key: string): void {
    const vertex = this.mirror.vertexOf.get(key);
    if (vertex === undefined) return;
    if (this.sources.has(key) && !this.mirror.dropped.has(key) && !this.closed.has(key)) this.run.addSource(vertex);
    else this.run.removeSource(vertex);
  }

  beforeRecycling(): void {
    this.merge(this.byKey(this.run.takeChanges({ parents: true })));
  }

  takeChanges(options: ChangeOptions): Change[] {
    const fresh = this.byKey(this.run.takeChanges(options));
    if (this.earlier.size === 0 || this.openImpacts > 0) return fresh;
    this.merge(fresh);
    const changes = [...this.earlier.values()];
    this.earlier.clear();
    if (options.parents) return changes;
    return changes.flatMap(({ vertex, before, after }) => (before === after ? [] : { vertex, before, after }));
  }

  impact(experiment: () => unknown): Change[] {
    const { sources } = this;
    this.sources = new Set(sources);
    this.openImpacts++;
    try {
      const changes = this.run.impact(() => {
        const result = experiment();
        // An edit of the graph itself would be missing from the answer, so this throws after one.
        this.mirror.sync();
        return result;
      });
      return this.byKey(changes);
    } finally {
      this.openImpacts--;
      this.sources = sources;
    }
  }

  private byKey(changes: Change<number>[]): Change[] {
    const { mirror } = this;
    return changes.map(({ vertex, before, after, parentBefore, parentAfter }) => {
      const change = { vertex: mirror.keyOf[vertex], before, after };
      if (parentBefore === undefined) return change;
      return {
        ...change,
        parentBefore: mirror.nodeKey(parentBefore) ?? null,
        parentAfter: mirror.nodeKey(parentAfter) ?? null,
      };
    });
  }

  private merge(changes: Change[]): void {
    for (const change of changes) {
      const { before, parentBefore } = this.earlier.get(change.vertex) ?? change;
      if (before === change.after && parentBefore === change.parentAfter) this.earlier.delete(change.vertex);
      else this.earlier.set(change.vertex, { ...change, before, parentBefore });
    }
  }
}
