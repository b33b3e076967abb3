import { resized } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';
import type { Elements } from '../elements.js';
import { rebalance, split } from '../sorted-tree/balance.js';
import { LEAF_FILL } from '../sorted-tree/build.js';
import { setLeafWidth } from '../sorted-tree/edit.js';
import { findLeaf, gapAmongTies, gapInLeaf, matchBefore, separatorAfter } from '../sorted-tree/search.js';
import { LEAF_SLOTS, leafOf, leafStart } from '../sorted-tree/slots.js';
import { Arrivals } from './arrivals.js';
import type { TieBreaks } from './tie-breaks.js';

/** Where a bulk move is to put each element. */
export interface Destinations {
  /** By handle; Infinity for an element that is to have no operations. */
  readonly keys: Float64Array;
  readonly tiers: TieBreaks;
  insertionTime(handle: number): number;
}

/** A larger move is sorted and merged in parts of this size, which bounds its scratch memory. */
const MOST_SORTED = 1 << 20;

/** Moves k elements at once, with one pass over each leaf that loses some and one over each that gains some. */
export class BulkMove {
  /** By handle: 1 while a move has yet to look at its present entry. */
  private isDue: Uint8Array = new Uint8Array(0);
  private readonly arrivals: Arrivals;

  constructor(
    private readonly elements: Elements,
    private readonly ties: TieBreaks,
  ) {
    this.arrivals = new Arrivals(ties);
  }

  reserve(limit: number): void {
    this.isDue = resized(this.isDue, limit);
  }

  /** Moves the first `count` handles, which are distinct. Returns how many it put in a new place. */
  move(handles: Int32Array, count: number, to: Destinations): number {
    const { tree } = this.elements;
    if (tree.size > 0) this.takeAllOut(handles, count, to);
    const { size } = tree;
    tree.leaves.reserve(Math.floor(count / LEAF_FILL));
    for (let start = 0; start < count; start += MOST_SORTED) {
      this.gather(handles, start, Math.min(count, start + MOST_SORTED), to);
      this.arrivals.sort();
      for (let next = 0; next < this.arrivals.count; ) next = this.mergeIn(next, to);
    }
    return tree.size - size;
  }

  private takeAllOut(handles: Int32Array, count: number, to: Destinations): void {
    const { isDue } = this;
    const { leafOfHandle } = this.elements;
    for (let index = 0; index < count; index++) isDue[handles[index]] = +(leafOfHandle[handles[index]] !== NONE);
    for (let index = 0; index < count; index++) {
      if (isDue[handles[index]] === 1) this.takeOut(leafOfHandle[handles[index]], to);
    }
  }

  private gather(handles: Int32Array, start: number, end: number, { keys, tiers }: Destinations): void {
    const { arrivals, ties } = this;
    const { leafOfHandle } = this.elements;
    arrivals.reset(end - start);
    for (let index = start; index < end; index++) {
      const handle = handles[index];
      if (leafOfHandle[handle] !== NONE || keys[handle] === Infinity) continue;
      ties.set(handle, tiers.of(handle));
      arrivals.add(handle, keys[handle]);
    }
  }

  /** Takes a leaf's due elements out of it. One whose place is the same stays, with its new insertion time. */
  private takeOut(leaf: number, to: Destinations): void {
    const { elements, isDue } = this;
    const { tree, leafOfHandle } = elements;
    const keys = tree.leaves.key;
    const times = elements.time.values;
    const handles = elements.handle.values;
    elements.prefetch(leaf);
    let earliestLost = Infinity;
    let earliestGained = Infinity;
    let kept = leafStart(leaf);
    while (isDue[handles[kept]] === 0) kept++;
    for (let slot = kept, end = tree.leaves.end(leaf); slot < end; slot++) {
      const handle = handles[slot];
      let time = times[slot];
      if (isDue[handle] === 1) {
        isDue[handle] = 0;
        if (time < earliestLost) earliestLost = time;
        if (keys[slot] !== to.keys[handle] || this.ties.of(handle) !== to.tiers.of(handle)) {
          leafOfHandle[handle] = NONE;
          continue;
        }
        time = to.insertionTime(handle);
        if (time < earliestGained) earliestGained = time;
      }
      keys[kept] = keys[slot];
      times[kept] = time;
      handles[kept++] = handle;
    }
    setLeafWidth(tree, leaf, kept - leafStart(leaf));
    elements.dropTime(leaf, earliestLost);
    elements.addTime(leaf, earliestGained);
    rebalance(tree, leaf, 0);
  }

