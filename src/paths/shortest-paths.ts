import { NONE } from '../common/none.js';
import { type Digraph, requireDigraph } from '../graph/digraph.js';

/** One source, or several: each vertex is then measured from the nearest. */
export type Sources = number | readonly number[];

/** The reads that the retroactive run and the baseline share. */
export interface ShortestPaths {
  /** Infinity when the vertex is unreachable. */
  distance(vertex: number): number;
  /** A copy of all distances, indexed by vertex number. Numbers that are no vertex hold Infinity. */
  distances(): Float64Array;
  /** The vertex before this one; null for a source or when unreachable. */
  parent(vertex: number): number | null;
  /** The arc from the parent; null for a source or when unreachable. */
  parentArc(vertex: number): number | null;
  /** The vertices from the source to this one; null when unreachable. */
  path(vertex: number): number[] | null;
  /** The arcs from the source to this vertex; null when unreachable. */
  arcPath(vertex: number): number[] | null;
}

/** Checks the arguments that start a run, and returns its distinct sources. */
export function sourceSet(graph: Digraph, sources: Sources): Set<number> {
  requireDigraph(graph);
  const isList = typeof sources === 'object' && sources !== null && Symbol.iterator in sources;
  const distinct = new Set(isList ? sources : [sources]);
  for (const source of distinct) graph.vertexSet.require(source);
  return distinct;
}

export function orNull(id: number): number | null {
  return id === NONE ? null : id;
}

/** The vertices from the root of the tree down to `vertex`. */
export function tracePath(vertex: number, parentOf: (vertex: number) => number): number[] {
  const path: number[] = [];
  for (let step = vertex; step !== NONE; step = parentOf(step)) path.push(step);
  return path.reverse();
}
