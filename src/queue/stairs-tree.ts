import { resized, roomFor } from '../common/arrays.js';

/** Node 0 is the empty tree. */
const EMPTY = 0;

/**
 * Stairs by time, each with a slack, in an AVL tree. Adding to the slack of all stairs after a time is O(log m), and the
 * least slack is at the root. A node's numbers leave out what is `pending` in its ancestors.
 */
export class StairsTree {
  size = 0;
  private time: Float64Array = new Float64Array(1);
  private slack: Int32Array = new Int32Array(1);
  /** The least slack in the node's subtree. */
  private least: Int32Array = new Int32Array(1);
  /** Still to be added to everything under the node. */
  private pending: Int32Array = new Int32Array(1);
  /** Node n has its earlier child at `2 * n` and its later child at `2 * n + 1`. A free node links to the next. */
  private child: Int32Array = new Int32Array(2);
  private height: Uint8Array = new Uint8Array(1);
  private root = EMPTY;
  private firstFree = EMPTY;

  /** Builds the tree in O(count) from stairs in time order. */
  constructor(times: number[], slacks: number[]) {
    this.resize(times.length + 1);
    const build = (from: number, to: number): number => {
      if (from === to) return EMPTY;
      const middle = (from + to) >> 1;
      const node = this.create(times[middle], slacks[middle]);
      this.child[2 * node] = build(from, middle);
      this.child[2 * node + 1] = build(middle + 1, to);
      return this.refresh(node);
    };
    this.root = build(0, times.length);
  }

  get leastSlack(): number {
    return this.least[this.root];
  }

  /** The earliest stair whose slack is below 0. There must be one. */
  firstBroken(): { time: number; slack: number } {
    for (let node = this.root; ; ) {
      this.pushDown(node);
      const earlier = this.child[2 * node];
      if (earlier !== EMPTY && this.least[earlier] < 0) node = earlier;
      else if (this.slack[node] < 0) return { time: this.time[node], slack: this.slack[node] };
      else node = this.child[2 * node + 1];
    }
  }

  /** The time of the earliest stair after `time`. There must be one. */
  nextAfter(time: number): number {
    let found = Infinity;
    for (let node = this.root; node !== EMPTY; node = this.child[2 * node + +(this.time[node] <= time)]) {
      if (this.time[node] > time) found = this.time[node];
    }
    return found;
  }

  addAfter(time: number, change: number, node: number = this.root): void {
    if (node === EMPTY) return;
    const isAfter = this.time[node] > time;
    if (isAfter) {
      this.slack[node] += change;
      this.addToAll(this.child[2 * node + 1], change);
    }
    this.addAfter(time, change, this.child[2 * node + +!isAfter]);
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
    const link = 2 * node + +(this.time[fresh] > this.time[node]);
    this.child[link] = this.insertUnder(this.child[link], fresh);
    return this.rebalance(node);
  }

  private removeUnder(node: number, time: number): number {
    const { child } = this;
    this.pushDown(node);
    if (time !== this.time[node]) {
      const link = 2 * node + +(time > this.time[node]);
      child[link] = this.removeUnder(child[link], time);
    } else if (child[2 * node] === EMPTY || child[2 * node + 1] === EMPTY) {
      const only = child[2 * node] + child[2 * node + 1];
      child[2 * node] = this.firstFree;
      this.firstFree = node;
      this.size--;
      return only;
    } else {
      let next = child[2 * node + 1];
      for (; child[2 * next] !== EMPTY; next = child[2 * next]) this.pushDown(next);
      this.time[node] = this.time[next];
      this.slack[node] = this.slack[next];
      child[2 * node + 1] = this.removeUnder(child[2 * node + 1], this.time[next]);
    }
    return this.rebalance(node);
  }

  private rebalance(node: number): number {
    const { child, height } = this;
    const lean = height[child[2 * node + 1]] - height[child[2 * node]];
    if (Math.abs(lean) < 2) return this.refresh(node);
    const side = +(lean > 0);
    const tall = child[2 * node + side];
    if (height[child[2 * tall + 1 - side]] > height[child[2 * tall + side]]) {
      child[2 * node + side] = this.lift(tall, 1 - side);
    }
    return this.lift(node, side);
  }

  /** Rotates a node's child on `side` into its place. */
  private lift(node: number, side: number): number {
    const { child } = this;
    const lifted = child[2 * node + side];
    this.pushDown(node);
    this.pushDown(lifted);
    child[2 * node + side] = child[2 * lifted + 1 - side];
    child[2 * lifted + 1 - side] = this.refresh(node);
    return this.refresh(lifted);
  }

  private addToAll(node: number, change: number): void {
    if (node === EMPTY) return;
    this.slack[node] += change;
    this.least[node] += change;
    this.pending[node] += change;
  }

  private pushDown(node: number): void {
    const change = this.pending[node];
    if (change === 0) return;
    this.addToAll(this.child[2 * node], change);
    this.addToAll(this.child[2 * node + 1], change);
    this.pending[node] = 0;
  }

  private refresh(node: number): number {
    this.height[node] = 1 + Math.max(this.height[this.child[2 * node]], this.height[this.child[2 * node + 1]]);
    this.refreshLeast(node);
    return node;
  }

  private refreshLeast(node: number): void {
    const below = Math.min(this.least[this.child[2 * node]], this.least[this.child[2 * node + 1]]);
    this.least[node] = Math.min(this.slack[node], below + this.pending[node]);
  }

  private create(time: number, slack: number): number {
    const node = this.firstFree === EMPTY ? this.size + 1 : this.firstFree;
    if (node === this.time.length) this.resize(roomFor(node));
    if (node === this.firstFree) this.firstFree = this.child[2 * node];
    this.size++;
    this.time[node] = time;
    this.slack[node] = this.least[node] = slack;
    this.pending[node] = this.child[2 * node] = this.child[2 * node + 1] = 0;
    this.height[node] = 1;
    return node;
  }

  private resize(nodes: number): void {
    this.time = resized(this.time, nodes);
    this.slack = resized(this.slack, nodes);
    this.least = resized(this.least, nodes);
    this.pending = resized(this.pending, nodes);
    this.child = resized(this.child, 2 * nodes);
    this.height = resized(this.height, nodes);
    // Above every real slack, with room for what is pending.
    this.least[EMPTY] = 2 ** 30;
  }
}
