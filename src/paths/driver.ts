import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import { Agenda } from './agenda.js';
import { Carrier } from './carrier.js';
import { Edits, type SourceChanges } from './edits.js';
import { searchAfresh } from './fresh-search.js';
import { Labels } from './labels.js';
import { Ledger } from './ledger.js';
import { Relaxer } from './relaxer.js';
import type { RunArcs } from './run-arcs.js';
import { SourceTable } from './source-table.js';

/** When a repair changes method. Any limits give the same result. */
export interface RepairLimits {
  /** A repair that opens more than this share of the reached vertices goes on in the heap. */
  largeShare: number;
  /** A repair of this many vertices is never large, however small the graph. */
  alwaysSmall: number;
  /** The budget: how many passes over the moved vertices and their arcs a repair may spend on carrying. */
  passes: number;
}

/**
 * An opened vertex costs about eight times as much in the history as in a heap, so a repair that changes over at 2% has
 * lost a sixth of a run from scratch. A closure on a road network needs two or three passes, and runs slower with fewer.
 */
const DEFAULT_LIMITS: RepairLimits = { largeShare: 0.02, alwaysSmall: 256, passes: 3 };

/** Carries the operations that edits move, and replays those that they invalidate. Its callers check their arguments. */
export class Driver {
  readonly labels: Labels = new Labels();
  readonly ledger: Ledger;
  readonly agenda: Agenda;
  readonly sources: SourceTable;
  private readonly edits: Edits;
  private readonly relaxer: Relaxer;
  private readonly carrier: Carrier;
  private readonly limits: RepairLimits;
  /** False once the present repair has spent its budget, and for one that has no subtree to carry. */
  private isCarrying = false;
  private readonly relaxArc = (arc: number): void => this.relaxer.relaxArc(arc);

  constructor(
    readonly graph: Digraph,
    readonly arcs: RunArcs,
    offsets: ReadonlyMap<number, number>,
    keepsHistory: boolean,
    limits?: Partial<RepairLimits>,
  ) {
    const { labels } = this;
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    const sources = new SourceTable(graph);
    sources.replaceAll(offsets);
    this.sources = sources;
    this.edits = new Edits(graph, arcs, labels, sources);
    this.edits.clear();
    this.ledger = new Ledger(labels, keepsHistory);
    this.agenda = new Agenda(labels, this.ledger, keepsHistory);
    this.relaxer = new Relaxer(arcs, sources, labels, this.ledger, this.agenda);
    this.carrier = new Carrier(arcs, sources, labels, this.ledger, this.agenda, this.relaxer);
    this.reserve();
    this.startAgain(Infinity, NONE);
    this.replayOpen(Infinity, NONE, Infinity);
    this.agenda.fileMoves();
  }

  /** Takes all edits so far into account, and replays until everything within `radius`, or `target`, is final. */
  replayUpTo(radius: number, target: number, mostSteps = Infinity): void {
    if (!this.edits.isEmpty) this.catchUp(mostSteps === Infinity ? radius : -1, target);
    else if (this.labels.openCount === 0) return;
    this.replayOpen(radius, target, mostSteps);
  }

  /** Makes every distance final, and gives them with no copy. The history's moves go on waiting. */
  finish(): Float64Array {
    this.replayUpTo(Infinity, NONE);
    return this.labels.distance;
  }

  private replayOpen(radius: number, target: number, mostSteps: number): void {
    const { labels, agenda } = this;
    for (let step = 0; labels.openCount > 0; step++) {
      const vertex = agenda.next();
      const horizon = target === NONE ? radius : labels.distance[target];
      if (labels.distance[vertex] > horizon || step === mostSteps) return;
      this.replay(vertex);
    }
    agenda.endRepair();
  }

  /** Whether no open vertex can change this one, or any before it. NONE stands for a place after them all. */
  isFinal(vertex: number): boolean {
    const { distance, openCount } = this.labels;
    return openCount === 0 || (vertex !== NONE && distance[vertex] < distance[this.agenda.next()]);
  }

