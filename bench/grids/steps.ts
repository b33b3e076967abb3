import type { Grid } from '../../src/grid/index.js';
import { Digraph } from '../../src/index.js';

/** The grid as a search from scratch would want it, without the steps that walls close. A cell's number is its vertex. */
export function openSteps({ terrain }: Grid): Digraph {
  const arcs = { tails: [] as number[], heads: [] as number[], weights: [] as number[] };
  for (let cell = 0; cell < terrain.cells.count; cell++) {
    terrain.forEachStep(cell, (neighbor, cost) => {
      if (cost === Infinity) return;
      arcs.tails.push(cell);
      arcs.heads.push(neighbor);
      arcs.weights.push(cost);
    });
  }
  return Digraph.fromArcs(terrain.cells.count, arcs);
}
