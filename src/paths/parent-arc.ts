import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import type { Labels } from './labels.js';

/**
 * The arc with the lowest id by which a vertex's parent supports it, or NONE. It is looked up, at the cost of the lower
 * degree of the two, because storing it would slow every step of every replay.
 */
export function findParentArc(
  { outgoing, incoming }: Pick<Digraph, 'outgoing' | 'incoming'>,
  labels: Labels,
  vertex: number,
): number {
  const parent = labels.parent[vertex];
  const fromParent = outgoing.degree(parent) <= incoming.degree(vertex);
  const arcs = fromParent ? outgoing : incoming;
  const owner = fromParent ? parent : vertex;
  const other = fromParent ? vertex : parent;
  let found = NONE;
  for (let slot = arcs.start(owner); slot < arcs.end(owner); slot++) {
    const arc = arcs.arc[slot];
    if (arcs.neighbor[slot] !== other || (found !== NONE && arc > found)) continue;
    if (labels.isSupportedBy(vertex, outgoing.weightOf(arc))) found = arc;
  }
  return found;
}