  /** Settles an open vertex, carries its subtree while the budget lasts, and relaxes the arcs out of all that moved. */
  private replay(vertex: number): void {
    this.agenda.settle(vertex);
    if (!this.isCarrying) {
      this.relaxer.relaxOut(vertex);
      return;
    }
    this.carrier.carrySettled(vertex);
    this.carrier.relaxCarried();
    // A subtree can be carried again and again, which without a budget would be quadratic.
    const { ledger, limits, graph } = this;
    const workPerVertex = 1 + graph.arcCount / graph.vertexCount;
    this.isCarrying = ledger.carryingWork <= workPerVertex * (limits.passes * ledger.movedCount + limits.alwaysSmall);
  }

  private catchUp(radius: number, target: number): void {
    const { edits, labels, agenda, limits } = this;
    if (this.arcs.ahead.vertexCapacity > labels.capacity) this.reserve();
    this.ledger.endRepair();
    agenda.allowance = Math.max(limits.alwaysSmall, Math.floor(limits.largeShare * labels.reachedCount));
    this.isCarrying = true;
    // Reads that never finish a repair would let the heap's outdated entries pile up without end.
    const isHeapBloated = agenda.heap.entryCount > 2 * labels.capacity + limits.alwaysSmall;
    if (!edits.areKnown || isHeapBloated || !this.rewind()) this.startAgain(radius, target);
    edits.clear();
  }

  /** Carries what hangs from an edited arc or a former source, and relaxes. Returns false if starting again is cheaper. */
  private rewind(): boolean {
    const { edits, labels, carrier, limits } = this;
    const children = edits.editedChildren(limits.alwaysSmall);
    if (children === null) return false;
    const roots = children.length > 1 ? [...new Set(children)] : children;
    for (const root of roots) labels.weight[root] = this.arcs.lightestBetween(labels.parent[root], root);
    const { added, dropped, replaced, keepsTree } = edits.sourceChanges();
    // Starting again costs a pass over all vertices, which a run that reaches few of them must not pay.
    if (!keepsTree && labels.reachedCount > Math.max(limits.alwaysSmall, labels.capacity / 16)) return false;

    for (const source of added) this.relaxer.relaxSource(source);
    for (const source of dropped) roots.push(source);
    if (roots.length > 1) roots.sort((a, b) => labels.compare(a, b));
    for (const root of roots) carrier.carryRoot(root);
    carrier.relaxCarried();
    edits.forEachArc(this.relaxArc);
    if (!keepsTree) this.replayWithoutCarrying();
    if (replaced.length > 0) this.handOver(replaced);
    return true;
  }

  /**
   * Hangs former sources from the sources next door, so that their trees are carried, and not lost and found again. What
   * the new sources win is replayed first, or it would rise with the old tree only to fall.
   */
  private handOver(replaced: SourceChanges['replaced']): void {
    const { labels, carrier } = this;
    while (labels.openCount > 0) this.replay(this.agenda.next());
    for (const [former, source] of replaced) {
      this.ledger.noteNewParent(former);
      labels.hang(former, source, this.arcs.lightestBetween(source, former));
      carrier.carryRoot(former);
    }
    carrier.relaxCarried();
  }

  private startAgain(radius: number, target: number): void {
    const { ledger, agenda } = this;
    this.replayWithoutCarrying();
    ledger.noteRestart();
    agenda.heap.clear();
    agenda.queue?.clear();
    searchAfresh(this, radius, target);
  }

  private replayWithoutCarrying(): void {
    this.agenda.moveToHeap();
    this.isCarrying = false;
  }

  private reserve(): void {
    const capacity = this.arcs.ahead.vertexCapacity;
    this.labels.reserve(capacity);
    this.ledger.reserve(capacity);
    this.agenda.queue?.reserve(capacity);
    this.carrier.reserve(capacity);
  }
}
