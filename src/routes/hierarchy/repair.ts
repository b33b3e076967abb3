import { Heap } from '../../common/heap.js';
import { NONE } from '../../common/none.js';
import { firstAtLeast } from './shape.js';
import type { Weights } from './weights.js';

/** Why a link waits: it has a new weight that the links above have not seen, or it must be worked out again. */
const [LOWERED, DOUBTED] = [1, 2];

/** Brings the weights up to date after a few edits, lowest link first, and goes only as far as they change. */
export class Repair {
  /** Links, by edge. */
  private readonly waiting = new Heap();
  /** By link: LOWERED, DOUBTED, both, or 0 if it does not wait. */
  private readonly reasons: Uint8Array;
  /** How many triangles and arcs the present repair has looked at. */
  private work = 0;

  constructor(private readonly weights: Weights) {
    this.reasons = new Uint8Array(weights.weight.length);
  }

  /** How many links wait. */
  get size(): number {
    return this.waiting.size;
  }

  /** Notes that an arc between the link's ends has changed. */
  doubt(link: number): void {
    this.enqueue(link, DOUBTED);
  }

  clear(): void {
    while (this.waiting.size > 0) this.reasons[this.waiting.pop()] = 0;
  }

  /** Returns false, with the weights unusable, once it has done more than `mostWork`. */
  finish(mostWork: number): boolean {
    const { waiting, reasons } = this;
    const { weight } = this.weights;
    for (this.work = 0; waiting.size > 0; ) {
      if (this.work > mostWork) return false;
      const link = waiting.pop();
      const reason = reasons[link];
      const before = weight[link];
      reasons[link] = 0;
      if (reason & DOUBTED) this.workOut(link);
      if (reason & LOWERED || weight[link] !== before) this.passOn(link, before);
    }
    return true;
  }

  private enqueue(link: number, reason: number): void {
    const { edgeCount } = this.weights.shape;
    if (this.reasons[link] === 0) this.waiting.push(link < edgeCount ? link : link - edgeCount, link);
    this.reasons[link] |= reason;
  }

  /** Works a link out from its arcs and its lower triangles. */
  private workOut(link: number): void {
    const { weights } = this;
    const { weight } = weights;
    const { edgeCount, tail, head, vertexAt, firstDown, downEdge, downTail } = weights.shape;
    const from = link < edgeCount ? tail[link] : head[link - edgeCount];
    const to = link < edgeCount ? head[link] : tail[link - edgeCount];
    this.takeLightestArc(link, vertexAt[from], vertexAt[to]);
    // The triangles are the tails that both ends have. One end may have far more, so skip to where the two overlap.
    const fromEnd = firstDown[from + 1];
    const toEnd = firstDown[to + 1];
    if (firstDown[from] === fromEnd || firstDown[to] === toEnd) return;
    let fromSlot = firstAtLeast(downTail, firstDown[from], fromEnd, downTail[firstDown[to]]);
    let toSlot = firstAtLeast(downTail, firstDown[to], toEnd, downTail[firstDown[from]]);
    this.work -= fromSlot + toSlot;
    while (fromSlot < fromEnd && toSlot < toEnd) {
      const fromTail = downTail[fromSlot];
      const toTail = downTail[toSlot];
      if (fromTail === toTail) {
        const down = edgeCount + downEdge[fromSlot];
        const way = weight[down] + weight[downEdge[toSlot]];
        if (way < weight[link]) weights.set(link, way, down, downEdge[toSlot]);
      }
      fromSlot += +(fromTail <= toTail);
      toSlot += +(toTail <= fromTail);
    }
    this.work += fromSlot + toSlot;
  }

  private takeLightestArc(link: number, from: number, to: number): void {
    const { weights } = this;
    const { outgoing, incoming } = weights.graph;
    const isFromTail = outgoing.degree(from) <= incoming.degree(to);
    const arcs = isFromTail ? outgoing : incoming;
    const owner = isFromTail ? from : to;
    const other = isFromTail ? to : from;
    weights.set(link, Infinity, NONE, NONE);
    for (let slot = arcs.start(owner), end = arcs.end(owner); slot < end; slot++) {
      if (arcs.neighbor[slot] === other && arcs.weight[slot] < weights.weight[link]) {
        weights.set(link, arcs.weight[slot], NONE, arcs.arc[slot]);
      }
    }
    this.work += arcs.degree(owner);
  }

  /** Offers a link's new weight to each link that has it as a half of a lower triangle. */
  private passOn(link: number, before: number): void {
    const { edgeCount, tail, head, firstUp, firstDown, downEdge, downTail } = this.weights.shape;
    const isUp = link < edgeCount;
    const edge = isUp ? link : link - edgeCount;
    const node = head[edge];
    const start = firstUp[tail[edge]];
    const end = firstUp[tail[edge] + 1];
    // The third corner of such a triangle is another head of the same tail: first those below the node, then those above.
    let slot = start < edge ? firstAtLeast(downTail, firstDown[node], firstDown[node + 1], head[start]) : 0;
    for (let other = start; other < edge; other++) {
      if (downTail[slot] !== head[other]) slot = firstAtLeast(downTail, slot, firstDown[node + 1], head[other]);
      const across = downEdge[slot++];
      if (isUp) this.offer(across, link, edgeCount + other, before);
      else this.offer(edgeCount + across, link, other, before);
    }
    for (let other = edge + 1, across = firstUp[node]; other < end; other++) {
      while (head[across] !== head[other]) across++;
      if (isUp) this.offer(edgeCount + across, link, edgeCount + other, before);
      else this.offer(across, link, other, before);
    }
    this.work += end - start;
  }

  /** Offers `link` the way by two halves, of which the changed one weighed `before`. */
  private offer(link: number, changed: number, other: number, before: number): void {
    const { weight, halves } = this.weights;
    const way = weight[changed] + weight[other];
    // Most triangles lost before and still do, and need no look at the halves.
    if (way > weight[link] && before + weight[other] > weight[link]) return;
    const down = Math.max(changed, other);
    const up = Math.min(changed, other);
    if (way < weight[link]) {
      this.weights.set(link, way, down, up);
      this.enqueue(link, LOWERED);
    } else if (way > weight[link]) {
      if (halves[2 * link] === down) this.enqueue(link, DOUBTED);
    } else if (down < halves[2 * link]) {
      this.weights.set(link, way, down, up);
    }
  }
}
