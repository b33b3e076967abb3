import type { Labels } from './labels.js';
import type { ReplayReport, ReplayTrace } from './replay-report.js';
import { VertexList } from './vertex-list.js';

/** Marks of a moved vertex: it was not settled when the repair began; it was opened, and not only carried. */
const WAS_UNSETTLED = 2;
const OPENED = 4;

/** Counts the distinct vertices that the present repair moves. */
export class Tally {
  readonly moved: VertexList = new VertexList();
  opened = 0;
  openedOnHeap = 0;
  rebuilt = false;
  /** How many vertices and arcs it has looked at while carrying. */
  carryingWork = 0;
  /** Whether `trace` will be called. Without it, starting again needs no note of each vertex. */
  isTracing = false;
  private rewound = 0;
  private settledBefore = 0;

  constructor(private readonly labels: Labels) {}

  reset(): void {
    this.moved.clear();
    this.rewound = this.opened = this.openedOnHeap = this.carryingWork = 0;
    this.rebuilt = false;
    this.settledBefore = this.labels.settledCount;
  }

  /** Call before a vertex gets a new key, or is settled. */
  noteMove(vertex: number): void {
    const { moved, labels } = this;
    if (!moved.add(vertex)) return;
    if (labels.distance[vertex] === Infinity || labels.isOpen[vertex] === 1) moved.marks[vertex] |= WAS_UNSETTLED;
    else this.rewound++;
  }

  /** Those that `noteMove` has not seen were settled. */
  noteCarried(vertices: Int32Array, count: number): void {
    this.rewound += this.moved.addAll(vertices, count);
  }

  noteOpened(vertex: number, onHeap: boolean): void {
    const { marks } = this.moved;
    this.noteMove(vertex);
    if ((marks[vertex] & OPENED) !== 0) return;
    marks[vertex] |= OPENED;
    this.opened++;
    this.openedOnHeap += +onHeap;
  }

  /** A vertex that this repair opened and then cuts off does not count as opened. */
  noteLost(vertex: number): void {
    const { marks } = this.moved;
    this.opened -= +((marks[vertex] & OPENED) !== 0);
    marks[vertex] &= ~OPENED;
  }

  /** Counts a search from scratch: all that was settled is rewound, and nothing is carried. */
  countRestart(search: () => void): void {
    const { labels } = this;
    if (this.isTracing) for (let vertex = 0; vertex < labels.capacity; vertex++) this.noteOpened(vertex, true);
    this.rewound = labels.settledCount;
    search();
    this.opened = this.openedOnHeap = labels.settledCount;
    this.rebuilt = true;
  }

  report(): ReplayReport {
    const { rewound, opened, rebuilt } = this;
    const replayed = this.labels.settledCount - this.settledBefore + rewound;
    return { rewound, replayed, carried: replayed - opened, rebuilt };
  }

  trace(): ReplayTrace {
    const { labels } = this;
    const { items, count, marks } = this.moved;
    const moved = Array.from(items.subarray(0, count)).sort((a, b) => labels.compare(a, b));
    const rewound = moved.filter((vertex) => (marks[vertex] & WAS_UNSETTLED) === 0);
    const replayed = moved.filter((vertex) => labels.distance[vertex] !== Infinity);
    const carried = replayed.filter((vertex) => (marks[vertex] & OPENED) === 0);
    return { rewound, replayed, carried, rebuilt: this.rebuilt };
  }
}
