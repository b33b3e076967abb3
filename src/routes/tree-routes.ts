// What the searches that build on a run share. They go from a target back towards the sources, because the run's
// distances then say exactly what remains. Their routes list the source first, whatever the run's direction.
import { NONE } from '../common/none.js';
import { type Route, routeAlong } from './route.js';
import type { Search } from './search.js';
import type { Tree } from './tree.js';

/** Whether a vertex is a source that no other source reaches sooner. No route passes through one. */
export function isRoot({ parent, distance }: Tree, vertex: number): boolean {
  return parent[vertex] === NONE && distance[vertex] !== Infinity;
}

export function beginTowardsSources(search: Search, tree: Tree, isBlocked?: (vertex: number) => boolean): void {
  const { ahead, behind, distance } = tree;
  search.begin(behind, ahead, (vertex) => (isBlocked?.(vertex) ? Infinity : distance[vertex]));
}

/** The route that leaves a source by `arcPath`. Its distance starts at the source's offset. */
export function routeFrom(tree: Tree, source: number, arcPath: number[]): Route {
  const distance = arcPath.reduce((sum, arc) => sum + tree.ahead.weightOf(arc), tree.offsetOf(source));
  return { ...routeAlong(tree.ahead, source, arcPath), distance };
}

/** The tree's path to a reachable vertex, and then the arcs `onwards`. */
export function routeThrough(tree: Tree, vertex: number, onwards: number[] = []): Route {
  const arcs: number[] = [];
  let source = vertex;
  for (; tree.parent[source] !== NONE; source = tree.parent[source]) arcs.push(tree.parentArc(source));
  return routeFrom(tree, source, arcs.reverse().concat(onwards));
}

/** A copy for the user. */
export function inOrderOfTravel({ direction }: Tree, { distance, path, arcPath }: Route): Route {
  return direction === 'to'
    ? { distance, path: path.toReversed(), arcPath: arcPath.toReversed() }
    : { distance, path: path.slice(), arcPath: arcPath.slice() };
}
