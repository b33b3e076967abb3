import { Heap } from '../common/heap.js';
import { NONE } from '../common/none.js';
import { allowingForRounding, levelled } from './rounding.js';
import { type Route, routeAlong } from './route.js';
import { type Search, withSearch } from './search.js';
import type { Tree } from './tree.js';
import { beginTowardsSources, inOrderOfTravel, isRoot, routeThrough } from './tree-routes.js';

/** The routes that end as `route` does from its vertex number `at` on, and reach that vertex by no barred arc. */
interface Fork {
  route: Route;
  at: number;
  /** The length of that common end. */
  shared: number;
  /** Barred are the route's own arc into the fork, and those that are barred at this earlier fork in the same place. */
  earlier: Fork | null;
  /** How many vertices its next search may take. */
  budget: number;
  /** The shortest of these routes, once it is known. */
  best: Route | null;
}

/**
 * The routes to a target that repeat no vertex, shortest first: Yen's algorithm, with Lawler's split into disjoint forks.
 * A fork waits under a lower bound, and is searched only when that comes up. Most never are.
 */
export class NextShortest {
  private readonly forks: Fork[] = [];
  private readonly waiting = new Heap();
  /** The key of the fork that came up last. */
  private level = 0;
  /** The fork whose best route was given last. It is split only when another route is wanted. */
  private given: Fork | null = null;

  constructor(tree: Tree, target: number) {
    if (tree.distance[target] === Infinity) return;
    const best = routeThrough(tree, target);
    // All routes end in the target, and with no arc before its start this one bars nothing.
    const route = routeAlong(tree.ahead, target, []);
    this.add(tree, best.distance, { route, at: 0, shared: 0, earlier: null, budget: 0, best });
  }

  next(tree: Tree): Route | null {
    return withSearch(tree.graph, (search) => {
      if (this.given !== null) this.split(tree, search, this.given);
      this.given = null;
      while (this.waiting.size > 0) {
        this.level = this.waiting.leastKey;
        const fork = this.forks[this.waiting.pop()];
        if (fork.best === null) {
          this.solve(tree, search, fork);
        } else if (fork.best.distance <= tree.maxDistance) {
          this.given = fork;
          return inOrderOfTravel(tree, fork.best);
        }
      }
      return null;
    });
  }

  private add(tree: Tree, bound: number, fork: Fork): void {
    if (bound === Infinity || bound > allowingForRounding(tree.maxDistance)) return;
    this.waiting.push(levelled(bound, this.level), this.forks.push(fork) - 1);
  }

  /** Divides the other routes of a fork by the vertex at which they join its best one for good. */
  private split(tree: Tree, search: Search, whole: Fork): void {
    const { behind, distance } = tree;
    const route = whole.best as Route;
    const last = route.path.length - (whole.route.path.length - whole.at);
    beginTowardsSources(search, tree);
    blockFrom(search, route, last);
    for (let at = last, { shared } = whole; at > 0; shared += behind.weightOf(route.arcPath[--at])) {
      const vertex = route.path[at];
      search.block(vertex);
      let least = Infinity;
      for (let slot = behind.start(vertex); slot < behind.end(vertex); slot++) {
        const other = behind.neighbor[slot];
        if (behind.arc[slot] === route.arcPath[at - 1] || search.distance(other) < 0) continue;
        least = Math.min(least, distance[other] + behind.weight[slot]);
      }
      const earlier = at === last ? whole : null;
      this.add(tree, shared + least, { route, at, shared, earlier, budget: 2 * route.path.length, best: null });
    }
  }

  /**
   * Looks for a fork's best route. A fork that has none could take the whole graph to prove it, so a search that uses up
   * its budget gives way to the other forks, with a better bound and twice the budget.
   */
  private solve(tree: Tree, search: Search, fork: Fork): void {
    const { route, at } = fork;
    const barred = new Set<number>();
    for (let other: Fork | null = fork; other !== null; other = other.earlier) {
      if (other.at > 0) barred.add(other.route.arcPath[other.at - 1]);
    }
    beginTowardsSources(search, tree);
    blockFrom(search, route, at);
    search.branch(route.path[at], fork.shared, barred);
    for (let taken = 0; taken < fork.budget; taken++) {
      const vertex = search.take();
      if (vertex === NONE) return;
      if (isRoot(tree, vertex)) {
        fork.best = routeAlong(tree.ahead, vertex, search.arcsBackFrom(vertex).concat(route.arcPath.slice(at)));
        break;
      }
      search.expand(vertex);
    }
    fork.budget *= 2;
    this.add(tree, fork.best?.distance ?? search.bound, fork);
  }
}

function blockFrom(search: Search, { path }: Route, start: number): void {
  for (let at = start; at < path.length; at++) search.block(path[at]);
}
