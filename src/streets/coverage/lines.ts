import type { FeatureCollection, LineString } from 'geojson';
import type { Stretches } from '../model/stretches.js';
import type { WayId } from '../street-map.js';
import type { Span } from './spans.js';

/** Along each line, the cost grows from `startCost` to `cost`. */
export type CoverageLines = FeatureCollection<
  LineString,
  { way: WayId; name: string | null; startCost: number; cost: number; depot: number }
>;

export function drawLines(spans: Span[], stretches: Stretches): CoverageLines {
  return {
    type: 'FeatureCollection',
    features: spans.map(({ lane, from, to, startCost, endCost: cost, depot }) => ({
      type: 'Feature',
      properties: { way: stretches.wayIdOf(lane >> 1), name: stretches.nameOf(lane >> 1), startCost, cost, depot },
      geometry: { type: 'LineString', coordinates: stretches.trace(lane, from, to) },
    })),
  };
}
