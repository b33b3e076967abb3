import { InvalidArgumentError, requireBoolean, requireNumber } from '../common/errors.js';
import { NONE } from '../common/none.js';
import { checkOptions } from '../common/options.js';
import type { Digraph } from '../graph/digraph.js';
import type { QueueCore } from '../queue/core.js';
import { DAWN } from '../queue/handle-tree/nodes.js';
import { handlesInOrder } from '../queue/handle-tree/search.js';
import type { DistanceChange } from './change-log.js';
import { Driver, type RepairLimits } from './driver.js';
import { findParentArc } from './parent-arc.js';
import { HistoryDisabledError, orUndefined, type RunHistory, viewHistory } from './run-history.js';
import { orNull, type ShortestPaths, type Sources, sourceSet, tracePath } from './shortest-paths.js';
import type { ReplayReport, ReplayTrace } from './tally.js';
import type { Direction, Tree } from './tree.js';

export interface RunOptions {
  /** False repairs on a plain heap: faster and smaller, but with no questions about the run's past. */
  history?: boolean;
  /** A vertex that is farther than this reads as unreachable, and costs no work. */
  maxDistance?: number;
  /** 'to' measures distances to the sources. A parent is then the next step, and a path ends at a source. */
  direction?: Direction;
  /** @internal Lets tests reach large repairs on small graphs. */
  limits?: RepairLimits;
}

/** A live run with all its own reads. `RetroactiveDijkstra` adds those that need a further search. */
export class Run implements ShortestPaths {
  /** @internal */
  readonly driver: Driver;
  readonly maxDistance: number;
  readonly direction: Direction;

  constructor(
    readonly graph: Digraph,
    sources: Sources,
    options: RunOptions = {},
  ) {
    checkOptions('RetroactiveDijkstra', options, ['history', 'maxDistance', 'direction'], ['limits']);
    const { history = true, maxDistance = Infinity, direction = 'from', limits } = options;
    requireBoolean('the history option', history);
    if (typeof maxDistance !== 'number' || !(maxDistance >= 0)) {
      throw new InvalidArgumentError('the maxDistance option', maxDistance, 'a number from 0 to Infinity');
    }
    if (direction !== 'from' && direction !== 'to') {
      throw new InvalidArgumentError('the direction option', direction, "'from' or 'to'");
    }
    this.maxDistance = maxDistance;
    this.direction = direction;
    this.driver = new Driver(graph, sourceSet(graph, sources), history, direction, maxDistance, limits);
  }

  /** The sources that are now in the graph, in the order of adding. */
  get sources(): number[] {
    return [...this.driver.sources].filter((source) => this.graph.hasVertex(source));
  }

  /** Does nothing if the vertex is a source already. */
  addSource(vertex: number): void {
    this.graph.vertexSet.require(vertex);
    this.driver.setSource(vertex, true);
  }

  /** Does nothing if the vertex is no source. Accepts a source that has left the graph. */
  removeSource(vertex: number): void {
    if (this.driver.sources.has(vertex)) this.driver.setSource(vertex, false);
    else this.graph.vertexSet.require(vertex);
  }

  /** Replaces all the sources, in one repair. */
  setSources(sources: Sources): void {
    const wanted = sourceSet(this.graph, sources);
    for (const source of this.driver.sources) this.driver.setSource(source, false);
    for (const source of wanted) this.driver.setSource(source, true);
  }

  /** @internal Grows with every edit of the graph or of the sources. */
  get version(): number {
    return this.graph.journal.end + this.driver.sourceEdits;
  }

  /** @internal Makes every distance final. */
  tree(): Tree {
    this.finish();
    const { graph, direction, maxDistance, driver } = this;
    const { distance, parent } = driver.labels;
    const { outgoing: ahead, incoming: behind } = driver.arcs;
    const parentArc = (vertex: number): number => findParentArc(driver.arcs, driver.labels, vertex);
    return { graph, direction, maxDistance, ahead, behind, distance, parent, parentArc };
  }

  distance(vertex: number): number {
    this.graph.vertexSet.require(vertex);
    this.driver.replayUpTo(Infinity, vertex);
    return this.driver.labels.distance[vertex];
  }

  distances(): Float64Array {
    this.finish();
    return this.driver.labels.distance.slice(0, this.graph.vertexLimit);
  }

