import { Heap } from '../common/heap.js';
import { NONE } from '../common/none.js';
import type { Driver } from './driver.js';

/**
 * Dijkstra's algorithm on a heap, for a first run and for starting again. It settles all within `radius`, or up to `target`,
 * and leaves what else it has reached open for the replay.
 */
export function searchAfresh(driver: Driver, radius: number, target: number): void {
  const { labels, ledger, agenda, sources } = driver;
  const heap = new Heap();
  labels.clear();
  for (const source of sources.vertices()) {
    const offset = sources.offsetOf(source);
    if (offset > driver.arcs.farthest) continue;
    labels.setKey(source, offset, 0);
    heap.push(offset, source);
  }
  labels.reachedCount = settleUpTo(driver, heap, radius, target);
  labels.linkChildren();
  while (heap.size > 0) {
    const isCurrent = heap.leastKey === labels.distance[heap.first];
    const vertex = heap.pop();
    if (!isCurrent) continue;
    ledger.noteOpened(vertex, true);
    labels.reachedCount++;
    agenda.enlist(vertex);
  }
}

/** With no subtree to keep, it sets parents alone, which saves a third of its time. Returns how many it settled. */
function settleUpTo({ arcs, labels, ledger }: Driver, heap: Heap, radius: number, target: number): number {
  const { ahead, farthest } = arcs;
  const { range, neighbor, weight } = ahead;
  const { distance, flats, parent, weight: parentWeight } = labels;
  // The vertices at the present distance whose flat is above 0. They are found in order of flat, so they need no heap.
  const level: number[] = [];
  let settled = 0;
  for (let reached = 0, nextInLevel = 0; ; ) {
    let tail: number;
    if (nextInLevel < level.length && heap.leastKey > reached) {
      tail = level[nextInLevel++];
      if (nextInLevel === level.length) nextInLevel = level.length = 0;
    } else {
      reached = heap.leastKey;
      if (heap.size === 0 || reached > (target === NONE ? radius : distance[target])) return settled;
      tail = heap.pop();
      if (reached > distance[tail]) continue;
    }
    ledger.noteOpened(tail, true);
    settled++;
    for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
      const head = neighbor[slot];
      const offered = reached + weight[slot];
      if (offered > distance[head] || offered > farthest) continue;
      const flat = offered === reached ? flats.of(tail) + 1 : 0;
      if (offered < distance[head]) {
        distance[head] = offered;
        flats.set(head, flat);
        if (flat === 0) heap.push(offered, head);
        else level.push(head);
      } else if (flat !== flats.of(head) || !labels.prefers(head, tail, weight[slot])) {
        continue;
      }
      parent[head] = tail;
      parentWeight[head] = weight[slot];
    }
  }
}
