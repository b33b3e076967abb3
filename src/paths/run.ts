import { InvalidArgumentError, requireBoolean, requireNumber } from '../common/errors.js';
import { NONE } from '../common/none.js';
import { checkOptions } from '../common/options.js';
import type { Digraph } from '../graph/digraph.js';
import type { PunctualQueue } from '../queue/punctual/punctual-queue.js';
import type { RunOptions } from '../run/options.js';
import { Driver } from './driver.js';
import type { ReplayReport, ReplayTrace } from './replay-report.js';
import { RunArcs } from './run-arcs.js';
import { HistoryDisabledError, orUndefined, type RunHistory, viewHistory } from './run-history.js';
import type { Direction, ShortestPaths, Sources } from './shortest-paths.js';
import { arcsAlong, orNull, readReach, sourceSet, tracePath } from './shortest-paths.js';

/** A live run: its distances, paths and history. The classes in `routes` add the questions that build on those. */
export class Run implements ShortestPaths {
  readonly maxDistance: number;
  readonly direction: Direction;
  /** @internal */
  readonly driver: Driver;

  constructor(
    readonly graph: Digraph,
    sources: Sources,
    options: RunOptions = {},
  ) {
    checkOptions('RetroactiveDijkstra', options, ['history', 'maxDistance', 'direction'], ['limits']);
    const { history = true, limits } = options;
    requireBoolean('the history option', history);
    const starts = sourceSet(graph, sources);
    ({ maxDistance: this.maxDistance, direction: this.direction } = readReach(options));
    this.driver = new Driver(graph, new RunArcs(graph, this.direction, this.maxDistance), starts, history, limits);
  }

  /** The sources that are now in the graph, in the order of adding. */
  get sources(): number[] {
    return [...this.driver.edits.sources].filter((source) => this.graph.hasVertex(source));
  }

  /** Does nothing if the vertex is a source already. */
  addSource(vertex: number): void {
    this.graph.vertexSet.require(vertex);
    this.driver.edits.setSource(vertex, true);
  }

  /** Does nothing if the vertex is no source. Accepts a source that has left the graph. */
  removeSource(vertex: number): void {
    if (this.driver.edits.sources.has(vertex)) this.driver.edits.setSource(vertex, false);
    else this.graph.vertexSet.require(vertex);
  }

  /** Replaces all the sources, in one repair. */
  setSources(sources: Sources): void {
    this.driver.edits.setSources(sourceSet(this.graph, sources));
  }

  distance(vertex: number): number {
    this.graph.vertexSet.require(vertex);
    this.driver.replayUpTo(Infinity, vertex);
    return this.driver.labels.distance[vertex];
  }

  distances(): Float64Array {
    return this.finish().slice(0, this.graph.vertexLimit);
  }

  parent(vertex: number): number | null {
    return this.distance(vertex) === Infinity ? null : orNull(this.driver.labels.parent[vertex]);
  }

  parentArc(vertex: number): number | null {
    return this.parent(vertex) === null ? null : this.arcFromParent(vertex);
  }

  path(vertex: number): number[] | null {
    const { labels } = this.driver;
    return this.distance(vertex) === Infinity ? null : tracePath(vertex, this.direction, (step) => labels.parent[step]);
  }

  arcPath(vertex: number): number[] | null {
    return arcsAlong(this, this.path(vertex));
  }

  /** Finishes all outstanding work, the history's included, and says how much of the repair this call did. */
  replay(): ReplayReport {
    const { labels, ledger, agenda } = this.driver;
    const settledBefore = labels.settledCount;
    ledger.startCounting();
    this.finish();
    agenda.fileMoves();
    const { rewound, opened, rebuilt } = ledger;
    const replayed = labels.settledCount - settledBefore + rewound;
    return { rewound, replayed, carried: replayed - opened, rebuilt };
  }

  /** Like `replay`, but lists the vertices instead of counting them. */
  traceReplay(): ReplayTrace {
    const { ledger } = this.driver;
    const trace: ReplayTrace = { rewound: [], replayed: [], carried: [], rebuilt: false };
    ledger.startCounting();
    ledger.trace = trace;
    trace.rebuilt = this.replay().rebuilt;
    ledger.trace = null;
    return trace;
  }

  /** How many vertices are at distance `radius` or less. */
  countWithin(radius: number): number {
    return this.queueUpTo('countWithin', radius).extractedBy(radius);
  }

  /** The vertices at distance `radius` or less, nearest first. */
  within(radius: number): number[] {
    return this.queueUpTo('within', radius).extractedElements(radius);
  }

  /** The vertex that is settled after `index` others; undefined where there is none. */
  nth(index: number): number | undefined {
    const queue = this.requireQueue('nth');
    if (!Number.isInteger(index)) throw new InvalidArgumentError('the index', index, 'a whole number');
    const { driver } = this;
    for (let steps = 0; ; ) {
      driver.replayUpTo(Infinity, NONE, steps);
      driver.agenda.fileMoves();
      const found = queue.elementOfRank(index);
      if (index < 0 || driver.isFinal(found)) return orUndefined(found);
      // At least doubling the steps keeps the filings few.
      steps = Math.max(2 * steps + 1, index + 1 - queue.rankOf(driver.agenda.next()));
    }
  }

  /** How many vertices are settled before this one; undefined when it is unreachable. */
  rank(vertex: number): number | undefined {
    const queue = this.requireQueue('rank');
    if (this.distance(vertex) === Infinity) return undefined;
    this.driver.agenda.fileMoves();
    return queue.rankOf(vertex);
  }

  /** The tree arcs between a vertex within `radius` and one beyond it, in the order of the ends beyond. */
  frontier(radius: number): number[] {
    this.requireQueue('frontier');
    requireNumber('the radius', radius);
    // A vertex beyond the radius may yet change its parent, so this needs the whole replay.
    const queue = this.queueUpTo('frontier', Infinity);
    return queue.elementsAt(radius).map((vertex) => this.arcFromParent(vertex));
  }

  get history(): RunHistory {
    this.requireQueue('history');
    return viewHistory(() => this.queueUpTo('history', Infinity));
  }

  /** @internal Makes every distance final, and gives them with no copy. The history's moves go on waiting. */
  finish(): Float64Array {
    this.driver.replayUpTo(Infinity, NONE);
    return this.driver.labels.distance;
  }

  /** @internal */
  protected arcFromParent(vertex: number): number {
    return this.driver.arcs.parentArc(this.driver.labels, vertex);
  }

  private requireQueue(method: string): PunctualQueue {
    const { queue } = this.driver.agenda;
    if (queue === null) throw new HistoryDisabledError(method);
    return queue;
  }

  /** The queue, final up to `radius`. */
  private queueUpTo(method: string, radius: number): PunctualQueue {
    const queue = this.requireQueue(method);
    requireNumber('the radius', radius);
    this.driver.replayUpTo(radius, NONE);
    this.driver.agenda.fileMoves();
    return queue;
  }
}
