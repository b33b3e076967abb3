import type { Cell } from '../../../../grid/index.js';

/** The cells that a square brush covers from one cell to another. It reaches `reach` cells to each side of its middle. */
export function* cellsAlong([fromX, fromY]: Cell, [toX, toY]: Cell, reach: number): Generator<Cell> {
  const steps = Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY), 1);
  for (let step = 0; step <= steps; step++) {
    const x = Math.round(fromX + ((toX - fromX) * step) / steps);
    const y = Math.round(fromY + ((toY - fromY) * step) / steps);
    for (let down = -reach; down <= reach; down++) {
      for (let across = -reach; across <= reach; across++) yield [x + across, y + down];
    }
  }
}
