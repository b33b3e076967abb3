import { InvalidArgumentError, requireWholeNumber } from '../common/errors.js';
import { Heap } from '../common/heap.js';
import { NONE } from '../common/none.js';
import { checkOptions } from '../common/options.js';
import type { Adjacency } from '../graph/adjacency.js';
import { allowingForRounding } from './rounding.js';
import type { Route } from './route.js';
import { type Search, withSearch } from './search.js';
import type { Tree } from './tree.js';
import { beginTowardsSources, inOrderOfTravel, isRoot, routeThrough } from './tree-routes.js';

export interface AlternativesOptions {
  /** The most routes to give, the shortest included. 3 by default. */
  count?: number;
  /** No route is longer than this many times the shortest. 1.4 by default. */
  maxStretch?: number;
  /** No two routes share more than this part of the shorter one's length. 0.7 by default. */
  maxOverlap?: number;
}

/** The arcs that count as the same road as this one, itself included. */
export type SameRoad = (arc: number) => number[];

/**
 * Each candidate is the shortest way to some arc, that arc, and the shortest way on to the target. Where the two trees
 * of shortest ways run together, a route is the best there is in both directions and looks natural. So the candidates
 * are tried by how much of their length lies outside such a stretch, least first.
 */
export function findAlternatives(
  tree: Tree,
  target: number,
  options: AlternativesOptions,
  sameRoad: SameRoad = (arc) => [arc],
): Route[] {
  const { count, maxStretch, maxOverlap } = readOptions(options);
  if (tree.distance[target] === Infinity || count === 0) return [];
  const shortest = routeThrough(tree, target);
  if (count === 1) return [inOrderOfTravel(tree, shortest)];
  const longest = Math.min(tree.maxDistance, maxStretch === Infinity ? Infinity : maxStretch * shortest.distance);
  const { ahead, behind, distance } = tree;

  return withSearch(tree.graph, (search) => {
    const candidates = findCandidates(tree, search, target, allowingForRounding(longest));
    const chosen = [new Chosen(tree, search, shortest, sameRoad)];
    while (chosen.length < count && candidates.size > 0) {
      const arc = candidates.pop();
      const [before, after] = [behind.neighborBy(arc), ahead.neighborBy(arc)];
      const length = distance[before] + ahead.weightOf(arc) + search.distance(after);
      const mostShared = (other: Chosen): number => maxOverlap * Math.min(length, other.route.distance);
      if (chosen.some((other) => other.sharedVia(arc) > allowingForRounding(mostShared(other)))) continue;
      const route = routeThrough(tree, before, [arc, ...search.arcsBackFrom(after)]);
      if (route.distance > longest || route.distance === Infinity) continue;
      if (new Set(route.path).size < route.path.length) continue;
      if (chosen.every((other) => other.differsFrom(route, maxOverlap))) {
        chosen.push(new Chosen(tree, search, route, sameRoad));
      }
    }
    return chosen.map(({ route }) => inOrderOfTravel(tree, route)).sort((a, b) => a.distance - b.distance);
  });
}

function readOptions(options: AlternativesOptions): Required<AlternativesOptions> {
  checkOptions('alternatives', options, ['count', 'maxStretch', 'maxOverlap']);
  const { count = 3, maxStretch = 1.4, maxOverlap = 0.7 } = options;
  requireWholeNumber('the count option', count, Number.MAX_SAFE_INTEGER);
  if (typeof maxStretch !== 'number' || !(maxStretch >= 1)) {
    throw new InvalidArgumentError('the maxStretch option', maxStretch, 'a number from 1 to Infinity');
  }
  if (typeof maxOverlap !== 'number' || !(maxOverlap >= 0 && maxOverlap <= 1)) {
    throw new InvalidArgumentError('the maxOverlap option', maxOverlap, 'a number from 0 to 1');
  }
  return { count, maxStretch, maxOverlap };
}

