import { resized, roomFor } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';

/** Every node has 32 slots, so one 32-bit mask describes them all. Node n owns the slots from `n << 5`. */
export const WIDTH = 32;
/** A time before every other. */
export const DAWN = -Infinity;

/** Orders two entries with equal keys, by their handles: negative when `a` comes first. */
export type TieBreak = (a: number, b: number) => number;

/** The position of a mask's lowest bit. */
export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** Nodes of one kind, as parallel typed arrays. */
abstract class NodePool {
  /** By node: the branch slot that points to it, or NONE for the root. A free node holds the next free one. */
  link: Int32Array = new Int32Array(0);
  /** By node: the slots with an entry at dawn in or under them. */
  dawn: Int32Array = new Int32Array(0);
  /** By slot: a leaf's entry has this key; under a branch slot, the first entry has. */
  key: Float64Array = new Float64Array(0);
  /** By slot: that same entry's handle. */
  handle: Int32Array = new Int32Array(0);
  private firstFree = NONE;
  private everUsed = 0;

  allocate(): number {
    const node = this.firstFree;
    if (node !== NONE) {
      this.firstFree = this.link[node];
      return node;
    }
    if (this.everUsed === this.link.length) this.resize(roomFor(this.everUsed));
    return this.everUsed++;
  }

  release(node: number): void {
    this.link[node] = this.firstFree;
    this.firstFree = node;
  }

  /** Frees every node, and makes room for `count` of them and some splits. */
  reset(count: number): void {
    this.firstFree = NONE;
    this.everUsed = 0;
    if (count <= this.link.length) return;
    // Dropping the old arrays first saves copying them.
    this.resize(0);
    this.resize(count + (count >> 2));
  }

  protected resize(nodes: number): void {
    this.link = resized(this.link, nodes);
    this.dawn = resized(this.dawn, nodes);
    this.key = resized(this.key, nodes * WIDTH);
    this.handle = resized(this.handle, nodes * WIDTH);
  }
}

/**
 * A leaf's entries sit in any of its slots and never shift, so an edit is a few bit operations. Their order is a
 * separate list of at most 32 bytes, which `sortLeaf` brings up to date for the reads that need it.
 */
export class Leaves extends NodePool {
  /** By slot: the entry's time. Empty in a tree without times. */
  time: Float64Array = new Float64Array(0);
  /** By leaf: the slots that hold an entry. */
  used: Int32Array = new Int32Array(0);
  /** By leaf: the slots filled since `order` was last brought up to date. */
  unsorted: Int32Array = new Int32Array(0);
  /** From `leaf << 5` on: positions within the leaf, in order of their entries. May name slots freed since. */
  order: Uint8Array = new Uint8Array(0);
  /** By leaf: the length of its list in `order`. */
  listed: Uint8Array = new Uint8Array(0);

  /** By leaf: the position of an entry with its earliest time, so that other entries can go without a look at theirs. */
  earliestAt: Uint8Array = new Uint8Array(0);

  constructor(private readonly timed: boolean) {
    super();
  }

  protected override resize(nodes: number): void {
    super.resize(nodes);
    if (this.timed) this.time = resized(this.time, nodes * WIDTH);
    this.used = resized(this.used, nodes);
    this.unsorted = resized(this.unsorted, nodes);
    this.order = resized(this.order, nodes * WIDTH);
    this.listed = resized(this.listed, nodes);
    this.earliestAt = resized(this.earliestAt, nodes);
  }
}

/**
 * A branch's slots are packed and sorted; each sums up one child. Unused slots have the key NaN, which no comparison
 * accepts, so a search needs no bounds. The slots on the tree's left edge name no entry: their key is -Infinity.
 */
export class Branches extends NodePool {
  /** By branch: how many slots are in use. */
  width: Uint8Array = new Uint8Array(0);
  /** By branch: 1 when its children are leaves, and one more for each level above. */
  level: Uint8Array = new Uint8Array(0);
  child: Int32Array = new Int32Array(0);
  /** By slot: how many entries are under it. */
  count: Int32Array = new Int32Array(0);
  /** By slot: the earliest time under it, dawn aside. */
  earliest: Float64Array = new Float64Array(0);

  /** A branch with no children and no parent. */
  create(level: number): number {
    const branch = this.allocate();
    this.level[branch] = level;
    this.link[branch] = NONE;
    this.dawn[branch] = 0;
    this.truncate(branch, 0);
    return branch;
  }

  truncate(branch: number, width: number): void {
    this.width[branch] = width;
    this.key.fill(Number.NaN, (branch << 5) + width, (branch + 1) << 5);
    if (width < WIDTH) this.dawn[branch] &= ~(-1 << width);
  }

  protected override resize(nodes: number): void {
    super.resize(nodes);
    this.width = resized(this.width, nodes);
    this.level = resized(this.level, nodes);
    this.child = resized(this.child, nodes * WIDTH);
    this.count = resized(this.count, nodes * WIDTH);
    this.earliest = resized(this.earliest, nodes * WIDTH);
  }
}
