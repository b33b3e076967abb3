import type { DistanceChange } from '../paths/change-log.js';
import type { RunOptions } from '../paths/run.js';
import { RetroactiveDijkstra } from '../routes/retroactive-dijkstra.js';
import type { Mirror, NodeObserver } from './mirror.js';

/** A run on a mirror, with what must be kept by key because a node can leave and return as another vertex. */
export class RunState implements NodeObserver {
  readonly run: RetroactiveDijkstra;
  /** A source that is dropped and added again is a source again. */
  readonly sources: Set<string>;
  /** The nodes that the open what-ifs have closed. */
  readonly closed = new Set<string>();
  private readonly changes = new Map<string, DistanceChange<string>>();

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
    this.collectChanges();
  }

  takeChanges(): DistanceChange<string>[] {
    this.collectChanges();
    const changes = [...this.changes.values()];
    this.changes.clear();
    return changes;
  }

  private collectChanges(): void {
    for (const change of this.run.takeChanges()) {
      const vertex = this.mirror.keyOf[change.vertex];
      const before = this.changes.get(vertex)?.before ?? change.before;
      if (before === change.after) this.changes.delete(vertex);
      else this.changes.set(vertex, { vertex, before, after: change.after });
    }
  }
}
