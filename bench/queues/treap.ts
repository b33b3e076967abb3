import { seededRandom } from '../../src/common/random.js';

export const nextPriority = seededRandom(1);

export interface TreapNode<Node> {
  key: number;
  priority: number;
  left: Node | null;
  right: Node | null;
}

/** A search tree with distinct keys and O(log n) expected depth. `refresh` sums up a node from its children. */
export class Treap<Node extends TreapNode<Node>> {
  root: Node | null = null;

  /** Takes any first nodes in order of key, and builds in O(n). */
  constructor(
    private readonly refresh: (node: Node) => void,
    sorted: Node[] = [],
  ) {
    const spine: Node[] = [];
    for (const node of sorted) {
      while (spine.length > 0 && spine[spine.length - 1].priority < node.priority)
        node.left = this.fresh(spine.pop() as Node);
      if (spine.length > 0) spine[spine.length - 1].right = node;
      spine.push(node);
    }
    while (spine.length > 0) this.root = this.fresh(spine.pop() as Node);
  }

  insert(node: Node): void {
    this.root = this.insertUnder(this.root, node);
  }

  remove(key: number): void {
    this.root = this.removeUnder(this.root as Node, key);
  }

  /** Calls `change` on the node with this key, and refreshes its ancestors. */
  update(key: number, change: (node: Node) => void, node = this.root as Node): void {
    if (key === node.key) change(node);
    else this.update(key, change, (key < node.key ? node.left : node.right) as Node);
    this.refresh(node);
  }

  private insertUnder(node: Node | null, added: Node): Node {
    if (node === null) return this.fresh(added);
    if (added.key < node.key) {
      const left = this.insertUnder(node.left, added);
      node.left = left.priority > node.priority ? left.right : left;
      if (left.priority <= node.priority) return this.fresh(node);
      left.right = this.fresh(node);
      return this.fresh(left);
    }
    const right = this.insertUnder(node.right, added);
    node.right = right.priority > node.priority ? right.left : right;
    if (right.priority <= node.priority) return this.fresh(node);
    right.left = this.fresh(node);
    return this.fresh(right);
  }

  private removeUnder(node: Node, key: number): Node | null {
    if (key === node.key) return this.join(node.left, node.right);
    if (key < node.key) node.left = this.removeUnder(node.left as Node, key);
    else node.right = this.removeUnder(node.right as Node, key);
    return this.fresh(node);
  }

  private join(left: Node | null, right: Node | null): Node | null {
    if (left === null || right === null) return left ?? right;
    if (left.priority > right.priority) {
      left.right = this.join(left.right, right);
      return this.fresh(left);
    }
    right.left = this.join(left, right.left);
    return this.fresh(right);
  }

  private fresh(node: Node): Node {
    this.refresh(node);
    return node;
  }
}
