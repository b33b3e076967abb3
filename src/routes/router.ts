import {
  ConcurrentEditError,
  InvalidArgumentError,
  requireFunction,
  requireWholeNumber,
  show,
} from '../common/errors.js';
import { NONE } from '../common/none.js';
import { checkOptions } from '../common/options.js';
import { type Digraph, requireDigraph } from '../graph/digraph.js';
import { Landmarks } from './landmarks.js';
import { type Route, routeAlong } from './route.js';
import { type Estimate, type Search, withSearch } from './search.js';

const MAX_LANDMARKS = 64;
/** How many vertices one end takes before the other may have its turn. Changing ends each time is harder on the cache. */
const TURN = 128;

export interface RouterOptions {
  /** How many landmarks guide the searches. Each keeps two runs, which every edit must repair. None by default. */
  landmarks?: number;
}

export interface RouteOptions<Vertex = number> {
  /** A lower bound on the distance from a vertex to the destination. One that is too high can give a longer route. */
  heuristic?: (vertex: Vertex) => number;
}

/** Shortest routes between any two vertices of a graph that may change between the questions. */
export class Router {
  private readonly landmarks: Landmarks | null;

  constructor(
    readonly graph: Digraph,
    options: RouterOptions = {},
  ) {
    requireDigraph(graph);
    checkOptions('Router', options, ['landmarks']);
    const { landmarks = 0 } = options;
    requireWholeNumber('the landmarks option', landmarks, MAX_LANDMARKS);
    this.landmarks = landmarks === 0 ? null : new Landmarks(graph, landmarks);
  }

  /** A shortest route; null when there is none. */
  route(from: number, to: number, options: RouteOptions = {}): Route | null {
    const { graph } = this;
    graph.vertexSet.require(from);
    graph.vertexSet.require(to);
    const heuristic = readHeuristic(options, (vertex) => vertex);
    const byLandmarks = this.landmarks?.estimate(from, to) ?? null;
    const estimate = heuristic === undefined ? byLandmarks : combine(graph, heuristic, byLandmarks);
    const arcPath = withSearch(graph, (forward) => {
      forward.begin(graph.outgoing, graph.incoming, estimate);
      forward.start(from);
      if (estimate !== null) return searchUntil(forward, to);
      return withSearch(graph, (backward) => {
        backward.begin(graph.incoming, graph.outgoing, null);
        backward.start(to);
        return meet(forward, backward);
      });
    });
    return arcPath && routeAlong(graph.outgoing, from, arcPath);
  }
}

/** Checks the options of `route`, and gives their heuristic with a check on each result. `name` gives its argument. */
export function readHeuristic<Vertex>(
  options: RouteOptions<Vertex>,
  name: (vertex: number) => Vertex,
): Estimate | undefined {
  checkOptions('route', options, ['heuristic']);
  const { heuristic } = options;
  if (heuristic === undefined) return undefined;
  requireFunction('the heuristic option', heuristic);
  return (vertex) => {
    const least = heuristic(name(vertex));
    if (typeof least === 'number' && !Number.isNaN(least)) return least;
    throw new InvalidArgumentError(`the result of heuristic(${show(name(vertex))})`, least, 'a number');
  };
}

function combine(graph: Digraph, heuristic: Estimate, byLandmarks: Estimate | null): Estimate {
  const edits = graph.journal.end;
  return (vertex) => {
    const least = heuristic(vertex);
    if (graph.journal.end !== edits) throw new ConcurrentEditError('the heuristic of route() edited the graph');
    return Math.max(least, byLandmarks === null ? 0 : byLandmarks(vertex));
  };
}

function searchUntil(search: Search, goal: number): number[] | null {
  for (let vertex = search.take(); vertex !== NONE; vertex = search.take()) {
    if (vertex === goal) return search.arcsBackFrom(goal).reverse();
    search.expand(vertex);
  }
  return null;
}

/** Grows the search with the shorter front, until no route can beat the best one through a vertex that both reached. */
function meet(forward: Search, backward: Search): number[] | null {
  let shortest = Infinity;
  let middle = NONE;
  for (let taken = 0, search = forward; forward.bound + backward.bound < shortest; taken++) {
    if (taken % TURN === 0) search = forward.front <= backward.front ? forward : backward;
    const vertex = search.take();
    if (vertex === NONE) break;
    const through = forward.distance(vertex) + backward.distance(vertex);
    if (through < shortest) {
      shortest = through;
      middle = vertex;
    }
    search.expand(vertex);
  }
  return middle === NONE ? null : forward.arcsBackFrom(middle).reverse().concat(backward.arcsBackFrom(middle));
}
