import { RetropathError, show } from '../common/errors.js';
import type { Tree } from './tree.js';
import { isSource } from './tree-routes.js';

/** Shortest paths cannot be counted, because they can go round a cycle that adds nothing. `vertex` is on that cycle. */
export class ZeroCycleError extends RetropathError {
  override name = 'ZeroCycleError';

  constructor(readonly vertex: number | string) {
    super(`the shortest paths are endless in number: ${show(vertex)} is on a cycle that adds nothing to their length`);
  }
}

export function findTiedArcs(tree: Tree, vertex: number): number[] {
  const { behind, distance } = tree;
  if (distance[vertex] === Infinity || isSource(tree, vertex)) return [];
  return behind.arcsOf(vertex).filter((arc) => {
    const other = behind.neighborBy(arc);
    return other !== vertex && distance[other] + behind.weightOf(arc) === distance[vertex];
  });
}

/** Walks back from the target, depth first, on a stack of its own because a path can be millions of arcs long. */
export function countShortestPaths(tree: Tree, target: number): bigint {
  const counts = new Map<number, bigint>();
  /** The vertices between the target and the walk's position, each with those that its tied arcs come from. */
  const entered = new Map<number, number[]>();
  const stack = [target];
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    if (counts.has(vertex)) continue;
    let before = entered.get(vertex);
    if (before === undefined) {
      before = findTiedArcs(tree, vertex).map((arc) => tree.behind.neighborBy(arc));
      entered.set(vertex, before);
      stack.push(vertex);
      for (const other of before) {
        if (entered.has(other)) throw new ZeroCycleError(other);
        stack.push(other);
      }
    } else {
      const own = isSource(tree, vertex) ? 1n : 0n;
      counts.set(
        vertex,
        before.reduce((sum, other) => sum + (counts.get(other) as bigint), own),
      );
      entered.delete(vertex);
    }
  }
  return counts.get(target) as bigint;
}
