import { type AlternativesOptions, findAlternatives } from '../routes/alternatives.js';
import { type Closure, Closures } from '../routes/closures.js';
import { type Detour, findDetours } from '../routes/detours.js';
import { NextShortest } from '../routes/next-shortest.js';
import type { Route } from '../routes/route.js';
import { stepsOver } from '../routes/steps.js';
import { countShortestPaths, findTiedArcs } from '../routes/ties.js';
import type { Tree } from '../routes/tree.js';
import { WatchedRun } from '../routes/watched-run.js';

/**
 * Shortest paths that stay current as the graph changes. Edit the graph and read the run: each read first repairs what
 * the edits since the last one changed, as far as it needs. The graph does not know its runs, so a run that is dropped
 * needs no clean-up.
 */
export class RetroactiveDijkstra extends WatchedRun {
  /** Every arc by which a vertex gets its distance, lowest id first, without loops. Empty for a source. */
  tiedArcs(vertex: number): number[] {
    return findTiedArcs(this.treeWith(vertex), vertex);
  }

  /** How many shortest paths a vertex has. Throws a ZeroCycleError when a cycle that adds nothing lies on them. */
  countPaths(vertex: number): bigint {
    return countShortestPaths(this.treeWith(vertex), vertex);
  }

  /** The routes to `target` that repeat no vertex, shortest first, each found when it is asked for. */
  routes(target: number): IterableIterator<Route> {
    this.graph.vertexSet.require(target);
    return stepsOver(this, 'routes', (tree) => new NextShortest(tree, target));
  }

  /** The shortest route to `target`, and a few others that are not much longer and share little. */
  alternatives(target: number, options: AlternativesOptions = {}): Route[] {
    return findAlternatives(this.treeWith(target), target, options);
  }

  /** For each arc of `arcPath(target)`: the target's distance with that arc alone closed. */
  detours(target: number): Detour[] {
    return findDetours(this.treeWith(target), target);
  }

  /** For each arc of the tree, lowest id first: what closing it alone would do. Each is found when it is asked for. */
  closures(): IterableIterator<Closure> {
    return stepsOver(this, 'closures', (tree) => new Closures(tree, this.sources));
  }

  private treeWith(vertex: number): Tree {
    this.graph.vertexSet.require(vertex);
    return this.tree();
  }
}
