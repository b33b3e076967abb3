import { NONE } from '../../common/none.js';

/**
 * Finds an item's elements by identity. Any number of items can tie in value and time, and the tree could only tell
 * them apart by going through them all.
 */
export class ItemIndex<Item> {
  /** An item's only element, or its elements by time, oldest first. */
  private readonly elements = new Map<Item, number | Map<number, number[]>>();

  constructor(private readonly timeOf: (element: number) => number) {}

  /** The first or last added element of `item` at `time`, or NONE. */
  find(item: Item, time: number, last: boolean): number {
    const entry = this.elements.get(item);
    if (typeof entry === 'number') return this.timeOf(entry) === time ? entry : NONE;
    return entry?.get(time)?.at(last ? -1 : 0) ?? NONE;
  }

  add(item: Item, time: number, element: number): void {
    const entry = this.elements.get(item);
    if (entry === undefined) {
      this.elements.set(item, element);
      return;
    }
    const byTime = typeof entry === 'number' ? new Map([[this.timeOf(entry), [entry]]]) : entry;
    const sameTime = byTime.get(time);
    if (sameTime) sameTime.push(element);
    else byTime.set(time, [element]);
    this.elements.set(item, byTime);
  }

  /** Forgets the last added element of `item` at `time`. */
  removeLast(item: Item, time: number): void {
    const entry = this.elements.get(item);
    if (typeof entry === 'object') {
      const sameTime = entry.get(time) as number[];
      sameTime.pop();
      if (sameTime.length === 0) entry.delete(time);
      if (entry.size > 0) return;
    }
    this.elements.delete(item);
  }
}
