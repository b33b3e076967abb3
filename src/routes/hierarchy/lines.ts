import { NONE } from '../../common/none.js';
import type { End, LineFinder } from '../ends.js';
import { Climb } from './climb.js';
import type { Weights } from './weights.js';

/** About how many hubs two ends share, and so what an entry costs by buckets, in edges read. */
const SHARED_HUBS = 15;
/** Buckets take about a kilobyte for each end. */
const MOST_IN_BUCKETS = 50_000;

/** Prepares to find `count` lines of a matrix, each between an origin and all the `others`, by the cheaper of two means. */
export function lineFinder(weights: Weights, count: number, others: readonly End[], isBackward: boolean): LineFinder {
  const { firstUp, meanClimb } = weights.shape;
  const above = ancestorsOf(weights, others);
  const sweepCost = count * above.reduce((edges, node) => edges + 1 + firstUp[node + 1] - firstUp[node], 0);
  const bucketCost = others.length * (2 * meanClimb + SHARED_HUBS * count);
  return bucketCost < sweepCost && others.length <= MOST_IN_BUCKETS
    ? byBuckets(weights, others, isBackward)
    : bySweep(weights, above, others, isBackward);
}

/** Each of the others is listed at its hubs. An origin then reads the lists at its own. */
function byBuckets(weights: Weights, others: readonly End[], isBackward: boolean): LineFinder {
  const buckets = new Map<number, { indices: number[]; lengths: number[] }>();
  const towards = new Climb(weights, !isBackward);
  others.forEach((other, index) => {
    for (const [hub, length] of hubsOf(weights, towards, other)) {
      const bucket = buckets.get(hub);
      if (bucket === undefined) buckets.set(hub, { indices: [index], lengths: [length] });
      bucket?.indices.push(index);
      bucket?.lengths.push(length);
    }
  });
  const climb = new Climb(weights, isBackward);
  return (origin) => {
    const line = new Float64Array(others.length).fill(Infinity);
    for (const [hub, length] of hubsOf(weights, climb, origin)) {
      const bucket = buckets.get(hub);
      if (bucket !== undefined) lower(line, length, bucket.indices, bucket.lengths);
    }
    return line;
  };
}

function lower(line: Float64Array, toHub: number, indices: number[], lengths: number[]): void {
  for (let entry = 0; entry < indices.length; entry++) {
    const through = toHub + lengths[entry];
    if (through < line[indices[entry]]) line[indices[entry]] = through;
  }
}

/** From an origin's hubs, distances are carried down through every ancestor of the others, the highest first. */
function bySweep(weights: Weights, above: Int32Array, others: readonly End[], isBackward: boolean): LineFinder {
  const { weight, shape } = weights;
  const { nodeCount, edgeCount, firstUp, head } = shape;
  const shift = isBackward ? 0 : edgeCount;
  const climb = new Climb(weights, isBackward);
  const distance = new Float64Array(nodeCount);
  return (origin) => {
    const hubs = hubsOf(weights, climb, origin);
    for (let index = 0; index < above.length; index++) distance[above[index]] = Infinity;
    for (const [hub, length] of hubs) if (hub < nodeCount) distance[hub] = length;
    for (let index = above.length - 1; index >= 0; index--) {
      const node = above[index];
      let least = distance[node];
      for (let edge = firstUp[node], end = firstUp[node + 1]; edge < end; edge++) {
        const through = distance[head[edge]] + weight[shift + edge];
        if (through < least) least = through;
      }
      distance[node] = least;
    }
    const line = new Float64Array(others.length).fill(Infinity);
    for (let index = 0; index < others.length; index++) {
      for (const { vertex, offset } of others[index]) {
        const reached = vertex < nodeCount ? distance[shape.nodeOf[vertex]] : (hubs.get(vertex) ?? Infinity);
        line[index] = Math.min(line[index], reached + offset);
      }
    }
    return line;
  };
}

/** An end's hubs and its distances to them. A vertex that came after the hierarchy is its own hub, as no node has its number. */
function hubsOf({ shape }: Weights, climb: Climb, end: End): Map<number, number> {
  const hubs = new Map<number, number>();
  for (const { vertex, offset } of end) {
    const add = (hub: number, length: number): void => {
      hubs.set(hub, Math.min(offset + length, hubs.get(hub) ?? Infinity));
    };
    if (vertex >= shape.nodeCount) {
      add(vertex, 0);
    } else {
      climb.from(shape.nodeOf[vertex]);
      climb.forEachHub(add);
    }
  }
  return hubs;
}

/** The nodes of some ends and all their ancestors, lowest first. */
function ancestorsOf({ shape }: Weights, ends: readonly End[]): Int32Array {
  const isFound = new Uint8Array(shape.nodeCount);
  const found: number[] = [];
  for (const end of ends) {
    for (const { vertex } of end) {
      if (vertex >= shape.nodeCount) continue;
      for (let node = shape.nodeOf[vertex]; node !== NONE && isFound[node] === 0; node = shape.parent[node]) {
        isFound[node] = 1;
        found.push(node);
      }
    }
  }
  return Int32Array.from(found).sort();
}
