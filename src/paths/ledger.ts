import { resized } from '../common/arrays.js';
import type { ChangeLog } from './change-log.js';
import type { Labels } from './labels.js';
import type { ReplayTrace } from './replay-report.js';

/** Its operations in the history are out of date. Without a history, the mark just stays. */
const WAITING = 1;
/** It is in the list of those that wait, which it may be without waiting any more. */
const LISTED = 2;
/** The present repair has moved it. The marks after this one go with it. */
const MOVED = 4;
const REWOUND = 8;
const OPENED = 16;

/** Which vertices the present repair has moved, and which have moves that wait to be filed in the history. */
export class Ledger {
  /** Null for a run whose changes nobody takes, and during the first run, which is no change. */
  changes: ChangeLog | null = null;
  /** The first `waitingCount` may wait. */
  waiting: Int32Array = new Int32Array(0);
  waitingCount = 0;
  /** Counts of distinct vertices, and whether a repair was large, since `startCounting`. */
  rewound = 0;
  opened = 0;
  openedOnHeap = 0;
  rebuilt = false;
  /** Gets the vertices of each repair that ends while it is set. */
  trace: ReplayTrace | null = null;
  private marks: Uint8Array = new Uint8Array(0);
  /** The first `movedCount` are moved. */
  private moved: Int32Array = new Int32Array(0);
  movedCount = 0;
  /** How many vertices and arcs the present repair has looked at while carrying. */
  carryingWork = 0;

  constructor(
    private readonly labels: Labels,
    private readonly keepsHistory: boolean,
  ) {}

  reserve(capacity: number): void {
    this.changes?.reserve(capacity);
    this.marks = resized(this.marks, capacity);
    this.moved = resized(this.moved, capacity);
    if (this.keepsHistory) this.waiting = resized(this.waiting, capacity);
  }

  /** Call before a vertex gets a new key. */
  noteMove(vertex: number): void {
    const marks = this.marks[vertex];
    if ((marks & (MOVED | WAITING)) === (MOVED | WAITING)) return;
    this.changes?.note(vertex);
    this.noteFirstMove(vertex);
    if ((marks & WAITING) === 0) this.wait(vertex);
  }

  /** Call before a vertex that keeps its key gets a new parent, or after its parent got a new key. */
  noteNewParent(vertex: number): void {
    this.changes?.note(vertex);
    this.wait(vertex);
  }

  /** Counts a moved vertex as one that was not carried. */
  noteOpened(vertex: number, onHeap: boolean): void {
    const marks = this.marks[vertex];
    this.marks[vertex] = marks | MOVED | OPENED;
    if ((marks & MOVED) === 0) this.moved[this.movedCount++] = vertex;
    if ((marks & WAITING) === 0) this.wait(vertex);
    if ((marks & OPENED) !== 0) return;
    this.opened++;
    this.openedOnHeap += +onHeap;
  }

  /** A vertex that this repair opened and then cuts off does not count as opened. */
  noteLost(vertex: number): void {
    this.opened -= +((this.marks[vertex] & OPENED) !== 0);
    this.marks[vertex] &= ~OPENED;
  }

  /** Call before the labels and the history are cleared. No move waits after that. */
  noteRestart(): void {
    const { changes, marks } = this;
    const { distance } = this.labels;
    this.rebuilt = true;
    for (let vertex = 0; vertex < distance.length; vertex++) {
      changes?.note(vertex);
      if (distance[vertex] !== Infinity) this.noteFirstMove(vertex);
      marks[vertex] &= ~(WAITING | LISTED);
    }
    this.waitingCount = 0;
  }

  isWaiting(vertex: number): boolean {
    return (this.marks[vertex] & WAITING) !== 0;
  }

  /** The history has the vertex's operations as they now stand. */
  noteFiled(vertex: number): void {
    this.marks[vertex] &= ~WAITING;
  }

  /** Ends all waiting. Leaves the vertices that waited at the start of `waiting`, and returns how many they are. */
  takeWaiting(): number {
    const { marks, waiting, waitingCount } = this;
    let count = 0;
    for (let index = 0; index < waitingCount; index++) {
      const vertex = waiting[index];
      waiting[count] = vertex;
      count += marks[vertex] & WAITING;
      marks[vertex] &= ~(WAITING | LISTED);
    }
    this.waitingCount = 0;
    return count;
  }

  endRepair(): void {
    const { marks, moved, movedCount } = this;
    if (this.trace !== null) this.listMoved(this.trace);
    for (let index = 0; index < movedCount; index++) marks[moved[index]] &= WAITING | LISTED;
    this.movedCount = this.carryingWork = 0;
  }

  startCounting(): void {
    this.endRepair();
    this.rewound = this.opened = this.openedOnHeap = 0;
    this.rebuilt = false;
  }

  private noteFirstMove(vertex: number): void {
    const { marks, labels } = this;
    if ((marks[vertex] & MOVED) !== 0) return;
    const wasSettled = +(labels.distance[vertex] !== Infinity) - labels.isOpen[vertex];
    marks[vertex] |= MOVED | (wasSettled * REWOUND);
    this.moved[this.movedCount++] = vertex;
    this.rewound += wasSettled;
  }

  private wait(vertex: number): void {
    const marks = this.marks[vertex];
    this.marks[vertex] = marks | WAITING | LISTED;
    if ((marks & LISTED) === 0 && this.keepsHistory) this.waiting[this.waitingCount++] = vertex;
  }

  private listMoved(trace: ReplayTrace): void {
    const { labels, marks } = this;
    for (const vertex of this.moved.subarray(0, this.movedCount).sort((a, b) => labels.compare(a, b))) {
      if ((marks[vertex] & REWOUND) !== 0) trace.rewound.push(vertex);
      if (labels.distance[vertex] === Infinity) continue;
      trace.replayed.push(vertex);
      if ((marks[vertex] & OPENED) === 0) trace.carried.push(vertex);
    }
  }
}
