import type { AbstractGraph, Attributes } from 'graphology-types';
import { RetropathError } from '../common/errors.js';
import type { DistanceChange } from '../paths/change-log.js';
import type { RunOptions } from '../paths/run.js';
import type { RunHistory } from '../paths/run-history.js';
import type { ReplayReport, ReplayTrace } from '../paths/tally.js';
import type { RetroactiveDijkstra } from '../routes/retroactive-dijkstra.js';
import { watch } from './marks.js';
import { Mirror } from './mirror.js';
import type { WeightOptions } from './weights.js';

/** As in graphology, a number stands for its string. */
export type NodeKey = string | number;

export type TrackOptions<Node extends Attributes = Attributes, Edge extends Attributes = Attributes> = WeightOptions<
  Node,
  Edge
> &
  RunOptions;

/** A run that was used after `kill()`. */
export class KilledRunError extends RetropathError {
  override name = 'KilledRunError';

  constructor() {
    super('this run no longer follows its graph, because kill() was called');
  }
}

/** Shortest paths from one node, or from the nearest of several, that follow a graphology graph as it changes. */
export function trackShortestPaths<Node extends Attributes, Edge extends Attributes>(
  graph: AbstractGraph<Node, Edge>,
  sources: NodeKey | readonly NodeKey[],
  options: TrackOptions<Node, Edge> = {},
): TrackedRun {
  const keys = typeof sources === 'object' && sources !== null && Symbol.iterator in sources ? [...sources] : [sources];
  return new TrackedRun(graph as AbstractGraph, keys.map(String), options as TrackOptions);
}

/** The reads of a RetroactiveDijkstra, by node and edge key. */
export class TrackedRun {
  private mirror: Mirror | null;
  private readonly stopWatching: () => void;

  /** @internal */
  constructor(
    private readonly graph: AbstractGraph,
    sources: string[],
    options: TrackOptions,
  ) {
    this.mirror = new Mirror(graph, sources, options);
    this.stopWatching = watch(graph, this.mirror.marks);
  }

  /** The sources that are now in the graph. */
  get sources(): string[] {
    return [...this.live.sources].filter((key) => this.graph.hasNode(key));
  }

  addSource(node: NodeKey): void {
    this.run.addSource(this.vertex(node));
    this.live.sources.add(String(node));
  }

  /** Accepts a source that has left the graph. */
  removeSource(node: NodeKey): void {
    const { run } = this;
    const { sources } = this.live;
    const key = String(node);
    if (this.graph.hasNode(key) || !sources.has(key)) run.removeSource(this.vertex(key));
    sources.delete(key);
  }

  distance(node: NodeKey): number {
    return this.run.distance(this.vertex(node));
  }

  /** Every node's distance, Infinity where it is unreachable. */
  distances(): Record<string, number> {
    const distances = this.run.distances();
    return Object.fromEntries(this.graph.mapNodes((key) => [key, distances[this.vertex(key)]]));
  }

  parent(node: NodeKey): string | null {
    return this.nodeKey(this.run.parent(this.vertex(node))) ?? null;
  }

  parentEdge(node: NodeKey): string | null {
    const arc = this.run.parentArc(this.vertex(node));
    return arc === null ? null : this.live.edges.keyOf[arc];
  }

  path(node: NodeKey): string[] | null {
    const path = this.run.path(this.vertex(node));
    return path && this.nodeKeys(path);
  }

  edgePath(node: NodeKey): string[] | null {
    const arcs = this.run.arcPath(this.vertex(node));
    return arcs && this.edgeKeys(arcs);
  }

  replay(): ReplayReport {
    return this.run.replay();
  }

  traceReplay(): ReplayTrace<string> {
    const { rewound, replayed, rebuilt } = this.run.traceReplay();
    return { rewound: this.nodeKeys(rewound), replayed: this.nodeKeys(replayed), rebuilt };
  }

  /** `vertex` is a node's key. A dropped node is reported as unreachable. */
  takeChanges(): DistanceChange<string>[] {
    this.live.sync();
    return this.live.takeChanges();
  }

  countWithin(radius: number): number {
    return this.run.countWithin(radius);
  }

  within(radius: number): string[] {
    return this.nodeKeys(this.run.within(radius));
  }

  nth(index: number): string | undefined {
    return this.nodeKey(this.run.nth(index));
  }

  rank(node: NodeKey): number | undefined {
    return this.run.rank(this.vertex(node));
  }

  /** Edge keys. */
  frontier(radius: number): string[] {
    return this.edgeKeys(this.run.frontier(radius));
  }

  get history(): RunHistory<string> {
    const view = this.run.history;
    const current = (): RunHistory => {
      this.live.sync();
      return view;
    };
    return {
      getMin: (time) => this.nodeKey(current().getMin(time)),
      lastExtracted: (time) => this.nodeKey(current().lastExtracted(time)),
      valuesAt: (time) => this.nodeKeys([...current().valuesAt(time)]).values(),
      operations: () =>
        current()
          .operations()
          .map((operation) =>
            operation.type === 'insert' ? { ...operation, value: this.live.keyOf[operation.value] } : operation,
          ),
    };
  }

  /** Looks at the whole graph again, after changes that graphology does not announce. Only real changes are repaired. */
  resync(): void {
    this.live.marks.markEverything();
  }

  /** Stops following the graph and frees the run's memory. Later reads throw. */
  kill(): void {
    this.stopWatching();
    this.mirror = null;
  }

  private get live(): Mirror {
    if (this.mirror === null) throw new KilledRunError();
    return this.mirror;
  }

  private get run(): RetroactiveDijkstra {
    this.live.sync();
    return this.live.run;
  }

  private vertex(node: NodeKey): number {
    return this.live.vertex(String(node));
  }

  private nodeKey(vertex: number | null | undefined): string | undefined {
    return typeof vertex === 'number' ? this.live.keyOf[vertex] : undefined;
  }

  private nodeKeys(vertices: number[]): string[] {
    const { keyOf } = this.live;
    return vertices.map((vertex) => keyOf[vertex]);
  }

  private edgeKeys(arcs: number[]): string[] {
    const { keyOf } = this.live.edges;
    return arcs.map((arc) => keyOf[arc]);
  }
}
