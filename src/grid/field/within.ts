import { firstDirection } from '../neighborhood.js';
import type { Engine } from './engine.js';

/** The cells at a distance of `radius` or less, in order of label and then of number. It costs those cells, and the goals. */
export function cellsWithin(engine: Engine, radius: number): number[] {
  const { terrain, labels, rules } = engine;
  const farthest = Math.min(radius, rules.farthest);
  const cells: number[] = [];
  const add = (cell: number): void => {
    if (labels.distance(cell) <= farthest && labels.distances.tag(cell, 1) === 0) cells.push(cell);
  };
  engine.settle(farthest);
  for (const goal of engine.goals.keys()) add(goal);
  // The list grows under the loop.
  for (const cell of cells) {
    for (let left = terrain.stepsOf(cell, rules.solidEnds); left !== 0; left &= left - 1) {
      add(cell + terrain.neighborhood.shifts[firstDirection(left)]);
    }
  }
  for (const cell of cells) labels.distances.tag(cell, 0);
  return cells.sort((a, b) => labels.compare(a, labels.distance(b), labels.flat(b)) || a - b);
}
