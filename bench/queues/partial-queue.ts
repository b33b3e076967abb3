import type { RetroactiveQueue } from '../../src/report/queue-costs.js';
import { inTimeOrder, type Operation, simulate } from './log.js';
import { nextPriority, Treap, type TreapNode } from './treap.js';

const EXTRACTION = -1;
const STILL_THERE = 0;
const DELETED = 1;

/** An operation, keyed by its time. A bridge is a time at which the weights so far sum to 0. */
interface Node extends TreapNode<Node> {
  value: number;
  weight: typeof EXTRACTION | typeof STILL_THERE | typeof DELETED;
  sum: number;
  /** The least sum of a non-empty prefix of the subtree. */
  leastPrefix: number;
  smallestThere: Node | null;
  largestDeleted: Node | null;
}

const smaller = (a: Node | null | undefined, b: Node | null | undefined): Node | null =>
  a && (!b || a.value < b.value) ? a : (b ?? null);
const larger = (a: Node | null | undefined, b: Node | null | undefined): Node | null =>
  a && (!b || a.value > b.value) ? a : (b ?? null);

function nodeFor(key: number, value: number, weight: Node['weight']): Node {
  return {
    key,
    priority: nextPriority(),
    left: null,
    right: null,
    value,
    weight,
    sum: 0,
    leastPrefix: 0,
    smallestThere: null,
    largestDeleted: null,
  };
}

function refresh(node: Node): void {
  const { left, right, weight } = node;
  const through = (left?.sum ?? 0) + weight;
  node.sum = through + (right?.sum ?? 0);
  node.leastPrefix = Math.min(left?.leastPrefix ?? through, through, through + (right?.leastPrefix ?? 0));
  node.smallestThere = smaller(
    smaller(left?.smallestThere, right?.smallestThere),
    weight === STILL_THERE ? node : null,
  );
  node.largestDeleted = larger(larger(left?.largestDeleted, right?.largestDeleted), weight === DELETED ? node : null);
}

/** Hears when a value joins, or leaves, the values still in the queue at the end (`now`) or the extracted ones. */
export type SetListener = (set: 'now' | 'deleted', change: 'insert' | 'remove', value: number) => void;

/**
 * The partially retroactive priority queue of Demaine, Iacono and Langerman (2007): O(log m) expected for an edit at any
 * time, and it reads only the present. It need not be monotone. An extraction that finds nothing takes one of an endless
 * supply of infinite values from before all time, which `misses` counts.
 */
export class PartialQueue implements RetroactiveQueue {
  misses: number;
  private readonly treap: Treap<Node>;

  constructor(
    operations: Operation[] = [],
    private readonly tell: SetListener = () => undefined,
  ) {
    const log = inTimeOrder(operations);
    const { now, misses } = simulate(log);
    const there = new Set(now);
    this.misses = misses;
    const nodes = log.map((each) =>
      each.type === 'insert'
        ? nodeFor(each.time, each.value, there.has(each.value) ? STILL_THERE : DELETED)
        : nodeFor(each.time, 0, EXTRACTION),
    );
    this.treap = new Treap(refresh, nodes);
  }

  /** The present minimum, whatever time is asked for. */
  getMin(): number | undefined {
    return this.treap.root?.smallestThere?.value;
  }

  insert(value: number, time: number): void {
    const stays = !this.reviveOne(time, value);
    this.treap.insert(nodeFor(time, value, stays ? STILL_THERE : DELETED));
    this.tell(stays ? 'now' : 'deleted', 'insert', value);
  }

  extractMin(time: number): void {
    this.deleteOne(time);
    this.treap.insert(nodeFor(time, 0, EXTRACTION));
  }

  deleteInsert(value: number, time: number): void {
    let node = this.treap.root as Node;
    while (node.key !== time) node = (time < node.key ? node.left : node.right) as Node;
    if (node.weight === DELETED) this.deleteOne(time);
    this.treap.remove(time);
    this.tell(node.weight === DELETED ? 'deleted' : 'now', 'remove', value);
  }

  deleteExtractMin(time: number): void {
    this.reviveOne(time, -Infinity);
    this.treap.remove(time);
  }

  /** Spares the largest value deleted since the last bridge before `time`, if it is above `floor`. */
  private reviveOne(time: number, floor: number): boolean {
    const bridge = lastBridgeBefore(this.treap.root, time, this.misses);
    if (bridge === -Infinity && this.misses > 0) {
      this.misses--;
      return true;
    }
    let largest: Node | null = null;
    for (let node = this.treap.root; node !== null; node = node.key > bridge ? node.left : node.right) {
      if (node.key > bridge)
        largest = larger(larger(largest, node.right?.largestDeleted), node.weight === DELETED ? node : null);
    }
    if (largest === null || largest.value < floor) return false;
    this.move(largest, STILL_THERE);
    return true;
  }

  /** Deletes the smallest surviving value that is inserted before the first bridge from `time` on. */
  private deleteOne(time: number): void {
    let before = this.misses;
    for (let node = this.treap.root; node !== null; node = node.key <= time ? node.right : node.left) {
      if (node.key <= time) before += (node.left?.sum ?? 0) + node.weight;
    }
    const bridge = before === 0 ? time : firstBridgeAfter(this.treap.root, time, this.misses);
    let smallest: Node | null = null;
    for (let node = this.treap.root; node !== null; node = node.key <= bridge ? node.right : node.left) {
      if (node.key <= bridge)
        smallest = smaller(smaller(smallest, node.left?.smallestThere), node.weight === STILL_THERE ? node : null);
    }
    if (smallest === null) this.misses++;
    else this.move(smallest, DELETED);
  }

  private move({ key, value }: Node, weight: Node['weight']): void {
    this.treap.update(key, (node) => {
      node.weight = weight;
    });
    this.tell('now', weight === DELETED ? 'remove' : 'insert', value);
    this.tell('deleted', weight === DELETED ? 'insert' : 'remove', value);
  }
}

/** `before` is the sum of the weights left of the subtree. */
function lastBridgeBefore(node: Node | null, time: number, before: number): number {
  if (node === null || before + node.leastPrefix > 0) return -Infinity;
  if (node.key < time) {
    const through = before + (node.left?.sum ?? 0) + node.weight;
    const later = lastBridgeBefore(node.right, time, through);
    if (later > -Infinity || through === 0) return Math.max(later, node.key);
  }
  return lastBridgeBefore(node.left, time, before);
}

function firstBridgeAfter(node: Node | null, time: number, before: number): number {
  if (node === null || before + node.leastPrefix > 0) return Infinity;
  const through = before + (node.left?.sum ?? 0) + node.weight;
  if (node.key > time) {
    const earlier = firstBridgeAfter(node.left, time, before);
    if (earlier < Infinity || through === 0) return Math.min(earlier, node.key);
  }
  return firstBridgeAfter(node.right, time, through);
}