  parent(vertex: number): number | null {
    return this.distance(vertex) === Infinity ? null : orNull(this.driver.labels.parent[vertex]);
  }

  parentArc(vertex: number): number | null {
    return this.parent(vertex) === null ? null : findParentArc(this.driver.arcs, this.driver.labels, vertex);
  }

  path(vertex: number): number[] | null {
    const { labels } = this.driver;
    if (this.distance(vertex) === Infinity) return null;
    const path = tracePath(vertex, (step) => labels.parent[step]);
    return this.direction === 'to' ? path.reverse() : path;
  }

  arcPath(vertex: number): number[] | null {
    const path = this.path(vertex);
    return path === null ? null : this.parentArcs(this.direction === 'to' ? path.slice(0, -1) : path.slice(1));
  }

  /** Finishes all outstanding work, and says how much of it this call did. */
  replay(): ReplayReport {
    const { tally } = this.driver;
    tally.reset();
    this.finish();
    return { rewound: tally.rewound, replayed: tally.replayed, rebuilt: tally.rebuilt };
  }

  /** Like `replay`, but lists the vertices instead of counting them. */
  traceReplay(): ReplayTrace {
    const trace: ReplayTrace = { rewound: [], replayed: [], rebuilt: false };
    this.driver.tally.trace = trace;
    trace.rebuilt = this.replay().rebuilt;
    this.driver.tally.trace = null;
    return trace;
  }

  /** The net changes of distance since the last call or the constructor, by vertex number. */
  takeChanges(): DistanceChange[] {
    this.finish();
    return this.driver.changes.take();
  }

  /** How many vertices are at distance `radius` or less. */
  countWithin(radius: number): number {
    return this.queueUpTo('countWithin', radius).extractedBy(radius);
  }

  /** The vertices at distance `radius` or less, nearest first. */
  within(radius: number): number[] {
    const queue = this.queueUpTo('within', radius);
    return Array.from(handlesInOrder(queue.elements, queue.extractedBy(radius)));
  }

  /** The vertex that is settled after `index` others; undefined where there is none. */
  nth(index: number): number | undefined {
    const queue = this.requireQueue('nth');
    if (!Number.isInteger(index)) throw new InvalidArgumentError('the index', index, 'a whole number');
    const { driver } = this;
    driver.catchUp();
    for (;;) {
      driver.returnToHistory();
      const next = queue.getMin(DAWN);
      const missing = next === NONE ? 0 : index + 1 - queue.rankOf(next);
      if (missing <= 0) return orUndefined(queue.elementOfRank(index));
      driver.replay(next);
      driver.continueLargeRepair(missing - 1);
    }
  }

  /** How many vertices are settled before this one; undefined when it is unreachable. */
  rank(vertex: number): number | undefined {
    const queue = this.requireQueue('rank');
    if (this.distance(vertex) === Infinity) return undefined;
    this.driver.returnToHistory();
    return queue.rankOf(vertex);
  }

  /** The tree arcs whose tail is within `radius` and whose head is not, nearest head first. */
  frontier(radius: number): number[] {
    const queue = this.requireQueue('frontier');
    requireNumber('the radius', radius);
    // A vertex beyond the radius may yet change its parent, so this needs the whole replay.
    this.finish();
    return this.parentArcs(queue.elementsAt(radius));
  }

  get history(): RunHistory {
    const queue = this.requireQueue('history');
    return viewHistory(() => {
      this.finish();
      return queue;
    });
  }

  private finish(): void {
    this.driver.replayUpTo(Infinity, NONE);
  }

  private parentArcs(vertices: number[]): number[] {
    return vertices.map((vertex) => findParentArc(this.driver.arcs, this.driver.labels, vertex));
  }

  private requireQueue(method: string): QueueCore {
    const { queue } = this.driver.scheduler;
    if (queue === null) throw new HistoryDisabledError(method);
    return queue;
  }

  /** The queue, final up to `radius`. */
  private queueUpTo(method: string, radius: number): QueueCore {
    const queue = this.requireQueue(method);
    requireNumber('the radius', radius);
    this.driver.replayUpTo(radius, NONE);
    this.driver.returnToHistory();
    return queue;
  }
}
