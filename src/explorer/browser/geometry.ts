import type { Coordinates, Digraph } from '../../index.js';

/** Where the vertices and roads are, in a plane where the longer side of the graph is 1 and y points down. */
export class Geometry {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: number;
  readonly height: number;
  /** Pairs of vertices, each pair once however many arcs join it. */
  readonly roads: Int32Array;

  constructor(
    private readonly graph: Digraph,
    coordinates: Coordinates,
  ) {
    const [left, right] = extent(coordinates.x);
    const [bottom, top] = extent(coordinates.y);
    // The challenge's files hold millionths of a degree, in which east-west distances shrink with latitude.
    const isDegrees = Math.max(-left, right) <= 180e6 && bottom > 10e6 && top < 85e6;
    const squeeze = isDegrees ? Math.cos((((top + bottom) / 2e6) * Math.PI) / 180) : 1;
    const size = Math.max((right - left) * squeeze, top - bottom) || 1;
    this.x = coordinates.x.map((value) => ((value - left) * squeeze) / size);
    this.y = coordinates.y.map((value) => (top - value) / size);
    this.width = ((right - left) * squeeze) / size;
    this.height = (top - bottom) / size;

    const roads = new Int32Array(2 * graph.arcCount);
    let length = 0;
    for (let arc = 0; arc < graph.arcCount; arc++) {
      const [tail, head] = [graph.tail(arc), graph.head(arc)];
      if (tail === head || (tail > head && graph.arcsBetween(head, tail).length > 0)) continue;
      roads[length++] = tail;
      roads[length++] = head;
    }
    this.roads = roads.subarray(0, length);
  }

  nearestVertex(atX: number, atY: number): number {
    const { x, y, graph } = this;
    let [nearest, least] = [graph.firstVertex, Infinity];
    for (let vertex = graph.firstVertex; vertex < graph.vertexLimit; vertex++) {
      const gap = (x[vertex] - atX) ** 2 + (y[vertex] - atY) ** 2;
      if (gap < least) [nearest, least] = [vertex, gap];
    }
    return nearest;
  }

  /** The ends of the nearest road, in the direction of one of its arcs. */
  nearestRoad(atX: number, atY: number): [number, number] | null {
    const { x, y, roads } = this;
    let nearest: [number, number] | null = null;
    let least = Infinity;
    for (let at = 0; at < roads.length; at += 2) {
      const from = roads[at];
      const to = roads[at + 1];
      const alongX = x[to] - x[from];
      const alongY = y[to] - y[from];
      const projected = ((atX - x[from]) * alongX + (atY - y[from]) * alongY) / (alongX ** 2 + alongY ** 2);
      const share = Math.max(0, Math.min(1, projected || 0));
      const gap = (x[from] + share * alongX - atX) ** 2 + (y[from] + share * alongY - atY) ** 2;
      if (gap < least) [nearest, least] = [[from, to], gap];
    }
    return nearest;
  }
}

/** Skips NaN, which no comparison accepts. */
function extent(values: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}
