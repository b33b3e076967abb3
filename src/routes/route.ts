import type { Adjacency } from '../graph/adjacency.js';

/** A way through a graph, in the order of travel. */
export interface Route {
  distance: number;
  path: number[];
  arcPath: number[];
}

/** The route that leaves `start` by `arcPath`. Its weights are added in that order, as a run from `start` adds them. */
export function routeAlong(arcs: Adjacency, start: number, arcPath: number[]): Route {
  const path = [start];
  let distance = 0;
  for (const arc of arcPath) {
    path.push(arcs.neighborBy(arc));
    distance += arcs.weightOf(arc);
  }
  return { distance, path, arcPath };
}
