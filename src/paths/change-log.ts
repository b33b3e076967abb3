import { resized } from '../common/arrays.js';
import type { Labels } from './labels.js';

/** The net change of one vertex's distance. Infinity stands for unreachable. */
export interface DistanceChange<Vertex = number> {
  vertex: Vertex;
  before: number;
  after: number;
}

/** Remembers what repairs have overwritten, so that a report costs what the repairs did and no more. */
export class ChangeLog {
  private isNoted: Uint8Array;
  /** The first `count` are noted. */
  private noted: Int32Array;
  private count = 0;
  /** By noted vertex: its distance when it was noted. */
  private before: Float64Array;

  /** Until `begin`, it notes nothing: the first run is no change. */
  constructor(private readonly labels: Labels) {
    this.isNoted = new Uint8Array(labels.capacity).fill(1);
    this.noted = new Int32Array(labels.capacity);
    this.before = new Float64Array(labels.capacity);
  }

  begin(): void {
    this.isNoted.fill(0);
  }

  resize(capacity: number): void {
    this.isNoted = resized(this.isNoted, capacity);
    this.noted = resized(this.noted, capacity);
    this.before = resized(this.before, capacity);
  }

  /** Call before the vertex's distance changes. */
  note(vertex: number): void {
    if (this.isNoted[vertex] === 1) return;
    this.isNoted[vertex] = 1;
    this.noted[this.count++] = vertex;
    this.before[vertex] = this.labels.distance[vertex];
  }

  noteEverything(): void {
    for (let vertex = 0; vertex < this.isNoted.length; vertex++) this.note(vertex);
  }

  /** The changes since the last call, by vertex number. */
  take(): DistanceChange[] {
    const changes: DistanceChange[] = [];
    for (const vertex of this.noted.subarray(0, this.count).sort()) {
      const before = this.before[vertex];
      const after = this.labels.distance[vertex];
      if (before !== after) changes.push({ vertex, before, after });
      this.isNoted[vertex] = 0;
    }
    this.count = 0;
    return changes;
  }
}
