import { resized, roomFor } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';
import { Branches, Leaves, type TieBreak } from './nodes.js';

export interface TreeOptions {
  /** Entries carry a time, and each subtree knows its earliest. */
  timed?: boolean;
  /** Without one, entries with equal keys are interchangeable. */
  tieBreak?: TieBreak;
}

/**
 * A counted B+-tree of entries (handle, key, time), ordered by key. Handles are small integers that the owner chooses,
 * and by which it deletes or retimes an entry with no search.
 * This class holds the state; `edit.ts`, `search.ts` and `build.ts` work on it. A slot that a search returns is good
 * until the next edit. Nothing here checks its arguments.
 */
export class HandleTree {
  readonly timed: boolean;
  readonly tieBreak: TieBreak | null;
  readonly leaves: Leaves;
  readonly branches: Branches = new Branches();
  /** Always a branch, even over a single leaf. */
  root = 0;
  size = 0;
  /** The branch in which the last search ended: only a hint. A branch that has been freed has no keys left to match. */
  finger = 0;
  /** By handle: its entry's leaf slot, while it has an entry. */
  slotOf: Int32Array = new Int32Array(0);

  constructor({ timed = false, tieBreak }: TreeOptions = {}) {
    this.timed = timed;
    this.tieBreak = tieBreak ?? null;
    this.leaves = new Leaves(timed);
    this.clear(1);
  }

  /** Leaves one empty leaf, with room for `leafCount` of them. */
  clear(leafCount: number): void {
    const { leaves, branches } = this;
    leaves.reset(leafCount);
    branches.reset(1 + (leafCount >> 4));
    this.size = 0;
    this.root = this.finger = branches.create(1);
    const leaf = leaves.allocate();
    const slot = this.root << 5;
    leaves.used[leaf] = leaves.unsorted[leaf] = leaves.listed[leaf] = leaves.dawn[leaf] = 0;
    leaves.link[leaf] = slot;
    branches.width[this.root] = 1;
    branches.child[slot] = leaf;
    branches.count[slot] = 0;
    branches.earliest[slot] = Infinity;
    branches.key[slot] = -Infinity;
    branches.handle[slot] = NONE;
  }

  /** Makes the handles below `limit` usable. */
  reserveHandles(limit: number): void {
    const { length } = this.slotOf;
    if (limit > length) this.slotOf = resized(this.slotOf, Math.max(limit, roomFor(length)));
  }

  /** The handle in a leaf slot, or NONE for NONE. */
  handleAt(slot: number): number {
    return slot === NONE ? NONE : this.leaves.handle[slot];
  }

  keyAt(slot: number): number {
    return this.leaves.key[slot];
  }

  timeAt(slot: number): number {
    return this.leaves.time[slot];
  }

  /** Whether the entry in one leaf slot comes strictly before that in another. Only a tie needs their handles. */
  precedes(slot: number, other: number): boolean {
    const { key, handle } = this.leaves;
    if (key[slot] !== key[other]) return key[slot] < key[other];
    return this.tieBreak !== null && this.tieBreak(handle[slot], handle[other]) < 0;
  }
}
