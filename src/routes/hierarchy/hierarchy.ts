import { NONE } from '../../common/none.js';
import type { Digraph } from '../../graph/digraph.js';
import { Pairs } from './pairs.js';
import { Repair } from './repair.js';
import type { Shape } from './shape.js';
import { Weights } from './weights.js';

/** With edits on more than this share of the edges, working out every link is cheaper than a repair. */
const MANY_EDITS = 1 / 400;
const FEW_EDITS = 32;

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, arXiv:1402.0402) that follows its graph's journal.
 * Read order.ts, shape.ts, weights.ts and pairs.ts first. A removed arc is only a closed one. An open arc between
 * two vertices that the shape does not join is a stray, and while there is one the hierarchy cannot answer.
 */
export class Hierarchy {
  readonly weights: Weights;
  readonly pairs: Pairs;
  /** Counts the times that the last stray has gone, such as at the end of a what-if. */
  recoveries = 0;
  private readonly repair: Repair;
  private strays = new Set<number>();
  /** The journal's first entry that has not been read. */
  private position = 0;
  private lacksTriangles = true;

  constructor(
    private readonly graph: Digraph,
    readonly shape: Shape,
  ) {
    this.weights = new Weights(graph, shape);
    this.pairs = new Pairs(this.weights);
    this.repair = new Repair(this.weights);
    this.reload();
    this.update();
  }

  /** Whether it has no stray. This reads the journal, but leaves the weights for `update`. */
  canAnswer(): boolean {
    const { journal } = this.graph;
    const most = FEW_EDITS + MANY_EDITS * this.shape.edgeCount;
    if (this.position < journal.start) this.reload();
    while (this.position < journal.end) {
      this.read(this.position++);
      if (this.repair.size > most) this.reload();
    }
    return this.strays.size === 0;
  }

  /** Makes the weights right. Call it once `canAnswer` has said yes. */
  update(): void {
    if (this.lacksTriangles) this.weights.addTriangles();
    this.lacksTriangles = false;
    if (this.repair.finish(1000 + this.shape.triangles / 2 + this.shape.edgeCount)) return;
    this.reload();
    this.update();
  }

  private reload(): void {
    this.repair.clear();
    this.strays = new Set(this.weights.loadArcs());
    this.lacksTriangles = true;
    this.position = this.graph.journal.end;
  }

  private read(position: number): void {
    const { graph, strays } = this;
    const { journal } = graph;
    const arc = journal.arcAt(position);
    if (arc === NONE) return;
    const wasRemoved = journal.tailAt(position) !== NONE;
    // An arc that has gone since has a later entry, with its ends.
    if (!wasRemoved && !graph.hasArc(arc)) return;
    const from = wasRemoved ? journal.tailAt(position) : graph.tail(arc);
    const to = wasRemoved ? journal.headAt(position) : graph.head(arc);
    if (from === to) return;
    const link = this.weights.linkBetween(from, to);
    if (link !== NONE) this.repair.doubt(link);
    else if (!wasRemoved && graph.weight(arc) < Infinity) strays.add(arc);
    else if (strays.delete(arc) && strays.size === 0) this.recoveries++;
  }
}
