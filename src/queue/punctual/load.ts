import type { Elements } from '../elements.js';
import { rebuildTree } from '../sorted-tree/build.js';
import type { Destinations } from './bulk-move.js';
import type { HandleOrder } from './handle-order.js';

/**
 * Fills an empty tree straight from handles that are in order of key, as a run from scratch leaves them. That needs no
 * scratch memory, whose first use is much of a first run's time. Returns false, with the tree untouched, for any other order.
 */
export function loadInOrder(elements: Elements, order: HandleOrder, handles: Int32Array, to: Destinations): boolean {
  if (!sortTies(handles, to)) return false;
  const { keys, tiers } = to;
  const { tree, time, handle: handleColumn } = elements;
  order.keys.set(keys);
  rebuildTree(tree, handles.length, (first, start, end) => {
    for (let rank = start, slot = first; rank < end; rank++, slot++) {
      const handle = handles[rank];
      tree.leaves.key[slot] = keys[handle];
      time.values[slot] = to.insertionTime(handle);
      handleColumn.values[slot] = handle;
      order.ties.set(handle, tiers.of(handle));
    }
  });
  return true;
}

/** Sorts each stretch of equal keys. Returns false on meeting a key that is out of order or infinite. */
function sortTies(handles: Int32Array, { keys, tiers }: Destinations): boolean {
  const compare = tiers.hasTiers ? (a: number, b: number): number => tiers.compare(a, b) : undefined;
  for (let start = 0, previous = -Infinity, end = 1; start < handles.length; start = end++) {
    const first = handles[start];
    const key = keys[first];
    if (key < previous || key === Infinity) return false;
    while (end < handles.length && keys[handles[end]] === key) end++;
    if (end - start > 2) {
      handles.subarray(start, end).sort(compare);
    } else if (end - start === 2 && tiers.compare(first, handles[start + 1]) > 0) {
      handles[start] = handles[start + 1];
      handles[start + 1] = first;
    }
    previous = key;
  }
  return true;
}
