import { nextPriority, Treap, type TreapNode } from './treap.js';

interface Node extends TreapNode<Node> {
  size: number;
}

const nodeFor = (key: number): Node => ({ key, priority: nextPriority(), left: null, right: null, size: 1 });

function refresh(node: Node): void {
  node.size = 1 + (node.left?.size ?? 0) + (node.right?.size ?? 0);
}

/** A set of numbers with rank and select. */
export class OrderStatisticTree {
  private readonly treap: Treap<Node>;

  constructor(sorted: number[] = []) {
    this.treap = new Treap(refresh, sorted.map(nodeFor));
  }

  get size(): number {
    return this.treap.root?.size ?? 0;
  }

  insert(key: number): void {
    this.treap.insert(nodeFor(key));
  }

  remove(key: number): void {
    this.treap.remove(key);
  }

  countUpTo(key: number): number {
    let count = 0;
    for (let node = this.treap.root; node !== null; node = node.key <= key ? node.right : node.left) {
      if (node.key <= key) count += 1 + (node.left?.size ?? 0);
    }
    return count;
  }

  /** The key that has `rank` smaller ones. */
  select(rank: number): number {
    for (let node = this.treap.root as Node, left = rank; ; ) {
      const smaller = node.left?.size ?? 0;
      if (left === smaller) return node.key;
      node = (left < smaller ? node.left : node.right) as Node;
      if (left > smaller) left -= smaller + 1;
    }
  }
}
