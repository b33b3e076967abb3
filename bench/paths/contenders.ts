import DynamicDijkstra from 'dynamic-dijkstra';
import { MultiDirectedGraph } from 'graphology';
import { singleSource } from 'graphology-shortest-path/dijkstra.js';
import createGraph from 'ngraph.graph';
import ngraphPath from 'ngraph.path';
import { toGraphology } from '../../src/graphology/index.js';
import { type Digraph, dijkstra, RetroactiveDijkstra } from '../../src/index.js';

export interface Edit {
  arc: number;
  weight: number;
}

/** What became of the vertices that an update moved. */
export interface Work {
  carried: number;
  throughQueue: number;
  onHeap: number;
}

/** One library, with its own copy of the graph. */
export interface Solver {
  /** Makes the edits, and brings the answer up to date. */
  update(edits: Edit[]): Work | undefined;
  /** Its answer now, or undefined for a vertex that it does not answer for. */
  distance(vertex: number): number | undefined;
  /** Only for a solver that can leave the repair to the next update. */
  edit?(edits: Edit[]): void;
  /** Only for a solver that can follow its source. */
  moveSource?(vertex: number): void;
}

export interface Contender {
  name: string;
  /** How many single edits it is given, from the first on, on a graph of New York's size. */
  mostEdits: number;
  /** The largest batch that it is timed on. */
  largestBatch: number;
  /** Builds the library's graph. The function that it returns does the first run. */
  load(graph: Digraph, source: number, target: number): () => Solver;
}

/** Unless `replays`, an update makes every distance final and leaves the history's moves waiting. */
function retropath(name: string, history: boolean, replays: boolean): Contender {
  return {
    name,
    mostEdits: Infinity,
    largestBatch: Infinity,
    load(original, source) {
      const graph = original.copy();
      return () => {
        const run = new RetroactiveDijkstra(graph, source, { history });
        const { tally } = run.driver;
        const repair = (): Work | undefined => {
          if (!replays) return void run.finish();
          const { carried } = run.replay();
          return { carried, throughQueue: tally.opened - tally.openedOnHeap, onHeap: tally.openedOnHeap };
        };
        const edit = (edits: Edit[]): void => {
          for (const { arc, weight } of edits) graph.setArcWeight(arc, weight);
        };
        return {
          edit,
          update(edits) {
            edit(edits);
            return repair();
          },
          moveSource(vertex) {
            run.setSources(vertex);
            repair();
          },
          distance: (vertex) => run.distance(vertex),
        };
      };
    },
  };
}

/** A library that answers by starting again. */
function fromScratch<Answer>(
  edit: (edit: Edit) => void,
  solve: () => Answer,
  read: (answer: Answer, vertex: number) => number | undefined,
): () => Solver {
  return () => {
    let answer = solve();
    return {
      update(edits) {
        for (const each of edits) edit(each);
        answer = solve();
        return undefined;
      },
      distance: (vertex) => read(answer, vertex),
    };
  };
}

/** For libraries that return paths only, or keep one edge between two nodes. */
class Weights {
  private readonly weights: Float64Array;

  constructor(private readonly graph: Digraph) {
    this.weights = Float64Array.from({ length: graph.arcCount }, (_, arc) => graph.weight(arc));
  }

  set({ arc, weight }: Edit): void {
    this.weights[arc] = weight;
  }

  between(from: number, to: number): number {
    return Math.min(...this.graph.arcsBetween(from, to).map((arc) => this.weights[arc]));
  }

  along(path: (string | number)[] | undefined): number {
    if (!path?.length) return Infinity;
    return path.reduce<number>(
      (sum, to, step) => (step === 0 ? 0 : sum + this.between(Number(path[step - 1]), Number(to))),
      0,
    );
  }
}

export const DISTANCES = retropath('retropath, distances', true, false);
export const WITH_HISTORY = retropath('retropath, history', true, true);
export const WITHOUT_HISTORY = retropath('retropath, history off', false, true);

