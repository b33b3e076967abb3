import { resized } from '../../common/arrays.js';
import { NONE } from '../../common/none.js';
import { TieBreaks } from '../../common/tie-breaks.js';
import type { Elements } from '../elements.js';
import { findLeaf, gapAmongTies, gapInLeaf, matchBefore } from '../sorted-tree/search.js';
import { leafOf, leafStart } from '../sorted-tree/slots.js';

/** The key and tier under which each handle is filed, and the places in the tree that follow from them. */
export class HandleOrder {
  readonly ties: TieBreaks = new TieBreaks();
  keys: Float64Array = new Float64Array(0);

  constructor(private readonly elements: Elements) {}

  reserve(limit: number): void {
    this.ties.reserve(limit);
    this.keys = resized(this.keys, limit);
  }

  set(handle: number, key: number, tier: number): void {
    this.keys[handle] = key;
    this.ties.set(handle, tier);
  }

  /** Reads only branches, unless the key is the first of a leaf. */
  leafFor(key: number, handle: number): number {
    const { tree } = this.elements;
    const leaf = findLeaf(tree, key);
    return tree.branches.key[tree.leaves.link[leaf]] === key ? leafOf(this.gapFor(key, handle)) : leaf;
  }

  gapFor(key: number, handle: number): number {
    const { elements, ties } = this;
    const { tree } = elements;
    const leaf = findLeaf(tree, key);
    elements.prefetch(leaf);
    let gap = gapInLeaf(tree, leaf, key);
    while (matchBefore(tree, gap, key) !== NONE && ties.compare(handle, elements.handleAt(gap - 1)) < 0) gap--;
    // Only ties that go on into the leaf before need a search of their own.
    if (gap !== leafStart(leaf) || tree.keyAt(gap) !== key) return gap;
    return gapAmongTies(tree, key, (slot) => ties.compare(handle, elements.handleAt(slot)) > 0);
  }
}
