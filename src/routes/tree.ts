import type { Adjacency } from '../graph/adjacency.js';
import type { Digraph } from '../graph/digraph.js';
import type { Direction } from '../paths/shortest-paths.js';

/** A finished run's shortest-path tree, for searches that build on it. It is good until the next edit, and only to read. */
export interface Tree {
  readonly graph: Digraph;
  readonly direction: Direction;
  readonly maxDistance: number;
  /** Each vertex's arcs that lead away from the sources: its arcs out, or in for the direction 'to'. */
  readonly ahead: Adjacency;
  /** Each vertex's arcs by which the run can reach it. */
  readonly behind: Adjacency;
  /** By vertex; Infinity when it is unreachable. */
  readonly distance: Float64Array;
  /** By vertex; NONE for a source that starts at its offset. It means nothing for an unreachable vertex. */
  readonly parent: Int32Array;
  /** The distance at which a source starts, also one that another reaches sooner; Infinity for any other vertex. */
  offsetOf(vertex: number): number;
  /** The arc between a vertex that has a parent and that parent. */
  parentArc(vertex: number): number;
}
