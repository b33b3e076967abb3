import type { Coordinates } from '../../../index.js';
import { extent } from '../../extent.js';

/** Where the vertices are, in a plane where the longer side of the graph is 1 and y points down. */
export class Geometry {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: number;
  readonly height: number;
  /** The length in the plane of one unit of the coordinates. */
  readonly unit: number;

  /** `reach` is how far a vertex extends to each side, as a cell does. */
  constructor(coordinates: Pick<Coordinates, 'x' | 'y'>, reach = 0) {
    const [left, right] = extent(coordinates.x, reach);
    const [bottom, top] = extent(coordinates.y, reach);
    // The challenge's files hold millionths of a degree, in which east-west distances shrink with latitude.
    const isDegrees = Math.max(-left, right) <= 180e6 && bottom > 10e6 && top < 85e6;
    const squeeze = isDegrees ? Math.cos((((top + bottom) / 2e6) * Math.PI) / 180) : 1;
    const size = Math.max((right - left) * squeeze, top - bottom) || 1;
    this.x = coordinates.x.map((value) => ((value - left) * squeeze) / size);
    this.y = coordinates.y.map((value) => (top - value) / size);
    this.width = ((right - left) * squeeze) / size;
    this.height = (top - bottom) / size;
    this.unit = 1 / size;
  }

  /** Null when no vertex is accepted. */
  nearestVertex(atX: number, atY: number, accepts: (vertex: number) => boolean): number | null {
    const { x, y } = this;
    let nearest: number | null = null;
    let least = Infinity;
    for (let vertex = 0; vertex < x.length; vertex++) {
      const gap = (x[vertex] - atX) ** 2 + (y[vertex] - atY) ** 2;
      if (gap < least && accepts(vertex)) [nearest, least] = [vertex, gap];
    }
    return nearest;
  }
}
