import type { ChangeLog } from './change-log.js';
import { VertexList } from './vertex-list.js';

/** Notes the vertices that repairs touch, for the two readers that catch up only when asked: the history and the changes. */
export class Ledger {
  /** Null for a run whose changes nobody takes, and during the first run, which is no change. */
  changes: ChangeLog | null = null;
  /** The vertices whose operations in the history may be out of date. Null without history. */
  readonly waiting: VertexList | null;

  constructor(keepsHistory: boolean) {
    this.waiting = keepsHistory ? new VertexList() : null;
  }

  reserve(capacity: number): void {
    this.changes?.reserve(capacity);
    this.waiting?.reserve(capacity);
  }

  /** Call before a vertex gets a new key or a new parent, or after its parent got a new key. */
  note(vertex: number): void {
    this.changes?.note(vertex);
    this.waiting?.add(vertex);
  }
}
