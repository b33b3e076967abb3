import { nextPriority, type TreapNode } from './treap.js';

/** A point (time, key), and a node of the tree. */
interface Node extends TreapNode<Node> {
  time: number;
  /** The earliest point of this subtree that no ancestor holds. */
  top: Node | null;
  /** Whether this node's own point is nobody's top. */
  resting: boolean;
}

/**
 * McCreight's priority search tree: a search tree by value, and a heap by time. A rotation costs O(log n), and a treap
 * makes O(1) of them for each edit, so edits and queries are O(log n) expected.
 */
export class PrioritySearchTree {
  private root: Node | null = null;

  insert(key: number, time: number): void {
    const point: Node = { key, time, priority: nextPriority(), left: null, right: null, top: null, resting: false };
    this.root = attach(this.root, point);
    sink(this.root, point);
  }

  remove(key: number): void {
    let holder = this.root as Node;
    while (holder.top?.key !== key && holder.key !== key) holder = childToward(holder, key) as Node;
    if (holder.top?.key === key) refill(holder);
    else holder.resting = false;
    this.root = detach(this.root as Node, key);
  }

  /** The smallest value above `floor` whose time is at most `time`, or Infinity. */
  lowest(floor: number, time: number, node = this.root, ceiling = Infinity): number {
    if (node === null || node.top === null || node.top.time > time) return ceiling;
    let best = node.top.key > floor ? Math.min(ceiling, node.top.key) : ceiling;
    if (node.key > floor) {
      if (node.resting && node.time <= time) best = Math.min(best, node.key);
      best = this.lowest(floor, time, node.left, best);
    }
    return node.key < best ? this.lowest(floor, time, node.right, best) : best;
  }
}

function childToward(node: Node, key: number): Node | null {
  return key < node.key ? node.left : node.right;
}

/** Puts a point into the heap under `node`. */
function sink(node: Node, point: Node): void {
  const loser = node.top !== null && node.top.time <= point.time ? point : node.top;
  if (loser !== point) node.top = point;
  if (loser !== null) passDown(node, loser);
}

function passDown(node: Node, point: Node): void {
  if (point === node) node.resting = true;
  else sink(childToward(node, point.key) as Node, point);
}

function timeOf(child: Node | null): number {
  return child?.top?.time ?? Infinity;
}

/** Replaces a node's top by the earliest point below. */
function refill(node: Node): void {
  const child = timeOf(node.left) < timeOf(node.right) ? node.left : node.right;
  if (node.resting && node.time <= timeOf(child)) {
    node.top = node;
    node.resting = false;
  } else {
    node.top = child?.top ?? null;
    if (child?.top) refill(child);
  }
}

/** Lifts a child above its parent. Both hand their tops down first, and take new ones afterwards. */
function rotate(parent: Node, child: Node): Node {
  if (parent.top !== null) passDown(parent, parent.top);
  if (child.top !== null) passDown(child, child.top);
  if (child === parent.left) [parent.left, child.right] = [child.right, parent];
  else [parent.right, child.left] = [child.left, parent];
  refill(parent);
  refill(child);
  return child;
}

function setChild(node: Node, key: number, child: Node | null): void {
  if (key < node.key) node.left = child;
  else node.right = child;
}

function attach(node: Node | null, added: Node): Node {
  if (node === null) return added;
  const child = attach(childToward(node, added.key), added);
  setChild(node, added.key, child);
  return child.priority > node.priority ? rotate(node, child) : node;
}

/** Rotates a node, whose own point is gone, down to a leaf, and drops it. */
function detach(node: Node, key: number): Node | null {
  let top = node;
  if (node.key === key) {
    const child = (node.left?.priority ?? -1) > (node.right?.priority ?? -1) ? node.left : node.right;
    if (child === null) return null;
    top = rotate(node, child);
  }
  setChild(top, key, detach(childToward(top, key) as Node, key));
  return top;
}
