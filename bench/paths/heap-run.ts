import type { Digraph } from '../../src/graph/digraph.js';
import { dijkstra } from '../../src/paths/dijkstra.js';
import { quantile, timeSteps } from '../../src/report/measure.js';

/** A bare binary-heap Dijkstra over fixed arrays: no parents, no checks, and nothing allocated while it runs. */
export class BareDijkstra {
  private readonly firstOut: Int32Array;
  private readonly head: Int32Array;
  private readonly weight: Float64Array;
  private readonly distance: Float64Array;
  private readonly keys: Float64Array;
  private readonly vertices: Int32Array;

  constructor(graph: Digraph) {
    this.firstOut = new Int32Array(graph.vertexLimit + 1);
    this.head = new Int32Array(graph.arcCount);
    this.weight = new Float64Array(graph.arcCount);
    this.distance = new Float64Array(graph.vertexLimit);
    this.keys = new Float64Array(graph.arcCount + 2);
    this.vertices = new Int32Array(graph.arcCount + 2);
    for (let vertex = graph.firstVertex, slot = 0; vertex < graph.vertexLimit; vertex++) {
      for (const arc of graph.outArcs(vertex)) {
        this.head[slot] = graph.head(arc);
        this.weight[slot++] = graph.weight(arc);
      }
      this.firstOut[vertex + 1] = slot;
    }
  }

  run(source: number): Float64Array {
    const { firstOut, head, weight, distance, keys, vertices } = this;
    distance.fill(Infinity);
    distance[source] = keys[1] = 0;
    vertices[1] = source;
    for (let size = 1; size > 0; ) {
      const reached = keys[1];
      const tail = vertices[1];
      let hole = 1;
      for (let child = 2; child < size; child = hole << 1) {
        child += +(keys[child + 1] < keys[child]);
        keys[hole] = keys[child];
        vertices[hole] = vertices[child];
        hole = child;
      }
      rise(keys, vertices, hole, keys[size], vertices[size--]);
      if (reached > distance[tail]) continue;
      for (let slot = firstOut[tail], end = firstOut[tail + 1]; slot < end; slot++) {
        const offered = reached + weight[slot];
        if (offered >= distance[head[slot]]) continue;
        distance[head[slot]] = offered;
        rise(keys, vertices, ++size, offered, head[slot]);
      }
    }
    return distance;
  }
}

function rise(keys: Float64Array, vertices: Int32Array, from: number, key: number, vertex: number): void {
  let hole = from;
  for (; hole > 1 && keys[hole >> 1] > key; hole >>= 1) {
    keys[hole] = keys[hole >> 1];
    vertices[hole] = vertices[hole >> 1];
  }
  keys[hole] = key;
  vertices[hole] = vertex;
}

/** Times runs from scratch. Sample it between other measurements, so that a machine's slow spells reach both alike. */
export class Yardstick {
  private readonly bare: BareDijkstra;
  private readonly bareTimes: number[] = [];
  private readonly baselineTimes: number[] = [];

  constructor(
    private readonly graph: Digraph,
    private readonly source: number,
  ) {
    this.bare = new BareDijkstra(graph);
    const expected = dijkstra(graph, source).distances();
    if (this.bare.run(source).some((distance, vertex) => distance !== expected[vertex]))
      throw new Error('the bare search is wrong');
    this.sample();
  }

  /** Our baseline's median. */
  get baseline(): number {
    return quantile(this.baselineTimes, 0.5);
  }

  /** The unit of our figures: the faster of the bare search and our baseline. */
  get heapRun(): number {
    return Math.min(quantile(this.bareTimes, 0.5), this.baseline);
  }

  /** Makes a measurement between two bare searches' timings, with no garbage left from the one before. */
  beside<Result>(measure: () => Result): { result: Result; heapRun: number } {
    const time = (): number[] => timeSteps(3, () => this.bare.run(this.source)).samples;
    globalThis.gc?.();
    const before = time();
    const result = measure();
    // The lower of the two middle timings, so that a tie goes against us.
    return { result, heapRun: Math.min(quantile([...before, ...time()], 0.4), this.baseline) };
  }

  sample(): void {
    this.bareTimes.push(...timeSteps(7, () => this.bare.run(this.source)).samples);
    this.baselineTimes.push(...timeSteps(7, () => dijkstra(this.graph, this.source)).samples);
  }
}
