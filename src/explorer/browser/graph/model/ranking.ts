import type { Closure, Digraph } from '../../../../index.js';

export type Harm = 'delay' | 'cutOff';

const SHOWN = 5;
/** Enough to find the shown ones among long roads of near-equal arcs. */
const KEPT = 1000;
/** An arc that continues a worse one, and does this share of its harm, is the same road. */
const SAME_ROAD = 0.8;

/** The closures that do the most harm of one kind, one for each road. */
export class Ranking {
  private kept: Closure[] = [];

  constructor(
    private readonly graph: Digraph,
    private readonly harm: Harm,
  ) {}

  add(closure: Closure): void {
    if (closure[this.harm] > 0 && this.kept.push(closure) > 2 * KEPT) this.trim();
  }

  worst(): Closure[] {
    const { graph, harm } = this;
    this.trim();
    const worst: Closure[] = [];
    for (const [rank, closure] of this.kept.entries()) {
      const continues = (worse: Closure): boolean =>
        closure[harm] >= SAME_ROAD * worse[harm] &&
        (graph.head(worse.arc) === graph.tail(closure.arc) || graph.tail(worse.arc) === graph.head(closure.arc));
      if (!this.kept.slice(0, rank).some(continues) && worst.push(closure) === SHOWN) break;
    }
    return worst;
  }

  private trim(): void {
    this.kept = this.kept.sort((a, b) => b[this.harm] - a[this.harm] || a.arc - b.arc).slice(0, KEPT);
  }
}
