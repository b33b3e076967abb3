import type { Cell, Grid } from '../../src/grid/index.js';

/** The field that a game developer writes: a breadth-first fill over four neighbours at equal cost, which allocates nothing. */
export class HandWrittenField {
  /** -1 with no path. */
  readonly distances: Int32Array;
  private readonly isOpen: Uint8Array;
  private readonly queue: Int32Array;
  private readonly width: number;

  constructor({ width, terrain: { costs } }: Grid) {
    this.width = width;
    this.isOpen = Uint8Array.from(costs, (cost) => Number(cost < Infinity));
    this.distances = new Int32Array(costs.length);
    this.queue = new Int32Array(costs.length);
  }

  fill([goalX, goalY]: Cell): void {
    const { width, isOpen, distances, queue } = this;
    distances.fill(-1);
    queue[0] = goalY * width + goalX;
    distances[queue[0]] = 0;
    for (let first = 0, end = 1; first < end; first++) {
      const cell = queue[first];
      const x = cell % width;
      const next = distances[cell] + 1;
      if (x > 0 && isOpen[cell - 1] === 1 && distances[cell - 1] < 0) {
        distances[cell - 1] = next;
        queue[end++] = cell - 1;
      }
      if (x < width - 1 && isOpen[cell + 1] === 1 && distances[cell + 1] < 0) {
        distances[cell + 1] = next;
        queue[end++] = cell + 1;
      }
      if (cell >= width && isOpen[cell - width] === 1 && distances[cell - width] < 0) {
        distances[cell - width] = next;
        queue[end++] = cell - width;
      }
      if (cell + width < isOpen.length && isOpen[cell + width] === 1 && distances[cell + width] < 0) {
        distances[cell + width] = next;
        queue[end++] = cell + width;
      }
    }
  }
}