/** Searches back over all that lies on a route of at most `longest`, and queues one arc for each candidate. */
function findCandidates(tree: Tree, search: Search, target: number, longest: number): Heap {
  const { ahead, behind, distance, parent } = tree;
  const taken: number[] = [];
  beginTowardsSources(search, tree);
  search.start(target);
  while (search.peek() !== NONE && search.bound <= longest) {
    const vertex = search.take();
    if (isRoot(tree, vertex)) continue;
    taken.push(vertex);
    search.expand(vertex);
  }

  const candidates = new Heap();
  /** By vertex: how far the two trees run together from it. */
  const together = new Float64Array(tree.graph.vertexLimit);
  for (const vertex of taken) {
    const onward = search.arcTo(vertex);
    const next = onward === NONE ? NONE : ahead.neighborBy(onward);
    if (next !== NONE && parent[next] === vertex) together[vertex] = distance[next] - distance[vertex] + together[next];
    for (let slot = behind.start(vertex); slot < behind.end(vertex); slot++) {
      const [arc, before] = [behind.arc[slot], behind.neighbor[slot]];
      const length = distance[before] + behind.weight[slot] + search.distance(vertex);
      if (length > longest || length === Infinity || before === next || before === vertex) continue;
      // A route through an arc of the search's own tree is also the route through an earlier arc.
      const isRepeat = !isRoot(tree, before) && search.distance(before) < Infinity && search.arcTo(before) === arc;
      if (!isRepeat) candidates.push(length - together[vertex], arc);
    }
  }
  return candidates;
}

/** A route that has been accepted, and how much the candidates share with it. */
class Chosen {
  private readonly arcs: Set<number>;
  private readonly sharedBefore: (vertex: number) => number;
  private readonly sharedAfter: (vertex: number) => number;

  constructor(
    private readonly tree: Tree,
    search: Search,
    readonly route: Route,
    sameRoad: SameRoad,
  ) {
    const { ahead, behind, parent } = tree;
    this.arcs = new Set(route.arcPath.flatMap(sameRoad));
    this.sharedBefore = this.sharedAlong(behind, (vertex) => (parent[vertex] === NONE ? NONE : tree.parentArc(vertex)));
    this.sharedAfter = this.sharedAlong(ahead, (vertex) => search.arcTo(vertex));
  }

  /** The length that it shares with the candidate through `arc`, in O(1) amortised. */
  sharedVia(arc: number): number {
    const { ahead, behind } = this.tree;
    return this.sharedBefore(behind.neighborBy(arc)) + this.shared(arc) + this.sharedAfter(ahead.neighborBy(arc));
  }

  differsFrom({ distance, arcPath }: Route, maxOverlap: number): boolean {
    const shared = arcPath.reduce((sum, arc) => sum + this.shared(arc), 0);
    return shared <= maxOverlap * Math.min(distance, this.route.distance) && arcPath.some((arc) => !this.arcs.has(arc));
  }

  private shared(arc: number): number {
    return this.arcs.has(arc) ? this.tree.ahead.weightOf(arc) : 0;
  }

  /** Sums what is shared on the way from a vertex to the root of a tree, and remembers the sums that it passes. */
  private sharedAlong(arcs: Adjacency, arcUp: (vertex: number) => number): (vertex: number) => number {
    const sums = new Float64Array(arcs.vertexCapacity);
    const isKnown = new Uint8Array(arcs.vertexCapacity);
    return (start) => {
      const passed: [vertex: number, arc: number][] = [];
      let top = start;
      while (isKnown[top] === 0) {
        isKnown[top] = 1;
        const arc = arcUp(top);
        if (arc === NONE) break;
        passed.push([top, arc]);
        top = arcs.neighborBy(arc);
      }
      let sum = sums[top];
      for (const [vertex, arc] of passed.reverse()) {
        sum += this.shared(arc);
        sums[vertex] = sum;
      }
      return sum;
    };
  }
}
