import { resized, roomFor } from '../common/arrays.js';

/** A node is the offset of its record: eight 32-bit words, so that it costs one cache miss. Its time takes the first two. */
const RECORD = 8;
/** The two children. A free node links to the next one by the first. */
const EARLIER = 2;
const LATER = 3;
const SLACK = 4;
/** The least slack in the node's subtree. */
const LEAST = 5;
/** Still to be added to everything under the node. */
const PENDING = 6;
const HEIGHT = 7;

/** Node 0 is the empty tree. */
const EMPTY = 0;

/**
 * Stairs by time, each with a slack, in an AVL tree. Adding to the slack of all stairs after a time is O(log m), and the
 * least slack is at the root. A node's numbers leave out what is pending in its ancestors.
 */
export class StairsTree {
  size = 0;
  private times: Float64Array = new Float64Array(0);
  private words: Int32Array = new Int32Array(0);
  private root = EMPTY;
  private firstFree = EMPTY;

  /** Builds the tree in O(count) from stairs in time order. */
  constructor(times: number[], slacks: number[]) {
    this.resize(times.length + 1);
    const build = (from: number, to: number): number => {
      if (from === to) return EMPTY;
      const middle = (from + to) >> 1;
      const node = this.create(times[middle], slacks[middle]);
      this.words[node + EARLIER] = build(from, middle);
      this.words[node + LATER] = build(middle + 1, to);
      return this.refresh(node);
    };
    this.root = build(0, times.length);
  }

  get leastSlack(): number {
    return this.words[this.root + LEAST];
  }

  /** The earliest stair whose slack is below 0. There must be one. */
  firstBroken(): { time: number; slack: number } {
    for (let node = this.root; ; ) {
      this.pushDown(node);
      const earlier = this.words[node + EARLIER];
      if (earlier !== EMPTY && this.words[earlier + LEAST] < 0) node = earlier;
      else if (this.words[node + SLACK] < 0) return { time: this.times[node >> 1], slack: this.words[node + SLACK] };
      else node = this.words[node + LATER];
    }
  }

  /** The time of the earliest stair after `time`. There must be one. */
  nextAfter(time: number): number {
    let found = Infinity;
    for (let node = this.root; node !== EMPTY; node = this.words[node + EARLIER + +(this.times[node >> 1] <= time)]) {
      if (this.times[node >> 1] > time) found = this.times[node >> 1];
    }
    return found;
  }

  addAfter(time: number, change: number, node: number = this.root): void {
    if (node === EMPTY) return;
    const isAfter = this.times[node >> 1] > time;
    if (isAfter) {
      this.words[node + SLACK] += change;
      this.addToAll(this.words[node + LATER], change);
    }
    this.addAfter(time, change, this.words[node + EARLIER + +!isAfter]);
    this.refreshLeast(node);
  }

  insert(time: number, slack: number): void {
    this.root = this.insertUnder(this.root, this.create(time, slack));
  }

  remove(time: number): void {
    this.root = this.removeUnder(this.root, time);
  }

  private insertUnder(node: number, fresh: number): number {
    if (node === EMPTY) return fresh;
    this.pushDown(node);
    const link = node + EARLIER + +(this.times[fresh >> 1] > this.times[node >> 1]);
    this.words[link] = this.insertUnder(this.words[link], fresh);
    return this.rebalance(node);
  }

  private removeUnder(node: number, time: number): number {
    this.pushDown(node);
    if (time !== this.times[node >> 1]) {
      const link = node + EARLIER + +(time > this.times[node >> 1]);
      this.words[link] = this.removeUnder(this.words[link], time);
    } else if (this.words[node + EARLIER] === EMPTY || this.words[node + LATER] === EMPTY) {
      const only = this.words[node + EARLIER] + this.words[node + LATER];
      this.words[node + EARLIER] = this.firstFree;
      this.firstFree = node;
      this.size--;
      return only;
    } else {
      let next = this.words[node + LATER];
      for (; this.words[next + EARLIER] !== EMPTY; next = this.words[next + EARLIER]) this.pushDown(next);
      this.times[node >> 1] = this.times[next >> 1];
      this.words[node + SLACK] = this.words[next + SLACK];
      this.words[node + LATER] = this.removeUnder(this.words[node + LATER], this.times[next >> 1]);
    }
    return this.rebalance(node);
  }

  private rebalance(node: number): number {
    const lean = this.ofChild(node, LATER, HEIGHT) - this.ofChild(node, EARLIER, HEIGHT);
    if (Math.abs(lean) < 2) return this.refresh(node);
    const [outer, inner] = lean > 0 ? [LATER, EARLIER] : [EARLIER, LATER];
    const tall = this.words[node + outer];
    if (this.ofChild(tall, inner, HEIGHT) > this.ofChild(tall, outer, HEIGHT))
      this.words[node + outer] = this.lift(tall, inner, outer);
    return this.lift(node, outer, inner);
  }

  /** Rotates a node's child on `side` into its place. */
  private lift(node: number, side: number, otherSide: number): number {
    const lifted = this.words[node + side];
    this.pushDown(node);
    this.pushDown(lifted);
    this.words[node + side] = this.words[lifted + otherSide];
    this.words[lifted + otherSide] = this.refresh(node);
    return this.refresh(lifted);
  }

  private addToAll(node: number, change: number): void {
    if (node === EMPTY) return;
    this.words[node + SLACK] += change;
    this.words[node + LEAST] += change;
    this.words[node + PENDING] += change;
  }

  private pushDown(node: number): void {
    const change = this.words[node + PENDING];
    if (change === 0) return;
    this.addToAll(this.words[node + EARLIER], change);
    this.addToAll(this.words[node + LATER], change);
    this.words[node + PENDING] = 0;
  }

  private refresh(node: number): number {
    this.words[node + HEIGHT] = 1 + Math.max(this.ofChild(node, EARLIER, HEIGHT), this.ofChild(node, LATER, HEIGHT));
    this.refreshLeast(node);
    return node;
  }

  private refreshLeast(node: number): void {
    const below = Math.min(this.ofChild(node, EARLIER, LEAST), this.ofChild(node, LATER, LEAST));
    this.words[node + LEAST] = Math.min(this.words[node + SLACK], below + this.words[node + PENDING]);
  }

  private ofChild(node: number, side: number, field: number): number {
    return this.words[this.words[node + side] + field];
  }

  private create(time: number, slack: number): number {
    const node = this.firstFree === EMPTY ? RECORD * (this.size + 1) : this.firstFree;
    if (node === this.words.length) this.resize(roomFor(node / RECORD));
    if (node === this.firstFree) this.firstFree = this.words[node + EARLIER];
    this.size++;
    this.times[node >> 1] = time;
    this.words[node + SLACK] = this.words[node + LEAST] = slack;
    this.words[node + PENDING] = this.words[node + EARLIER] = this.words[node + LATER] = 0;
    this.words[node + HEIGHT] = 1;
    return node;
  }

  private resize(nodes: number): void {
    this.times = resized(this.times, (nodes * RECORD) / 2);
    this.words = new Int32Array(this.times.buffer);
    // Above every real slack, with room for what is pending.
    this.words[EMPTY + LEAST] = 2 ** 30;
  }
}
