import type { RetroactiveQueue } from '../../src/report/queue-costs.js';
import { OrderStatisticTree } from './order-statistic-tree.js';
import { PrioritySearchTree } from './priority-search-tree.js';

/** Castro and de Freitas's construction as their theorem gives it. Like all the rivals, it needs distinct times and values. */
export class PaperQueue implements RetroactiveQueue {
  /** T_el. */
  private readonly elements = new OrderStatisticTree();
  /** T_em. */
  private readonly extractions = new OrderStatisticTree();
  /** T_ins. */
  private readonly insertions = new PrioritySearchTree();

  insert(value: number, time: number): void {
    this.elements.insert(value);
    this.insertions.insert(value, time);
  }

  deleteInsert(value: number): void {
    this.elements.remove(value);
    this.insertions.remove(value);
  }

  extractMin(time: number): void {
    this.extractions.insert(time);
  }

  deleteExtractMin(time: number): void {
    this.extractions.remove(time);
  }

  getMin(time: number): number | undefined {
    const extracted = this.extractions.countUpTo(time);
    const lowest = this.insertions.lowest(extracted === 0 ? -Infinity : this.elements.select(extracted - 1), time);
    return lowest === Infinity ? undefined : lowest;
  }
}
