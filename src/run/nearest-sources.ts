import { NONE } from '../common/none.js';
import type { Labels } from '../paths/labels.js';

/** The source at the top of each vertex's tree. Answers are kept until the next edit, so that all of them cost O(n). */
export class NearestSources {
  private source: Int32Array = new Int32Array(0);
  /** By vertex: one more than the version of the run for which `source` holds. */
  private knownAt: Float64Array = new Float64Array(0);

  constructor(private readonly labels: Labels) {}

  /** For a vertex that is reached and final. */
  of(vertex: number, version: number): number {
    const { parent, capacity } = this.labels;
    if (this.source.length < capacity)
      [this.source, this.knownAt] = [new Int32Array(capacity), new Float64Array(capacity)];
    const { source, knownAt } = this;
    let top = vertex;
    while (knownAt[top] <= version && parent[top] !== NONE) top = parent[top];
    const found = knownAt[top] > version ? source[top] : top;
    for (let step = vertex; step !== top; step = parent[step]) {
      source[step] = found;
      knownAt[step] = version + 1;
    }
    return found;
  }
}
