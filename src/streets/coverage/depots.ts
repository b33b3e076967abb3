import { requireAmount, requireArray } from '../checks.js';
import type { Locator, Spot } from '../geometry/locator.js';
import type { Point } from '../geometry/sphere.js';

/** `offset` is the cost with which the depot starts, such as a station's turn-out time. */
export type Depot = Point | { point: Point; offset?: number };

export interface PlacedDepot {
  spot: Spot;
  offset: number;
}

/** Checks the depots, and snaps them to the streets. */
export function placeDepots(depots: readonly Depot[], locator: Locator): PlacedDepot[] {
  requireArray('the depots', depots, 'an array of points');
  return Array.from(depots, (depot, index) => {
    const { point, offset = 0 } = Object.hasOwn(depot ?? {}, 'point')
      ? (depot as Exclude<Depot, Point>)
      : { point: depot as Point };
    requireAmount(`the offset of depot ${index}`, offset);
    return { spot: locator.require(point, `depot ${index}`), offset };
  });
}
