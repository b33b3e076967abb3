import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import { ChangeLog } from './change-log.js';
import { Cut } from './cut.js';
import { Labels, OPEN, SETTLED, UNREACHED } from './labels.js';
import { Scheduler } from './scheduler.js';
import { Tally } from './tally.js';
import type { Direction } from './tree.js';

/** When a repair changes method. Shares are of the graph's vertices; docs/performance.md says how they were chosen. */
export interface RepairLimits {
  /** A repair that rewinds or opens more than this share finishes on a heap. */
  largeShare: number;
  /** A rewind that passes this share keeps nothing and starts again. */
  restartShare: number;
  /** A repair of this many vertices is never large, however small the graph. */
  alwaysSmall: number;
}

const DEFAULT_LIMITS: RepairLimits = { largeShare: 0.12, restartShare: 0.5, alwaysSmall: 256 };

/** Rewinds the operations that edits invalidate, and replays them. Its callers check their arguments. */
export class Driver {
  readonly labels: Labels;
  readonly scheduler: Scheduler;
  readonly tally: Tally = new Tally();
  readonly changes: ChangeLog;
  readonly arcs: Pick<Digraph, 'outgoing' | 'incoming'>;
  sourceEdits = 0;
  /** The first journal entry that is not yet taken into account. */
  private position: number;
  /** Vertices that may have become, or ceased to be, sources since then. Leaving the graph counts. */
  private readonly editedSources = new Set<number>();
  private readonly cut: Cut;
  /** How many more vertices the present repair may open before it is large. */
  private allowance = 0;
  private settledCount = 0;

  constructor(
    private readonly graph: Digraph,
    readonly sources: Set<number>,
    keepsHistory: boolean,
    private readonly direction: Direction,
    private readonly maxDistance: number,
    private readonly limits: RepairLimits = DEFAULT_LIMITS,
  ) {
    this.arcs = direction === 'to' ? { outgoing: graph.incoming, incoming: graph.outgoing } : graph;
    this.labels = new Labels(graph.outgoing.vertexCapacity);
    this.scheduler = new Scheduler(this.labels, keepsHistory);
    this.cut = new Cut(this.arcs, this.labels);
    this.changes = new ChangeLog(this.labels);
    this.position = graph.journal.end;
    this.startAgain();
    this.replayUpTo(Infinity, NONE);
    this.changes.begin();
  }

  setSource(vertex: number, isSource: boolean): void {
    if (isSource) this.sources.add(vertex);
    else this.sources.delete(vertex);
    this.editedSources.add(vertex);
    this.sourceEdits++;
  }

  /** Takes all edits so far into account, and replays until everything within `radius`, or `target`, is final. */
  replayUpTo(radius: number, target: number): void {
    this.catchUp();
    const { labels, scheduler } = this;
    for (let vertex = scheduler.current.next(); vertex !== NONE; vertex = scheduler.current.next()) {
      if (labels.distance[vertex] > radius || (target !== NONE && labels.precedes(target, vertex))) return;
      this.replay(vertex);
    }
    this.returnToHistory();
  }

  /** Rewinds for the edits made since the last call, all at once. */
  catchUp(): void {
    const { journal, outgoing } = this.graph;
    if (this.position === journal.end && this.editedSources.size === 0) return;
    // The heap settles vertices in order only between edits, so an unfinished large repair is merged first.
    this.returnToHistory();
    if (outgoing.vertexCapacity > this.labels.capacity) this.resize(outgoing.vertexCapacity);
    if (this.position >= journal.start && this.cutInvalidSubtrees()) this.rewind();
    else this.startAgain();
    this.position = journal.end;
    if (this.editedSources.size > 0) this.editedSources.clear();
  }

  /** Settles the next open vertex and relaxes its arcs. */
  replay(vertex: number): void {
    const { labels, scheduler } = this;
    const { distance } = labels;
    const reached = distance[vertex];
    scheduler.current.settle(vertex);
    scheduler.largeRepair?.record(vertex);
    labels.state[vertex] = SETTLED;
    this.settledCount++;
    this.tally.countReplayed(vertex);

    const { range, neighbor, weight } = this.arcs.outgoing;
    for (let slot = range[2 * vertex], end = range[2 * vertex + 1]; slot < end; slot++) {
      const head = neighbor[slot];
      const offered = reached + weight[slot];
      if (offered <= distance[head]) this.relax(vertex, head, offered);
    }
  }

  /** Replays up to `steps` more vertices if a large repair is under way, so that one merge serves them all. */
  continueLargeRepair(steps: number): void {
    const { scheduler } = this;
    for (let step = 0; step < steps && scheduler.largeRepair !== null && scheduler.current.next() !== NONE; step++) {
      this.replay(scheduler.current.next());
    }
  }

  /** Ends any large repair, so that the queue holds the history as it now stands. */
  returnToHistory(): void {
    if (this.scheduler.largeRepair === null) return;
    this.scheduler.returnToHistory(this.settledCount);
    this.tally.rebuilt = true;
    this.allowance = this.vertices(this.limits.largeShare);
  }

  /** Offers `head` a distance that is no larger than its own, by an arc from a settled tail. */
  private relax(tail: number, head: number, offered: number): void {
    const { labels } = this;
    if (offered > this.maxDistance) return;
    const flat = labels.flatAfter(tail, offered);
    if (offered < labels.distance[head]) this.open(head, offered, flat, tail);
    else if (offered !== Infinity) this.relaxTie(tail, head, flat);
  }