  /** Merges the arrival `first` into its leaf, with as many after it as belong there and fit. Returns the next one. */
  private mergeIn(first: number, to: Destinations): number {
    const { elements, arrivals, ties } = this;
    const { tree, leafOfHandle } = elements;
    const leaf = this.leafFor(arrivals.keys[first], arrivals.handles[first]);
    elements.prefetch(leaf);
    const end = this.lastToJoin(leaf, first) + 1;
    const keys = tree.leaves.key;
    const times = elements.time.values;
    const handles = elements.handle.values;
    const start = leafStart(leaf);
    let from = tree.leaves.end(leaf) - 1;
    let earliest = Infinity;
    for (let shift = end - first; shift > 0; shift--) {
      const key = arrivals.keys[first + shift - 1];
      const handle = arrivals.handles[first + shift - 1];
      for (
        ;
        from >= start && keys[from] >= key && (keys[from] > key || ties.compare(handles[from], handle) > 0);
        from--
      ) {
        keys[from + shift] = keys[from];
        times[from + shift] = times[from];
        handles[from + shift] = handles[from];
      }
      const time = to.insertionTime(handle);
      if (time < earliest) earliest = time;
      keys[from + shift] = key;
      times[from + shift] = time;
      handles[from + shift] = handle;
      leafOfHandle[handle] = leaf;
    }
    const width = tree.leaves.width[leaf] + end - first;
    setLeafWidth(tree, leaf, width);
    elements.addTime(leaf, earliest);
    // Arrivals come in order, so none will come to the first part of a leaf that they have filled to its end.
    const endsInArrival = handles[start + width - 1] === arrivals.handles[end - 1];
    if (width === LEAF_SLOTS) split(tree, leaf, 0, endsInArrival ? LEAF_FILL : LEAF_SLOTS / 2);
    return end;
  }

  private leafFor(key: number, handle: number): number {
    const { tree } = this.elements;
    const leaf = findLeaf(tree, key);
    return tree.branches.key[tree.leaves.link[leaf]] === key
      ? leafOf(gapFor(this.elements, this.ties, key, handle))
      : leaf;
  }

  private lastToJoin(leaf: number, first: number): number {
    const { elements, arrivals } = this;
    const { branches, leaves } = elements.tree;
    const limit = Math.min(arrivals.count, first + LEAF_SLOTS - leaves.width[leaf]) - 1;
    const separator = separatorAfter(elements.tree, leaf);
    if (separator === NONE) return limit;
    const ceiling = branches.key[separator];
    let last = first;
    while (last < limit && arrivals.keys[last + 1] < ceiling) last++;
    for (; last < limit && arrivals.keys[last + 1] === ceiling; last++) {
      const tied = elements.handleAt(leafStart(branches.firstLeaf[separator]));
      if (this.ties.compare(arrivals.handles[last + 1], tied) > 0) break;
    }
    return last;
  }
}

/** The gap for an element with this key and handle. */
export function gapFor(elements: Elements, ties: TieBreaks, key: number, handle: number): number {
  const { tree } = elements;
  const leaf = findLeaf(tree, key);
  elements.prefetch(leaf);
  let gap = gapInLeaf(tree, leaf, key);
  while (matchBefore(tree, gap, key) !== NONE && ties.compare(handle, elements.handleAt(gap - 1)) < 0) gap--;
  // Only ties that go on into the leaf before need a search of their own.
  if (gap !== leafStart(leaf) || tree.keyAt(gap) !== key) return gap;
  return gapAmongTies(tree, key, (slot) => ties.compare(handle, elements.handleAt(slot)) > 0);
}
