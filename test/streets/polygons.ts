import Flatbush from 'flatbush';
import { expect } from 'vitest';

const edgesOf = (ring) => ring.slice(1).map((point, index) => [ring[index], point]);
const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const boxOf = ([a, b]) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];

function ringHolds(ring, [x, y]) {
  let isInside = false;
  for (let index = 1; index < ring.length; index++) {
    const [a, b] = [ring[index - 1], ring[index]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) isInside = !isInside;
  }
  return isInside;
}

const polygonHolds = ([outer, ...holes], point) =>
  ringHolds(outer, point) && !holes.some((hole) => ringHolds(hole, point));

export const holds = ({ coordinates }, point) => coordinates.some((rings) => polygonHolds(rings, point));

/** Rings are closed, wind as RFC 7946 says, and never touch; holes lie in their polygon; polygons do not overlap. */
export function expectValid({ type, coordinates }) {
  expect(type).toBe('MultiPolygon');
  for (const rings of coordinates) {
    rings.forEach((ring, index) => {
      expect(ring.length).toBeGreaterThanOrEqual(4);
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)).toBe(true);
      const area = edgesOf(ring).reduce((sum, [a, b]) => sum + (a[0] - b[0]) * (a[1] + b[1] - 2 * ring[0][1]), 0);
      expect(Math.sign(area)).toBe(index === 0 ? 1 : -1);
      if (index > 0) expect(polygonHolds(rings.toSpliced(index, 1), ring[0])).toBe(true);
    });
    expect(coordinates.some((other) => other !== rings && polygonHolds(other, rings[0][0]))).toBe(false);
  }
  const edges = coordinates.flat().flatMap(edgesOf);
  if (edges.length === 0) return;
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boxOf(edge));
  index.finish();
  const meet = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
  // An edge meets itself and its two neighbours.
  expect(
    edges.filter((edge) => index.search(...boxOf(edge), (other) => meet(edge, edges[other])).length !== 3),
  ).toEqual([]);
}
