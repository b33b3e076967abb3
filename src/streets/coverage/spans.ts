import { NONE } from '../../common/none.js';
import type { Reach } from './reach.js';

/** A part of a stretch over which the cost grows evenly. `from` and `to` are shares of `lane`, which points that way. */
export interface Span {
  lane: number;
  from: number;
  to: number;
  startCost: number;
  endCost: number;
  depot: number;
}

/** Cost that spreads over a stretch in one direction, from a share `origin` of its way. */
interface Wave {
  origin: number;
  isForward: boolean;
  cost: number;
  /** What the whole stretch adds. */
  rate: number;
  depot: number;
}

/** The parts of all stretches that are within a limit and the reach's own, with no overlaps. */
export function spansWithin(reach: Reach, ownLimit: number): Span[] {
  const limit = Math.min(ownLimit, reach.maxCost);
  const distances = reach.run.finish();
  const spans: Span[] = [];
  for (const stretch of stretchesNear(reach, distances, limit)) {
    const waves = wavesOver(reach, distances, stretch).filter(({ cost }) => cost <= limit);
    if (waves.length > 0) spans.push(...lowestOf(waves, stretch, limit));
  }
  return spans;
}

/** In order, the stretches that may have a part within a limit, found from the depots so that the rest take no work. */
function stretchesNear(reach: Reach, distances: Float64Array, limit: number): Int32Array {
  const { graph, laneOf } = reach.network.turns;
  const ahead = reach.direction === 'from' ? graph.outgoing : graph.incoming;
  const isFound = new Uint8Array(graph.vertexLimit);
  const vertices = [...reach.run.sources];
  for (const vertex of vertices) isFound[vertex] = 1;
  for (const vertex of vertices) {
    if (distances[vertex] > limit || distances[vertex] === Infinity) continue;
    for (let slot = ahead.start(vertex); slot < ahead.end(vertex); slot++) {
      const next = ahead.neighbor[slot];
      if (isFound[next] === 0) vertices.push(next);
      isFound[next] = 1;
    }
  }
  const lanes = vertices.map((vertex) => laneOf[vertex]).concat(reach.depotLanes);
  const stretches = new Int32Array(lanes.map((lane) => lane >> 1)).sort();
  return stretches.filter((stretch, index) => index === 0 || stretch !== stretches[index - 1]);
}

/** Puts the cost at the first point of stretch s in `costs[2 * s]`, and that at its last point in the next place. */
export function fillEndCosts(reach: Reach, costs: Float64Array): void {
  const distances = reach.run.finish();
  const { network, maxCost } = reach;
  const isOutward = reach.direction === 'from';
  costs.fill(Infinity);
  const offer = (end: number, cost: number): void => {
    if (cost < costs[end] && cost <= maxCost) costs[end] = cost;
  };
  for (let lane = 0; lane < network.costs.length; lane++) {
    const vertex = entryOf(reach, distances, lane);
    if (vertex === NONE) continue;
    const near = isOutward ? lane : lane ^ 1;
    offer(near, distances[vertex]);
    offer(near ^ 1, distances[vertex] + network.costs[lane]);
  }
  for (const lane of reach.depotLanes) {
    for (const { stop, offset } of reach.depotsOn(lane)) {
      const [near, share] = isOutward ? [lane, 1 - stop.at] : [lane ^ 1, stop.at];
      if (share === 1) offer(near, offset + network.costAlong(lane, 0));
      if (share > 0) offer(near ^ 1, offset + network.costAlong(lane, share));
    }
  }
}

/** The vertex from which the run comes onto a lane most cheaply; NONE if it does not, or the lane is closed. */
function entryOf({ network, direction }: Reach, distances: Float64Array, lane: number): number {
  if (network.costs[lane] === Infinity) return NONE;
  const { turns } = network;
  if (direction === 'to') return distances[turns.vertexOf(lane)] === Infinity ? NONE : turns.vertexOf(lane);
  const { incoming } = turns.graph;
  const { first, items } = turns.vertices;
  let [best, least] = [NONE, Infinity];
  for (let index = first[lane]; index < first[lane + 1]; index++) {
    for (let slot = incoming.start(items[index]); slot < incoming.end(items[index]); slot++) {
      if (distances[incoming.neighbor[slot]] >= least) continue;
      best = incoming.neighbor[slot];
      least = distances[best];
    }
  }
  return best;
}

function wavesOver(reach: Reach, distances: Float64Array, stretch: number): Wave[] {
  const waves: Wave[] = [];
  for (let lane = 2 * stretch; lane < 2 * stretch + 2; lane++) {
    const rate = reach.network.costs[lane];
    if (rate === Infinity) continue;
    const isAlongWay = lane === 2 * stretch;
    const isForward = isAlongWay === (reach.direction === 'from');
    for (const { stop, offset, depot } of reach.depotsOn(lane)) {
      waves.push({ origin: isAlongWay ? stop.at : 1 - stop.at, isForward, cost: offset, rate, depot });
    }
    const vertex = entryOf(reach, distances, lane);
    if (vertex === NONE) continue;
    waves.push({
      origin: isForward ? 0 : 1,
      isForward,
      cost: distances[vertex],
      rate,
      depot: reach.depotAt(vertex).depot,
    });
  }
  return waves;
}

/** A span shorter than this share of its stretch comes from rounding. */
const SLIVER = 1e-9;

/** Cuts a stretch wherever the lowest wave may change, and keeps the lowest between each two cuts. */
function lowestOf(waves: Wave[], stretch: number, limit: number): Span[] {
  const cuts = [0, 1];
  for (const wave of waves) {
    const { origin, isForward, cost, rate } = wave;
    cuts.push(origin, origin + ((isForward ? 1 : -1) * (limit - cost)) / rate);
    for (const other of waves) {
      if (!isForward || other.isForward) continue;
      cuts.push((other.cost - cost + rate * origin + other.rate * other.origin) / (rate + other.rate));
    }
  }
  const sorted = cuts.filter((cut) => cut >= 0 && cut <= 1).sort((a, b) => a - b);

  const parts: { wave: Wave; low: number; high: number }[] = [];
  for (let index = 1; index < sorted.length; index++) {
    const [low, high] = [sorted[index - 1], sorted[index]];
    if (high - low < SLIVER) continue;
    const middle = (low + high) / 2;
    const passing = waves.filter(({ origin, isForward }) => isForward === origin < middle);
    if (passing.length === 0) continue;
    const wave = passing.reduce((a, b) => (costAt(b, middle) < costAt(a, middle) ? b : a));
    if (costAt(wave, middle) > limit) continue;
    const last = parts.at(-1);
    if (last?.wave === wave) last.high = high;
    else parts.push({ wave, low, high });
  }
  return parts.map(({ wave, low, high }) => {
    const { isForward, depot } = wave;
    return {
      lane: isForward ? 2 * stretch : 2 * stretch + 1,
      from: isForward ? low : 1 - high,
      to: isForward ? high : 1 - low,
      startCost: costAt(wave, isForward ? low : high),
      endCost: Math.min(limit, costAt(wave, isForward ? high : low)),
      depot,
    };
  });
}

function costAt({ origin, cost, rate }: Wave, share: number): number {
  return cost + rate * Math.abs(share - origin);
}
