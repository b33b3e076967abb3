import { NONE } from '../../common/none.js';
import type { Part } from './neighbors.js';

export const [MIDDLE, SOURCE, SINK] = [0, 1, 2];

/** What feeds a source that carries a path. */
const OUTSIDE = -2;

export interface Cut {
  vertices: number[];
  /** How many vertices lie on its smaller side. */
  smallerSide: number;
}

/**
 * Finds the fewest vertices that part the sources from the sinks, by laying as many paths between them as can share no
 * vertex. Think of each vertex as a way in and a way out, with room for one path between them. A search that comes to the
 * way in of a vertex that is taken must go on from the way out of the vertex that feeds it, and so reroute that path.
 */
export class Flow {
  /** By vertex: MIDDLE, SOURCE or SINK. The caller fills it. */
  readonly role: Uint8Array;
  /** By vertex: the one before it on its path, or NONE. */
  private readonly feeder: Int32Array;
  /** By vertex: the last search that came to its way in. */
  private readonly enteredIn: Int32Array;
  /** By place in the search's queue: the vertex that it leaves, the one that it entered, and the place that it came from. */
  private readonly left: Int32Array;
  private readonly entered: Int32Array;
  private readonly cameFrom: Int32Array;
  /** By place in the queue: the source at which its branch of the search began. */
  private readonly root: Int32Array;
  private queued = 0;
  private search = 0;

  constructor(capacity: number) {
    const column = (): Int32Array => new Int32Array(capacity);
    this.role = new Uint8Array(capacity);
    this.feeder = column();
    this.enteredIn = column();
    this.left = column();
    this.entered = column();
    this.cameFrom = column();
    this.root = column();
  }

  /** A least cut; null if it has more than `most` vertices. */
  leastCut(part: Part, most: number): Cut | null {
    const { role, feeder, enteredIn } = this;
    const { first, neighbor } = part;
    const count = part.vertices.length;
    feeder.fill(NONE, 0, count);
    // Only the sources that have a neighbour of another kind can start a path.
    const rim: number[] = [];
    let inner = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      if (role[vertex] !== SOURCE) continue;
      let slot = first[vertex];
      while (slot < first[vertex + 1] && role[neighbor[slot]] === SOURCE) slot++;
      if (slot < first[vertex + 1]) rim.push(vertex);
      else inner++;
    }
    for (let paths = 0, added = 1; added > 0; ) {
      added = this.addPaths(part, rim);
      paths += added;
      if (paths > most) return null;
    }
    // The last search found no path. It stopped at the vertices that it could enter but not leave.
    const isEntered = (vertex: number): boolean => role[vertex] === SOURCE || enteredIn[vertex] === this.search;
    const taken = new Set<number>();
    for (let vertex = 0; vertex < count; vertex++) if (feeder[vertex] !== NONE && isEntered(vertex)) taken.add(vertex);
    for (let place = 0; place < this.queued; place++) {
      if (feeder[this.left[place]] !== NONE) taken.delete(this.left[place]);
    }
    const sourceSide = inner + this.queued;
    return { vertices: [...taken], smallerSide: Math.min(sourceSide, count - sourceSide - taken.size) };
  }

  /** One breadth-first search from all the free sources. Their branches share no vertex, so each may add a path. */
  private addPaths({ first, neighbor }: Part, rim: readonly number[]): number {
    const { role, feeder, enteredIn, left, entered, cameFrom, root } = this;
    const search = ++this.search;
    let queued = 0;
    let added = 0;
    for (const source of rim) {
      if (feeder[source] !== NONE) continue;
      left[queued] = entered[queued] = root[queued] = source;
      cameFrom[queued++] = NONE;
    }
    for (let place = 0; place < queued; place++) {
      if (feeder[root[place]] !== NONE) continue;
      const vertex = left[place];
      if (role[vertex] === SINK) {
        this.lay(place);
        added++;
        continue;
      }
      // One step more than it has neighbours: a vertex that is taken can also be entered backwards, which frees it.
      const end = first[vertex + 1];
      for (let slot = first[vertex], last = feeder[vertex] === NONE ? end - 1 : end; slot <= last; slot++) {
        const other = slot < end ? neighbor[slot] : vertex;
        if (enteredIn[other] === search || role[other] === SOURCE) continue;
        enteredIn[other] = search;
        left[queued] = feeder[other] === NONE ? other : feeder[other];
        entered[queued] = other;
        root[queued] = root[place];
        cameFrom[queued++] = place;
      }
    }
    this.queued = queued;
    return added;
  }

  private lay(last: number): void {
    const { feeder, left, entered, cameFrom } = this;
    let place = last;
    for (; cameFrom[place] !== NONE; place = cameFrom[place]) {
      const before = left[cameFrom[place]];
      feeder[entered[place]] = before === entered[place] ? NONE : before;
    }
    feeder[entered[place]] = OUTSIDE;
  }
}