  /** Of two tails that give the same key, the one with the smaller key is the parent. */
  private relaxTie(tail: number, head: number, flat: number): void {
    const { labels } = this;
    if (flat < labels.flat(head)) {
      this.open(head, labels.distance[head], flat, tail);
    } else if (flat === labels.flat(head) && !labels.precedes(labels.parent[head], tail)) {
      labels.parent[head] = tail;
      if (labels.state[head] === SETTLED) this.scheduler.current.reparent(head);
    }
  }

  /** Gives a vertex a smaller key, and queues it for the replay. */
  private open(vertex: number, distance: number, flat: number, parent: number): void {
    const { labels, scheduler } = this;
    if (--this.allowance === -1) scheduler.moveToHeap();
    const state = labels.state[vertex];
    if (state === SETTLED) this.unsettle(vertex);
    this.changes.note(vertex);
    labels.parent[vertex] = parent;
    labels.state[vertex] = OPEN;
    scheduler.current.open(vertex, state, distance, flat);
  }

  private unsettle(vertex: number): void {
    this.settledCount--;
    this.tally.countRewound(vertex);
  }

  /** Finds the vertices whose paths the edits broke. Returns false when they are too many to be worth finding. */
  private cutInvalidSubtrees(): boolean {
    const { cut, graph } = this;
    const { journal } = graph;
    const limit = this.vertices(this.limits.restartShare);
    cut.clear();
    for (let position = this.position; position < journal.end; position++) {
      if (journal.arcAt(position) === NONE) this.editedSources.add(journal.headAt(position));
    }
    // First, while only the roots have no parent.
    if (this.editedSources.size > 0) this.cutFormerSources();
    for (let position = this.position; position < journal.end; position++) {
      const arc = journal.arcAt(position);
      if (journal.tailAt(position) !== NONE) this.cutIfUnsupported(journal.tailAt(position), journal.headAt(position));
      else if (graph.hasArc(arc)) this.cutIfUnsupported(graph.tail(arc), graph.head(arc));
      // Walking after each edit lets a huge batch give up after its first few hundred.
      if (!cut.addDescendants(limit)) return false;
    }
    return cut.addDescendants(limit);
  }

  private cutIfUnsupported(tail: number, head: number): void {
    if (this.direction === 'to') this.cut.addIfUnsupported(head, tail);
    else this.cut.addIfUnsupported(tail, head);
  }

  private cutFormerSources(): void {
    for (const vertex of this.editedSources) {
      if (this.isRoot(vertex) && !this.isLiveSource(vertex)) this.cut.add(vertex);
    }
  }

  /** Deletes the operations of the cut vertices, then relaxes the arcs into them and the edited arcs. */
  private rewind(): void {
    const { labels, scheduler } = this;
    const { vertices: cut, count: cutCount } = this.cut;
    const { journal } = this.graph;
    const { incoming } = this.arcs;
    this.allowance = this.vertices(this.limits.largeShare);
    if (cutCount > this.allowance) scheduler.moveToHeap();

    for (let index = 0; index < cutCount; index++) {
      const vertex = cut[index];
      scheduler.current.withdraw(vertex, labels.state[vertex]);
      if (labels.state[vertex] === SETTLED) this.unsettle(vertex);
      this.changes.note(vertex);
      labels.state[vertex] = UNREACHED;
      labels.distance[vertex] = Infinity;
    }
    if (this.editedSources.size > 0) for (const vertex of this.editedSources) this.openIfSource(vertex);
    for (let index = 0; index < cutCount; index++) {
      for (let slot = incoming.start(cut[index]), end = incoming.end(cut[index]); slot < end; slot++) {
        if (labels.state[incoming.neighbor[slot]] === SETTLED) this.relaxArc(incoming.arc[slot]);
      }
    }
    for (let position = this.position; position < journal.end; position++) {
      const arc = journal.arcAt(position);
      if (this.graph.hasArc(arc)) this.relaxArc(arc);
    }
  }

  private relaxArc(arc: number): void {
    const { outgoing, incoming } = this.arcs;
    const { distance, state } = this.labels;
    const tail = incoming.neighborBy(arc);
    const head = outgoing.neighborBy(arc);
    const offered = distance[tail] + outgoing.weightOf(arc);
    if (state[tail] === SETTLED && offered <= distance[head]) this.relax(tail, head, offered);
  }

  private openIfSource(vertex: number): void {
    if (this.isLiveSource(vertex) && !this.isRoot(vertex)) this.open(vertex, 0, 0, NONE);
  }

  private isLiveSource(vertex: number): boolean {
    return this.sources.has(vertex) && this.graph.hasVertex(vertex);
  }

  private isRoot(vertex: number): boolean {
    return this.labels.state[vertex] !== UNREACHED && this.labels.parent[vertex] === NONE;
  }

  private startAgain(): void {
    const { labels, tally } = this;
    tally.countRestart(labels.state, this.settledCount);
    this.settledCount = 0;
    this.changes.noteEverything();
    labels.clear();
    this.scheduler.startAgain();
    for (const source of this.sources) this.openIfSource(source);
  }

  private vertices(share: number): number {
    return Math.max(this.limits.alwaysSmall, Math.floor(share * this.graph.vertexCount));
  }

  private resize(capacity: number): void {
    this.labels.resize(capacity);
    this.scheduler.reserve(capacity);
    this.changes.resize(capacity);
    this.cut.reserve(capacity);
  }
}
