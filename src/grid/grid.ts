import { callSynchronously, InvalidArgumentError, requireBoolean } from '../common/errors.js';
import { checkOptions } from '../common/options.js';
import { isWeight } from '../graph/errors.js';
import { Router } from '../routes/router.js';
import { type Cell, Cells, type Goals } from './cells.js';
import { FlowField, type FlowFieldOptions } from './flow-field.js';
import { Terrain } from './terrain.js';

export interface GridOptions {
  /** Allows steps to all eight neighbours, and not only to four. */
  diagonals?: boolean;
  /** Lets a diagonal step pass one wall beside it. It never passes between two. */
  cutCorners?: boolean;
  /** What each cell costs at first: 1 by default. Infinity is a wall. A function is called once a cell. */
  cost?: number | ((x: number, y: number) => number);
}

export interface GridRoute {
  distance: number;
  /** In the order of travel, both ends included. */
  path: Cell[];
}

export const A_COST = 'a number from 0 to Infinity (a wall)';

/** A rectangle of cells whose costs can be edited. A step costs its length times the cost of the cell that it enters. */
export class Grid {
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly terrain: Terrain;

  constructor(width: number, height: number, options: GridOptions = {}) {
    const cells = new Cells(width, height);
    checkOptions('Grid', options, ['diagonals', 'cutCorners', 'cost']);
    const { diagonals = false, cutCorners = false, cost = 1 } = options;
    requireBoolean('the diagonals option', diagonals);
    requireBoolean('the cutCorners option', cutCorners);
    if (typeof cost !== 'function' && !isWeight(cost)) {
      throw new InvalidArgumentError('the cost option', cost, `${A_COST}, or a function of x and y`);
    }
    const costs = new Float64Array(cells.count);
    for (let y = 0, vertex = 0; y < height; y++) {
      for (let x = 0; x < width; x++)
        costs[vertex++] = checkedCost(x, y, typeof cost === 'function' ? cost(x, y) : cost);
    }
    this.width = width;
    this.height = height;
    this.terrain = new Terrain(cells, costs, diagonals, cutCorners);
  }

  cost(x: number, y: number): number {
    return this.terrain.costs[this.terrain.cells.vertexAt(x, y)];
  }

  /** Infinity makes the cell a wall, which nothing enters or leaves. */
  setCost(x: number, y: number, cost: number): void {
    this.terrain.setCost(this.terrain.cells.vertexAt(x, y), checkedCost(x, y, cost));
  }

  /** Runs `experiment`, returns its result, and restores the costs that it set, also when it throws. May nest. */
  whatIf<Result>(experiment: () => Result): Result {
    return this.terrain.whatIf(() => callSynchronously('whatIf', experiment));
  }

  /** The way from every cell to the nearest of `goals`, which stays current as the grid changes. */
  flowField(goals: Goals, options: FlowFieldOptions = {}): FlowField {
    return new FlowField(this.terrain, goals, options);
  }

  /** A shortest route between two cells; null when there is none. */
  route(from: Readonly<Cell>, to: Readonly<Cell>): GridRoute | null {
    const { terrain } = this;
    const { cells } = terrain;
    const [start, end] = [cells.vertexOf(from, 'the start'), cells.vertexOf(to, 'the end')];
    if (terrain.isWall(start) || terrain.isWall(end)) return null;
    const route = new Router(terrain.graph).route(start, end, { heuristic: terrain.lowerBoundTo(end) });
    return route && { distance: route.distance, path: cells.cellsOf(route.path) };
  }
}

function checkedCost(x: number, y: number, cost: number): number {
  if (!isWeight(cost)) throw new InvalidArgumentError(`the cost of the cell (${x}, ${y})`, cost, A_COST);
  // Adding 0 turns -0 into 0.
  return cost + 0;
}
