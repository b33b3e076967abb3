import { QueueCore } from '../queue/core.js';
import { DAWN } from '../queue/handle-tree/nodes.js';
import { type Labels, SETTLED, UNREACHED } from './labels.js';
import type { Schedule } from './schedule.js';

/**
 * The run as a history of the retroactive queue, in which time is distance. A vertex is the handle both of its element
 * and of the extraction at its distance. The history is valid after each single call to the queue.
 */
export class HistorySchedule implements Schedule {
  readonly queue: QueueCore;

  constructor(private readonly labels: Labels) {
    this.queue = new QueueCore((a, b) => labels.breakTie(a, b));
    this.reserve(labels.capacity);
  }

  next(): number {
    return this.queue.getMin(DAWN);
  }

  open(vertex: number, state: number, distance: number, flat: number): void {
    if (state !== UNREACHED) this.withdraw(vertex, state);
    this.labels.setKey(vertex, distance, flat);
    this.queue.insert(vertex, distance, DAWN);
  }

  withdraw(vertex: number, state: number): void {
    if (state === SETTLED) this.queue.deleteExtractMin(vertex);
    this.queue.deleteInsert(vertex);
  }

  settle(vertex: number): void {
    this.reparent(vertex);
    this.queue.extractMin(vertex, this.labels.distance[vertex]);
  }

  reparent(vertex: number): void {
    this.queue.moveInsert(vertex, this.labels.insertionTime(vertex));
  }

  reserve(capacity: number): void {
    this.queue.elements.reserveHandles(capacity);
    this.queue.extractions.reserveHandles(capacity);
  }
}
