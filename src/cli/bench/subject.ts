import type { Update } from '../../formats/updates/updates.js';
import type { Digraph } from '../../graph/digraph.js';

/** What `bench` has read from a graph's file or a street map, and the words in which its report speaks of it. */
export interface Subject {
  graph: Digraph;
  /** The graph has each edge as two arcs, and an edit changes both. */
  undirected: boolean;
  comments: string[];
  /** Where the weights come from. */
  weights: string;
  /** What one edit changes, in the plural. */
  edited: string;
  /** Those of `--source` and `--updates`. */
  source?: number;
  edits?: Update[];
  /** Undefined where a vertex goes by its number. */
  nameOf(vertex: number): string | undefined;
}
