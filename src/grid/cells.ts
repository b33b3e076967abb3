import { InvalidArgumentError, requireWholeNumber } from '../common/errors.js';

/** A cell's column and row, counted from 0. */
export type Cell = [x: number, y: number];

/** One cell, or several. */
export type Goals = Readonly<Cell> | Iterable<Readonly<Cell>>;

/** 4,096 by 4,096, which takes about 4 GB with diagonals. */
export const MAX_CELLS = 2 ** 24;

/** The cells of a rectangle, numbered row by row. A cell's number is its vertex. */
export class Cells {
  readonly count: number;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    for (const [name, side] of Object.entries({ width, height })) {
      if (!Number.isInteger(side) || side < 1)
        throw new InvalidArgumentError(`the ${name}`, side, 'a whole number from 1');
    }
    this.count = width * height;
    if (this.count > MAX_CELLS) {
      throw new InvalidArgumentError(`the number of cells (${width} by ${height})`, this.count, `at most ${MAX_CELLS}`);
    }
  }

  vertexAt(x: number, y: number): number {
    requireWholeNumber('the column x', x, this.width - 1);
    requireWholeNumber('the row y', y, this.height - 1);
    return y * this.width + x;
  }

  /** `role` says what the cell is for, such as "a goal". */
  vertexOf(cell: Readonly<Cell>, role: string): number {
    if (!Array.isArray(cell) || cell.length !== 2) throw new InvalidArgumentError(role, cell, 'a cell such as [3, 4]');
    return this.vertexAt(cell[0], cell[1]);
  }

  verticesOf(goals: Goals): Set<number> {
    if (typeof goals !== 'object' || goals === null || !(Symbol.iterator in goals)) {
      throw new InvalidArgumentError('the goals', goals, 'a list of cells such as [[3, 4]]');
    }
    const list = [...goals];
    const cells = (typeof list[0] === 'number' ? [list] : list) as Cell[];
    return new Set(cells.map((cell) => this.vertexOf(cell, 'a goal')));
  }

  cellOf(vertex: number): Cell {
    const x = vertex % this.width;
    return [x, (vertex - x) / this.width];
  }

  cellsOf(vertices: number[]): Cell[] {
    return vertices.map((vertex) => this.cellOf(vertex));
  }
}
