import { resized, roomFor } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';
import { BRANCH_BITS } from './slots.js';

/** Puts a free node's link below NONE, whichever free node is next. */
const FREE = -3;

/** A number for each slot, which moves with the slot's key. */
export class Column<Values extends Float64Array | Int32Array = Float64Array> {
  constructor(public values: Values = new Float64Array(0) as Values) {}
}

export type AnyColumn = Column<Float64Array | Int32Array>;

/**
 * Nodes of one kind, as parallel typed arrays. A node's slots are packed and sorted, and between edits at least one is
 * free. Free slots have the key NaN, which no comparison accepts, so a search needs no bounds.
 */
export class Nodes {
  /** By node: the branch slot that points to it, or NONE for the root. A free node holds FREE less the next free one. */
  link: Int32Array = new Int32Array(0);
  /** By node: how many slots are in use. */
  width: Uint8Array = new Uint8Array(0);
  /** By slot: a leaf's entry has this key; under a branch slot, the first entry has. */
  key: Float64Array = new Float64Array(0);
  private firstFree = NONE;
  private everUsed = 0;

  constructor(
    readonly bits: number,
    readonly columns: AnyColumn[],
  ) {}

  /** A node with no slots in use and no parent. */
  create(): number {
    if (this.firstFree === NONE && this.everUsed === this.link.length) this.resize(roomFor(this.everUsed));
    const node = this.firstFree === NONE ? this.everUsed++ : this.firstFree;
    if (node === this.firstFree) this.firstFree = FREE - this.link[node];
    this.link[node] = NONE;
    this.setWidth(node, 0);
    return node;
  }

  release(node: number): void {
    this.link[node] = FREE - this.firstFree;
    this.firstFree = node;
  }

  isFree(node: number): boolean {
    return this.link[node] < NONE;
  }

  /** Frees every node, and keeps the memory. */
  clear(): void {
    this.firstFree = NONE;
    this.everUsed = 0;
  }

  /** The first free slot of a node. */
  end(node: number): number {
    return (node << this.bits) + this.width[node];
  }

  setWidth(node: number, width: number): void {
    this.width[node] = width;
    this.key.fill(Number.NaN, this.end(node), (node + 1) << this.bits);
  }

  /** Copies the slots from `start` up to `end`, to `target` and on. The two ranges may overlap. */
  move(target: number, start: number, end: number): void {
    const { columns } = this;
    this.key.copyWithin(target, start, end);
    for (let index = 0; index < columns.length; index++) columns[index].values.copyWithin(target, start, end);
  }

  resize(nodes: number): void {
    this.link = resized(this.link, nodes);
    this.width = resized(this.width, nodes);
    this.key = resized(this.key, nodes << this.bits);
    for (const column of this.columns) column.values = resized(column.values, nodes << this.bits);
  }
}

/** Each slot of a branch sums up one child. */
export class Branches extends Nodes {
  /** By branch: 1 when its children are leaves, and one more for each level above. */
  level: Uint8Array = new Uint8Array(0);
  /** By branch: how many entries are under it. */
  size: Int32Array = new Int32Array(0);
  child: Int32Array = new Int32Array(0);
  /** By slot: the leftmost leaf under it. */
  firstLeaf: Int32Array = new Int32Array(0);
  /** By slot: the branch's Fenwick tree of entry counts, which `counts.ts` reads and writes. */
  counts: Int32Array = new Int32Array(0);

  constructor(columns: AnyColumn[]) {
    super(BRANCH_BITS, columns);
  }

  override move(target: number, start: number, end: number): void {
    super.move(target, start, end);
    this.child.copyWithin(target, start, end);
    this.firstLeaf.copyWithin(target, start, end);
  }

  override resize(nodes: number): void {
    super.resize(nodes);
    this.level = resized(this.level, nodes);
    this.size = resized(this.size, nodes);
    this.child = resized(this.child, nodes << BRANCH_BITS);
    this.firstLeaf = resized(this.firstLeaf, nodes << BRANCH_BITS);
    this.counts = resized(this.counts, nodes << BRANCH_BITS);
  }
}
