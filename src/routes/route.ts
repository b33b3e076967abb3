import type { Adjacency } from '../graph/adjacency.js';
import type { Way } from './ends.js';

/** An arc that weighs less than this share of a route may have been lost to rounding. */
const NEGLIGIBLE = 2 ** -30;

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

/**
 * The arcs of a shortest way, less any cycles. Such a cycle adds nothing to the sum of the weights and the `offsets`, so
 * most ways need no look at their vertices.
 */
export function withoutLoops(arcs: Adjacency, { start, arcPath }: Way, offsets: number): number[] {
  let [total, lightest] = [offsets, Infinity];
  for (const arc of arcPath) {
    total += arcs.weightOf(arc);
    lightest = Math.min(lightest, arcs.weightOf(arc));
  }
  if (lightest > NEGLIGIBLE * total) return arcPath;
  const stepsToLastVisit = new Map([[start, 0]]);
  for (const [step, arc] of arcPath.entries()) stepsToLastVisit.set(arcs.neighborBy(arc), step + 1);
  const kept: number[] = [];
  for (let vertex = start; ; ) {
    const step = stepsToLastVisit.get(vertex) as number;
    if (step === arcPath.length) return kept;
    kept.push(arcPath[step]);
    vertex = arcs.neighborBy(arcPath[step]);
  }
}
