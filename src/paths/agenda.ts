import type { TieBreaks } from '../common/tie-breaks.js';
import { DAWN } from '../queue/core.js';
import type { Destinations } from '../queue/punctual/bulk-move.js';
import { PunctualQueue } from '../queue/punctual/punctual-queue.js';
import type { Labels } from './labels.js';
import type { Ledger } from './ledger.js';
import { OpenHeap } from './open-heap.js';

/**
 * The run as a history of the retroactive queue, in which time is distance. An open vertex is inserted at dawn, so
 * `getMin(DAWN)` is the next step of a repair. A large repair, and a run with no history, keep the open vertices in a heap.
 */
export class Agenda implements Destinations {
  /** Null without history. */
  readonly queue: PunctualQueue | null;
  readonly heap: OpenHeap;
  /** The queue while it holds the open vertices, and null while the heap does. */
  private ordering: PunctualQueue | null;
  /** How many more vertices the present repair may open before it is large. */
  allowance = 0;
  /** Opened since the last call of `next`. One step often improves a vertex several times, and it is inserted only once. */
  private readonly pending: number[] = [];

  constructor(
    private readonly labels: Labels,
    private readonly ledger: Ledger,
    keepsHistory: boolean,
  ) {
    this.queue = this.ordering = keepsHistory ? new PunctualQueue() : null;
    this.heap = new OpenHeap(labels);
  }

  get keys(): Float64Array {
    return this.labels.distance;
  }

  get tiers(): TieBreaks {
    return this.labels.flats;
  }

  insertionTime(vertex: number): number {
    const { labels } = this;
    const isAtDawn = labels.openCount > 0 && this.ordering !== null && labels.isOpen[vertex] === 1;
    return isAtDawn ? DAWN : labels.insertionTime(vertex);
  }

  /** The open vertex with the smallest key. There must be one. */
  next(): number {
    if (this.ordering === null) return this.heap.next();
    this.insertPending(this.ordering);
    return this.ordering.getMin(DAWN);
  }

  /** Gives a vertex a smaller key and a parent, and queues it for the replay. */
  open(vertex: number, distance: number, flat: number, parent: number, weight: number): void {
    const { labels } = this;
    if (this.ordering !== null && --this.allowance < 0) this.moveToHeap();
    this.ledger.noteMove(vertex);
    this.ledger.noteOpened(vertex, this.ordering === null);
    labels.hang(vertex, parent, weight);
    labels.setKey(vertex, distance, flat);
    this.enlist(vertex);
  }

  /** Queues a vertex under the key that it has. */
  enlist(vertex: number): void {
    const { labels } = this;
    labels.openCount += 1 - labels.isOpen[vertex];
    labels.isOpen[vertex] = 1;
    if (this.ordering === null) this.heap.push(vertex);
    else this.pending.push(vertex);
  }

  /** Settles the vertex that `next` gave. */
  settle(vertex: number): void {
    // An earlier read may have opened it.
    this.ledger.noteOpened(vertex, this.ordering === null);
    this.close(vertex);
    if (this.ordering !== null) this.ledger.noteFiled(vertex);
  }

  /** An open vertex is settled or carried. It was opened before the last call of `next`, so the queue has it. */
  close(vertex: number): void {
    const { labels, ordering } = this;
    labels.isOpen[vertex] = 0;
    labels.openCount--;
    ordering?.moveInsert(vertex, labels.insertionTime(vertex));
  }

  /** Goes on with the present repair in the heap. */
  moveToHeap(): void {
    const { ordering, ledger } = this;
    if (ordering === null) return;
    for (const vertex of this.pending.splice(0)) this.heap.push(vertex);
    for (const vertex of ordering.elementsAt(DAWN)) {
      ordering.moveInsert(vertex, this.labels.insertionTime(vertex));
      // On the heap it may move, or get another parent, with no word to the queue.
      ledger.noteNewParent(vertex);
      this.heap.push(vertex);
    }
    this.ordering = null;
    ledger.rebuilt = true;
  }

  /** Call when no vertex is open. */
  endRepair(): void {
    this.heap.clear();
    this.ordering = this.queue;
    this.ledger.endRepair();
  }

  /** Files the moves that wait, so that the queue holds the history as it now stands. */
  fileMoves(): void {
    const { ledger } = this;
    if (ledger.waitingCount === 0) return;
    this.queue?.move(ledger.waiting, ledger.takeWaiting(), this);
  }

  private insertPending(queue: PunctualQueue): void {
    const { labels, ledger, pending } = this;
    while (pending.length > 0) {
      const vertex = pending.pop() as number;
      if (!ledger.isWaiting(vertex)) continue;
      queue.reinsert(vertex, labels.distance[vertex], labels.flats.of(vertex), DAWN);
      ledger.noteFiled(vertex);
    }
  }
}
