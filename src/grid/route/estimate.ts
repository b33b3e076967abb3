import { FEW } from '../cost-floor.js';
import type { Neighborhood } from '../neighborhood.js';
import type { Terrain } from '../terrain.js';

/** Searching all of so many cells takes little time, so bargains are not told apart there, and do not bear on ties. */
const SMALL_GRID = 64 * 64;

/** A cell that is cheaper than the rest. */
interface Bargain {
  x: number;
  y: number;
  /** How much less it costs. */
  saving: number;
  /** The estimate from here. */
  rest: number;
}

/**
 * What remains from a cell to the end of a route, if there were no walls and every cell cost the floor, but for the
 * bargains. That is a true distance on an easier grid, so it is never too high, and no step lowers it by more than it costs.
 */
export class Estimate {
  /** What a cell is taken to cost. */
  cost = Number.NaN;
  private readonly bargains: Bargain[] = [];
  private readonly neighborhood: Neighborhood;
  private endX = 0;
  private endY = 0;

  constructor(private readonly terrain: Terrain) {
    this.neighborhood = terrain.neighborhood;
  }

  aimAt(end: number): void {
    const { terrain } = this;
    const { cells } = terrain;
    const { cost, bargains } = terrain.floor.refresh();
    this.bargains.length = 0;
    [this.endX, this.endY] = cells.cellOf(end);
    const areFew = bargains.size <= FEW && cells.count > SMALL_GRID;
    this.cost = cost;
    if (!areFew) for (const cell of bargains) this.cost = Math.min(this.cost, terrain.costs[cell]);
    // A solid end costs 1, which may be less than any open cell does.
    const waiting = [...(areFew ? bargains : []), end]
      .map((cell) => {
        const [x, y] = cells.cellOf(cell);
        return { x, y, saving: this.cost - terrain.entryCost(cell), rest: this.from(x, y) };
      })
      .filter(({ saving }) => saving > 0);
    // Dijkstra's algorithm among the bargains, from the end.
    while (waiting.length > 0) {
      const nearest = waiting.sort((a, b) => b.rest - a.rest).pop() as Bargain;
      this.bargains.push(nearest);
      for (const other of waiting) other.rest = Math.min(other.rest, this.through(nearest, other.x, other.y));
    }
  }

  from(x: number, y: number): number {
    const { bargains } = this;
    let least = this.cost * this.neighborhood.span(x, y, this.endX, this.endY);
    for (let index = 0; index < bargains.length; index++) least = Math.min(least, this.through(bargains[index], x, y));
    return least;
  }

  private through(bargain: Bargain, x: number, y: number): number {
    const span = this.neighborhood.span(x, y, bargain.x, bargain.y);
    if (span === 0) return bargain.rest;
    return this.cost * span - bargain.saving * this.neighborhood.lastStep(bargain.x - x, bargain.y - y) + bargain.rest;
  }
}
