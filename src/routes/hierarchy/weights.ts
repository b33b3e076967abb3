import { resized, roomFor } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';
import type { Digraph } from '../../graph/digraph.js';
import type { Shape } from './shape.js';

/**
 * The weights of a hierarchy. A link is an edge in one direction: link e leads up edge e, and link `edgeCount + e` leads
 * down it. A link weighs the least of the graph's own arcs between its ends and the ways round its lower triangles.
 *
 * On a tie an arc wins, and then the lowest triangle. So no link stands for a way that goes round a cycle of weight 0.
 */
export class Weights {
  /** By link. */
  readonly weight: Float64Array;
  /** Two for each link: the link down and the link up that it stands for, or else NONE and its arc. */
  readonly halves: Int32Array;
  /** Three for each arc id: the ends that it had at the last `loadArcs`, and their link. Finding links is most of that work. */
  private known: Int32Array;

  constructor(
    readonly graph: Digraph,
    readonly shape: Shape,
  ) {
    this.weight = new Float64Array(2 * shape.edgeCount);
    this.halves = new Int32Array(4 * shape.edgeCount);
    this.known = new Int32Array(3 * graph.arcLimit);
  }

  /** The link between two different vertices; NONE if the hierarchy does not join them. */
  linkBetween(from: number, to: number): number {
    const { shape } = this;
    if (from >= shape.nodeCount || to >= shape.nodeCount) return NONE;
    const start = shape.nodeOf[from];
    const end = shape.nodeOf[to];
    if (start < end) return shape.edgeBetween(start, end);
    const edge = shape.edgeBetween(end, start);
    return edge === NONE ? NONE : shape.edgeCount + edge;
  }

  set(link: number, weight: number, firstHalf: number, secondHalf: number): void {
    this.weight[link] = weight;
    this.halves[2 * link] = firstHalf;
    this.halves[2 * link + 1] = secondHalf;
  }

  /** Starts afresh, from the arcs alone. Returns the open arcs that have no link. `addTriangles` must follow. */
  loadArcs(): number[] {
    const { graph, weight } = this;
    const { range, neighbor, arc, weight: arcWeight } = graph.outgoing;
    const strays: number[] = [];
    if (this.known.length < 3 * graph.arcLimit) this.known = resized(this.known, 3 * roomFor(graph.arcLimit));
    const { known } = this;
    weight.fill(Infinity);
    this.halves.fill(NONE);
    for (let vertex = 0, limit = graph.vertexLimit; vertex < limit; vertex++) {
      for (let slot = range[2 * vertex], end = range[2 * vertex + 1]; slot < end; slot++) {
        if (neighbor[slot] === vertex || arcWeight[slot] === Infinity) continue;
        const at = 3 * arc[slot];
        if (known[at] !== vertex || known[at + 1] !== neighbor[slot]) {
          known[at] = vertex;
          known[at + 1] = neighbor[slot];
          known[at + 2] = this.linkBetween(vertex, neighbor[slot]);
        }
        const link = known[at + 2];
        if (link === NONE) strays.push(arc[slot]);
        else if (arcWeight[slot] < weight[link]) this.set(link, arcWeight[slot], NONE, arc[slot]);
      }
    }
    return strays;
  }

  /** Works out every link, from the bottom up. */
  addTriangles(): void {
    const { weight, halves } = this;
    const { nodeCount, edgeCount, height, firstUp, headDepth, firstDown, downEdge, downTail } = this.shape;
    // The edge from the node in hand to its ancestor at each depth.
    const edgeTo = new Int32Array(height);
    for (let node = 0; node < nodeCount; node++) {
      for (let edge = firstUp[node]; edge < firstUp[node + 1]; edge++) edgeTo[headDepth[edge]] = edge;
      for (let slot = firstDown[node]; slot < firstDown[node + 1]; slot++) {
        const near = downEdge[slot];
        const nearUp = weight[near];
        const nearDown = weight[edgeCount + near];
        for (let far = near + 1, end = firstUp[downTail[slot] + 1]; far < end; far++) {
          const up = edgeTo[headDepth[far]];
          const wayUp = nearDown + weight[far];
          if (wayUp < weight[up]) {
            weight[up] = wayUp;
            halves[2 * up] = edgeCount + near;
            halves[2 * up + 1] = far;
          }
          const down = edgeCount + up;
          const wayDown = weight[edgeCount + far] + nearUp;
          if (wayDown < weight[down]) {
            weight[down] = wayDown;
            halves[2 * down] = edgeCount + far;
            halves[2 * down + 1] = near;
          }
        }
      }
    }
  }

  /**
   * The arcs that some links stand for. Halves lie all over memory, so it splits the links level by level, which lets the
   * processor fetch many at once.
   */
  unpack(links: readonly number[]): number[] {
    const { halves } = this;
    // A forest. Once an item has been read, it holds the index of its first half, or else the complement of its arc.
    const items = [...links];
    for (let index = 0; index < items.length; index++) {
      const first = halves[2 * items[index]];
      const second = halves[2 * items[index] + 1];
      items[index] = first === NONE ? ~second : items.length;
      if (first !== NONE) items.push(first, second);
    }
    const arcs: number[] = [];
    const waiting = items.slice(0, links.length).reverse();
    while (waiting.length > 0) {
      let item = waiting.pop() as number;
      for (; item >= 0; item = items[item]) waiting.push(items[item + 1]);
      arcs.push(~item);
    }
    return arcs;
  }
}
