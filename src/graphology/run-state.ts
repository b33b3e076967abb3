import type { DistanceChange, ParentChange } from '../paths/change-log.js';
import type { ChangeOptions, RunOptions } from '../run/options.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import type { Mirror, NodeObserver } from './mirror.js';

type Change<Vertex = string> = DistanceChange<Vertex> & Partial<ParentChange<Vertex>>;

/** A run on a mirror, with what must be kept by key because a node can leave and return as another vertex. */
export class RunState implements NodeObserver {
  readonly run: RetroactiveDijkstra;
  /** Each source's offset. One that is dropped and added again is a source again. */
  sources: Map<string, number>;
  /** The sources as they were before the innermost `impact` that is open. They are copied only if it changes them. */
  private sourcesBefore: Map<string, number> | null = null;
  /** The nodes that the open what-ifs have closed. */
  readonly closed = new Set<string>();
  /** Changes that were taken from the run early, while their vertices still had these keys. */
  private readonly earlier = new Map<string, Change>();
  private openImpacts = 0;

  constructor(
    readonly mirror: Mirror,
    sources: Map<string, number>,
    { history, maxDistance, direction }: RunOptions,
  ) {
    const vertices = new Map([...sources].map(([key, offset]) => [mirror.vertex(key), offset]));
    this.run = new RetroactiveDijkstra(mirror.digraph, vertices, { history, maxDistance, direction });
    this.sources = sources;
    mirror.observer = this;
  }

  /** With no offset, the node is a source no more. */
  setSource(key: string, offset?: number): void {
    if (this.sources === this.sourcesBefore) this.sources = new Map(this.sources);
    if (offset === undefined) this.sources.delete(key);
    else this.sources.set(key, offset);
    this.nodeChanged(key);
  }

  nodeChanged(key: string): void {
    const vertex = this.mirror.vertexOf.get(key);
    if (vertex === undefined) return;
    const offset = this.sources.get(key);
    if (offset === undefined || this.mirror.dropped.has(key) || this.closed.has(key)) this.run.removeSource(vertex);
    else this.run.addSource(vertex, { offset });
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
    const { sources, sourcesBefore } = this;
    this.sourcesBefore = sources;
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
      this.sourcesBefore = sourcesBefore;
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
