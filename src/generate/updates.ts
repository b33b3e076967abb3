import { InvalidArgumentError, RetropathError } from '../common/errors.js';
import { type Random, randomBelow, seededRandom } from '../common/random.js';
import type { Update } from '../formats/updates/updates.js';
import type { Digraph } from '../graph/digraph.js';
import { dijkstra } from '../paths/dijkstra.js';

export const UPDATE_KINDS = ['random', 'tree', 'closures', 'jam', 'mixed'] as const;
export type UpdateKind = (typeof UPDATE_KINDS)[number];

export interface UpdatesRequest {
  kind: UpdateKind;
  /** How many edits. Queries come on top. */
  count: number;
  seed: number;
  /** The root of the tree, for the kind `tree`. */
  source: number;
  /** Adds a query of a random vertex after every so many edits. */
  queryEvery?: number;
  /** The edits will each be applied to both directions of an edge. */
  undirected?: boolean;
}

/** At most so many arcs are closed at once. */
const MOST_CLOSED = 20;
const JAM_ARCS = 50;

/** Seeded edits for a graph as read from its file. The graph must stay as it is while they are drawn. */
export function* generateUpdates(graph: Digraph, request: UpdatesRequest): Generator<Update> {
  const { kind, count, source, queryEvery = Infinity } = request;
  if (graph.arcCount === 0) throw new InvalidArgumentError('the number of arcs', 0, 'at least 1 to make edits from');
  const random = seededRandom(request.seed);
  const edits = new Edits(graph, random, request.undirected ?? false)[kind](source);
  for (let made = 1; made <= count; made++) {
    yield edits.next().value;
    if (made % queryEvery === 0)
      yield { type: 'query', vertex: graph.firstVertex + randomBelow(random, graph.vertexCount) };
  }
}

/** Each kind is an endless series. New weights always start from the first one, so they do not drift. */
class Edits {
  constructor(
    private readonly graph: Digraph,
    private readonly next: Random,
    private readonly undirected: boolean,
  ) {}

  /** Any arc, to between half and twice its weight. */
  *random(): Generator<Update> {
    for (;;) yield this.reweigh(this.anyArc(), 0.5, 2);
  }

  /** The same, on the arcs of the first shortest-path tree. */
  *tree(source: number): Generator<Update> {
    const { graph } = this;
    const paths = dijkstra(graph, source);
    const arcs = new Int32Array(graph.vertexLimit);
    let count = 0;
    for (let vertex = graph.firstVertex; vertex < graph.vertexLimit; vertex++) {
      const arc = paths.parentArc(vertex);
      if (arc !== null) arcs[count++] = arc;
    }
    if (count === 0) throw new RetropathError('the source reaches no other vertex, so its tree has no arcs to edit');
    for (;;) yield this.reweigh(arcs[randomBelow(this.next, count)], 0.5, 2);
  }

  /** Closes arcs, and reopens each a little later. */
  *closures(): Generator<Update> {
    const closed: number[] = [];
    for (;;) {
      const arc = this.anyArc();
      if (closed.includes(arc) || this.next() < closed.length / MOST_CLOSED) {
        yield this.reweigh(closed.shift() as number, 1, 1);
      } else {
        closed.push(arc);
        yield { type: 'setArcWeight', arc, weight: Infinity };
      }
    }
  }

  /** A jam spreads from a random arc, slowing each by two to five times, and clears; then another. */
  *jam(): Generator<Update> {
    for (;;) {
      const jammed = new Set([this.anyArc()]);
      for (const arc of jammed) {
        for (const behind of this.graph.inArcs(this.graph.tail(arc))) if (jammed.size < JAM_ARCS) jammed.add(behind);
      }
      for (const arc of jammed) yield this.reweigh(arc, 2, 5);
      for (const arc of jammed) yield this.reweigh(arc, 1, 1);
    }
  }

  /** Raises, lowers, closes, adds and deletes, in equal shares. */
  *mixed(): Generator<Update> {
    const { graph } = this;
    const deletedPairs = new Set<string>();
    for (;;) {
      const arc = this.anyArc();
      const [from, to] = [graph.tail(arc), graph.head(arc)];
      const pair = this.undirected && to < from ? `${to} ${from}` : `${from} ${to}`;
      const choice = randomBelow(this.next, 5);
      if (deletedPairs.delete(pair)) {
        yield { type: 'addArc', from, to, weight: graph.weight(arc) };
      } else if (choice === 0) {
        deletedPairs.add(pair);
        yield { type: 'removeArc', from, to };
      } else if (choice === 1) {
        yield this.shortcutFrom(arc);
      } else {
        const weight = choice === 2 ? Infinity : choice === 3 ? this.scaled(arc, 1, 4) : this.scaled(arc, 0.25, 1);
        yield { type: 'setWeight', from, to, weight };
      }
    }
  }

  /** A new arc to a vertex two steps on. */
  private shortcutFrom(arc: number): Update {
    const { graph } = this;
    const onward = graph.outArcs(graph.head(arc));
    const second = onward[randomBelow(this.next, onward.length)] ?? arc;
    return { type: 'addArc', from: graph.tail(arc), to: graph.head(second), weight: this.scaled(arc, 1, 2) };
  }

  private anyArc(): number {
    return randomBelow(this.next, this.graph.arcLimit);
  }

  private reweigh(arc: number, least: number, most: number): Update {
    return { type: 'setArcWeight', arc, weight: this.scaled(arc, least, most) };
  }

  /** A whole weight stays whole, and a positive one positive. */
  private scaled(arc: number, least: number, most: number): number {
    const first = this.graph.weight(arc);
    const weight = first * (least + (most - least) * this.next());
    return Number.isInteger(first) ? Math.max(Math.min(first, 1), Math.round(weight)) : weight;
  }
}
