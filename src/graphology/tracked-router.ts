import type { AbstractGraph, Attributes } from 'graphology-types';
import { type RouteOptions, Router, type RouterOptions, readHeuristic } from '../routes/router.js';
import { Follower } from './follower.js';
import { type EdgeRoute, Mirror, type NodeKey } from './mirror.js';
import { type EdgeWeight, readOptions, type WeightOptions } from './weights.js';

export type TrackRoutesOptions<
  Node extends Attributes = Attributes,
  Edge extends Attributes = Attributes,
> = WeightOptions<Node, Edge> & RouterOptions;

/** Shortest routes between any two nodes of a graphology graph, which it follows as it changes. */
export function trackRoutes<Node extends Attributes, Edge extends Attributes>(
  graph: AbstractGraph<Node, Edge>,
  options: TrackRoutesOptions<Node, Edge> | EdgeWeight<Node, Edge> = {},
): TrackedRouter {
  return new TrackedRouter(
    graph as AbstractGraph,
    readOptions<TrackRoutesOptions>('trackRoutes', options, ['landmarks']),
  );
}

/** A Router, by node and edge key. */
export class TrackedRouter {
  private readonly follower: Follower<{ mirror: Mirror; router: Router }>;

  /** @internal */
  constructor(graph: AbstractGraph, options: TrackRoutesOptions) {
    const mirror = new Mirror(graph, options);
    this.follower = new Follower({ mirror, router: new Router(mirror.digraph, { landmarks: options.landmarks }) });
  }

  /** A shortest route; null when there is none. */
  route(from: NodeKey, to: NodeKey, options: RouteOptions<string> = {}): EdgeRoute | null {
    const { mirror, router } = this.follower.current;
    const heuristic = readHeuristic(options, (vertex) => mirror.keyOf[vertex]);
    const route = router.route(mirror.vertex(from), mirror.vertex(to), { heuristic });
    return route && mirror.route(route);
  }

  /** Looks at the whole graph again, after changes that graphology does not announce. */
  resync(): void {
    this.follower.live.mirror.marks.markEverything();
  }

  /** Stops following the graph and frees the router's memory. Later calls throw. */
  kill(): void {
    this.follower.kill();
  }
}