export const BASELINE: Contender = {
  name: 'our baseline, again',
  mostEdits: 20,
  largestBatch: Infinity,
  load(original, source) {
    const graph = original.copy();
    return fromScratch(
      ({ arc, weight }) => graph.setArcWeight(arc, weight),
      () => dijkstra(graph, source),
      (paths, vertex) => paths.distance(vertex),
    );
  },
};

export const GRAPHOLOGY: Contender = {
  name: 'graphology-shortest-path, again',
  mostEdits: 1,
  largestBatch: 0,
  load(original, source) {
    const graph = toGraphology(original, MultiDirectedGraph);
    const weights = new Weights(original);
    const edit = (each: Edit): void => {
      graph.setEdgeAttribute(each.arc, 'weight', each.weight);
      weights.set(each);
    };
    // Summing all its paths would take minutes, so every hundredth is checked.
    return fromScratch(
      edit,
      () => singleSource(graph, String(source)),
      (paths, vertex) => (vertex % 100 === 0 ? weights.along(paths[vertex]) : undefined),
    );
  },
};

/** It finds one path at a time, so it is asked for one target only, by its fastest exact finder. */
export const NGRAPH: Contender = {
  name: 'ngraph.path, one target',
  mostEdits: 5,
  largestBatch: 0,
  load(original, source, target) {
    const graph = createGraph<undefined, { weight: number }>({ multigraph: true });
    const weights = new Weights(original);
    for (let vertex = original.firstVertex; vertex < original.vertexLimit; vertex++) graph.addNode(vertex);
    const links = Array.from({ length: original.arcCount }, (_, arc) =>
      graph.addLink(original.tail(arc), original.head(arc), { weight: original.weight(arc) }),
    );
    const finder = ngraphPath.nba(graph, { oriented: true, distance: (_from, _to, link) => link.data.weight });
    const edit = (each: Edit): void => {
      links[each.arc].data.weight = each.weight;
      weights.set(each);
    };
    return fromScratch(
      edit,
      () => finder.find(source, target),
      (path, vertex) => (vertex === target ? weights.along(path.map(({ id }) => id).reverse()) : undefined),
    );
  },
};

/** Plain sums. Its own `simple` rules change zero weights, and check each minimum twice. */
const PLAIN_SUMS = {
  initial: () => 0,
  min: (a?: number, b?: number) => (a == null || (b != null && b < a) ? b : a),
  add: (distance?: number, weight?: number) => (distance == null || weight == null ? undefined : distance + weight),
  expand: (distance: number | undefined, most: number) => distance != null && distance < most,
  isAdd: () => true,
  isRemove: () => false,
};

/** It keeps one edge between two nodes, so it gets the lightest of parallel arcs. It has no batches. */
export const DYNAMIC_DIJKSTRA: Contender = {
  name: 'dynamic-dijkstra',
  mostEdits: Infinity,
  // Edit by edit, a larger one would take minutes.
  largestBatch: 1000,
  load(original, source) {
    const traverser = DynamicDijkstra(PLAIN_SUMS);
    const weights = new Weights(original);
    const forward: Record<string, Record<string, number>> = {};
    for (let arc = 0; arc < original.arcCount; arc++) {
      const [from, to] = [original.tail(arc), original.head(arc)];
      forward[from] ??= {};
      forward[from][to] = weights.between(from, to);
    }
    const backward = traverser.reverse(forward);
    return () => {
      const hops = traverser.traverse(forward, backward, Infinity, String(source));
      return {
        update(edits) {
          for (const edit of edits) {
            const [from, to] = [original.tail(edit.arc), original.head(edit.arc)];
            weights.set(edit);
            const weight = weights.between(from, to);
            if (weight !== forward[from][to])
              traverser.update(forward, backward, hops, Infinity, String(source), String(from), String(to), weight);
          }
          return undefined;
        },
        distance: (vertex) => hops[vertex] ?? Infinity,
      };
    };
  },
};
