import { resized } from '../common/arrays.js';
import type { ChangeLog } from './change-log.js';
import type { Labels } from './labels.js';
import type { ReplayTrace } from './replay-report.js';

/** Its operations in the history are out of date. Without a history, the mark just stays. */
const WAITING = 1;
/** The present repair has moved it. The marks after this one go with it. */
const MOVED = 2;
const REWOUND = 4;
const OPENED = 8;
const SCANNED = 16;

/** Which vertices the present repair has moved, and which have moves that wait to be filed in the history. */
export class Ledger {
  /** Null during the first run, which is no change. */
  changes: ChangeLog | null = null;
  /** The first `waitingCount` wait. */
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
  private movedCount = 0;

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
    this.noteNewParent(vertex);
    if ((marks & MOVED) !== 0) return;
    const isSettled = +(this.labels.distance[vertex] !== Infinity) - this.labels.isOpen[vertex];
    this.marks[vertex] = WAITING | MOVED | (isSettled * REWOUND);
    this.moved[this.movedCount++] = vertex;
    this.rewound += isSettled;
  }

  /** Call before a vertex that keeps its key gets a new parent, or after its parent got a new key. */
  noteNewParent(vertex: number): void {
    this.changes?.note(vertex);
    if ((this.marks[vertex] & WAITING) !== 0) return;
    this.marks[vertex] |= WAITING;
    if (this.keepsHistory) this.waiting[this.waitingCount++] = vertex;
  }

  /** Call before a vertex is opened or settled. */
  noteOpened(vertex: number, onHeap: boolean): void {
    this.noteMove(vertex);
    if ((this.marks[vertex] & OPENED) !== 0) return;
    this.marks[vertex] |= OPENED;
    this.opened++;
    this.openedOnHeap += +onHeap;
  }

  /** Returns true the first time that this repair scans a moved vertex's arcs. */
  noteScan(vertex: number): boolean {
    const marks = this.marks[vertex];
    this.marks[vertex] = marks | SCANNED;
    return (marks & SCANNED) === 0;
  }

  clearWaiting(): void {
    const { marks, waiting, waitingCount } = this;
    for (let index = 0; index < waitingCount; index++) marks[waiting[index]] &= ~WAITING;
    this.waitingCount = 0;
  }

  endRepair(): void {
    const { marks, moved, movedCount } = this;
    if (this.trace !== null) this.listMoved(this.trace);
    for (let index = 0; index < movedCount; index++) marks[moved[index]] &= WAITING;
    this.movedCount = 0;
  }

  startCounting(): void {
    this.endRepair();
    this.rewound = this.opened = this.openedOnHeap = 0;
    this.rebuilt = false;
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
