import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import { Journal } from '../graph/journal.js';
import type { Cells } from './cells.js';
import { buildLattice } from './lattice.js';

/**
 * The square root of 2, rounded to a multiple of 2^-30 so that sums are exact. With the true one, equal paths differ in
 * their last bit, and a repair replays many cells whose way has not changed.
 */
export const DIAGONAL = Math.round(Math.SQRT2 * 2 ** 30) / 2 ** 30;

/** The costs of the cells, and the graph of steps that they imply. Its callers check their arguments. */
export class Terrain {
  readonly graph: Digraph;
  /** The cells where a wall came or went, for fields to read at their own pace. */
  readonly wallEdits: Journal = new Journal();
  private lowestCost = 0;
  /** How many cells have `lowestCost`. With none, it is only a lower bound, and is looked for again when needed. */
  private lowestCount = 0;
  /** The first cost of each cell that the innermost open what-if has edited; null outside them. */
  private costsToRestore: Map<number, number> | null = null;

  constructor(
    readonly cells: Cells,
    readonly costs: Float64Array,
    readonly diagonals: boolean,
    readonly cutCorners: boolean,
  ) {
    this.graph = buildLattice(cells, diagonals, (tail, head) => this.stepCost(tail, head));
  }

  isWall(vertex: number): boolean {
    return this.costs[vertex] === Infinity;
  }

  /** Visits every neighbour in order of number, with the cost of the step to it: Infinity where a wall closes it. */
  forEachStep(cell: number, visit: (neighbor: number, cost: number) => void): void {
    const { outgoing } = this.graph;
    for (let slot = outgoing.start(cell); slot < outgoing.end(cell); slot++) {
      visit(outgoing.neighbor[slot], outgoing.weight[slot]);
    }
  }

  setCost(vertex: number, cost: number): void {
    const before = this.costs[vertex];
    if (cost === before) return;
    if (this.costsToRestore?.has(vertex) === false) this.costsToRestore.set(vertex, before);
    this.costs[vertex] = cost;
    if (this.lowestCount > 0) this.lowestCount += Number(cost === this.lowestCost) - Number(before === this.lowestCost);
    if (cost < this.lowestCost) [this.lowestCost, this.lowestCount] = [cost, 1];
    if (cost === Infinity || before === Infinity) this.wallEdits.write(NONE, vertex, vertex, this.cells.count);

    // A step that enters the cell, or passes its corner, starts at one of its neighbours.
    const { outgoing } = this.graph;
    this.reweighStepsFrom(vertex);
    for (let slot = outgoing.start(vertex); slot < outgoing.end(vertex); slot++) {
      this.reweighStepsFrom(outgoing.neighbor[slot]);
    }
  }

  whatIf<Result>(experiment: () => Result): Result {
    const outer = this.costsToRestore;
    const costs = new Map<number, number>();
    this.costsToRestore = costs;
    try {
      return experiment();
    } finally {
      for (const [vertex, cost] of costs) this.setCost(vertex, cost);
      this.costsToRestore = outer;
    }
  }

  /** For each cell, what reaching `target` would cost if every cell were as cheap as the cheapest. */
  lowerBoundTo(target: number): (vertex: number) => number {
    const { width } = this.cells;
    const [targetX, targetY] = this.cells.cellOf(target);
    const cheapest = this.cheapest();
    const savedByDiagonal = this.diagonals ? 2 - DIAGONAL : 0;
    return (vertex) => {
      const y = (vertex / width) | 0;
      const across = Math.abs(vertex - y * width - targetX);
      const down = Math.abs(y - targetY);
      return cheapest * (across + down - savedByDiagonal * Math.min(across, down));
    };
  }

  private cheapest(): number {
    if (this.lowestCount === 0) {
      this.lowestCost = Infinity;
      for (let vertex = 0; vertex < this.costs.length; vertex++) {
        if (this.costs[vertex] < this.lowestCost) [this.lowestCost, this.lowestCount] = [this.costs[vertex], 0];
        if (this.costs[vertex] === this.lowestCost) this.lowestCount++;
      }
    }
    return this.lowestCost;
  }

  private reweighStepsFrom(tail: number): void {
    const { graph } = this;
    const { arc, neighbor, weight } = graph.outgoing;
    for (let slot = graph.outgoing.start(tail), end = graph.outgoing.end(tail); slot < end; slot++) {
      const cost = this.stepCost(tail, neighbor[slot]);
      if (cost !== weight[slot]) graph.setArcWeight(arc[slot], cost);
    }
  }

  private stepCost(tail: number, head: number): number {
    if (this.isWall(tail)) return Infinity;
    const across = (head % this.cells.width) - (tail % this.cells.width);
    if (across === 0 || across === head - tail) return this.costs[head];
    const wallsBeside = Number(this.isWall(tail + across)) + Number(this.isWall(head - across));
    return wallsBeside > Number(this.cutCorners) ? Infinity : DIAGONAL * this.costs[head];
  }
}
