import { resized } from '../common/arrays.js';

/** The net change of one vertex's distance. Infinity stands for unreachable. */
export interface DistanceChange<Vertex = number> {
  vertex: Vertex;
  before: number;
  after: number;
}

/** Remembers which vertices repairs have touched, so that a report costs what the repairs did and no more. */
export class ChangeLog {
  /** The distances as last reported. */
  private reported: Float64Array;
  private isNoted: Uint8Array;
  private noted: Int32Array;
  private count = 0;
  private everythingNoted = false;

  constructor(distances: Float64Array) {
    this.reported = distances.slice();
    this.isNoted = new Uint8Array(distances.length);
    this.noted = new Int32Array(distances.length);
  }

  resize(capacity: number): void {
    this.reported = resized(this.reported, capacity, Infinity);
    this.isNoted = resized(this.isNoted, capacity);
    this.noted = resized(this.noted, capacity);
  }

  note(vertex: number): void {
    if (this.isNoted[vertex] === 1) return;
    this.isNoted[vertex] = 1;
    this.noted[this.count++] = vertex;
  }

  noteEverything(): void {
    this.everythingNoted = true;
    this.isNoted.fill(1);
  }

  /** The changes since the last call, by vertex number. */
  take(distances: Float64Array): DistanceChange[] {
    const { reported, isNoted } = this;
    const changes: DistanceChange[] = [];
    for (const vertex of this.everythingNoted ? reported.keys() : this.noted.subarray(0, this.count).sort()) {
      isNoted[vertex] = 0;
      if (reported[vertex] === distances[vertex]) continue;
      changes.push({ vertex, before: reported[vertex], after: distances[vertex] });
      reported[vertex] = distances[vertex];
    }
    this.count = 0;
    this.everythingNoted = false;
    return changes;
  }
}
