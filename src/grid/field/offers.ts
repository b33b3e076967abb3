import { NONE } from '../../common/none.js';
import type { Offsets } from '../cells.js';
import { firstDirection } from '../neighborhood.js';
import type { Terrain } from '../terrain.js';
import type { Labels } from './labels.js';

/** What a field measures. */
export interface Rules {
  /** Whether travel is towards the goals, so that a step pays for the cell that is nearer to them. */
  isTowards: boolean;
  /** The greatest distance that counts. It is finite. */
  farthest: number;
  solidEnds: boolean;
}

/** Finds the best label that a cell is offered, by its neighbours or as a goal. A field stores no next steps, but asks here. */
export class Offers {
  /** The label that `best` found last. */
  distance = Infinity;
  flat = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly rules: Rules,
  ) {}

  /** The neighbour that makes the best offer, or NONE. Of those that tie, it has the least label, and then the least number. */
  best(cell: number, labels: Labels, goals: Offsets): number {
    const { terrain } = this;
    const { isTowards, farthest, solidEnds } = this.rules;
    const { shifts, lengths } = terrain.neighborhood;
    const isWall = terrain.isWall(cell);
    const offset = isWall && !solidEnds ? undefined : goals.get(cell);
    let best = NONE;
    let distance = offset ?? Infinity;
    let flat = 0;
    // A goal in a wall takes no offer, or the paths that end there would lead on through it.
    const steps = isWall && offset !== undefined ? 0 : terrain.stepsOf(cell, solidEnds);
    for (let left = steps; left !== 0; left &= left - 1) {
      const direction = firstDirection(left);
      const near = cell + shifts[direction];
      const reached = labels.distance(near);
      if (reached > distance || reached === Infinity) continue;
      const offered = reached + lengths[direction] * terrain.entryCost(isTowards ? near : cell);
      if (offered > distance || offered > farthest) continue;
      if (solidEnds && terrain.isWall(near) && !goals.has(near)) continue;
      const offeredFlat = offered === reached ? labels.flat(near) + 1 : 0;
      if (offered === distance) {
        if (offeredFlat > flat) continue;
        if (offeredFlat === flat && (best === NONE || labels.compare(best, reached, labels.flat(near)) <= 0)) continue;
      }
      best = near;
      distance = offered;
      flat = offeredFlat;
    }
    this.distance = distance > farthest ? Infinity : distance;
    this.flat = flat;
    return best;
  }

  /** Whether a cell that has a label is offered one that is as good. That is mostly known sooner than the best offer. */
  upholds(cell: number, labels: Labels, goals: Offsets): boolean {
    const { terrain } = this;
    const { shifts, lengths } = terrain.neighborhood;
    const distance = labels.distance(cell);
    if (this.rules.solidEnds || labels.flats !== null) {
      this.best(cell, labels, goals);
      return labels.compare(cell, this.distance, this.flat) >= 0;
    }
    for (let left = terrain.steps[cell]; left !== 0; left &= left - 1) {
      const direction = firstDirection(left);
      const near = cell + shifts[direction];
      const reached = labels.distance(near);
      if (reached >= distance) continue;
      if (reached + lengths[direction] * terrain.entryCost(this.rules.isTowards ? near : cell) <= distance) return true;
    }
    return (goals.get(cell) ?? Infinity) <= distance && !terrain.isWall(cell);
  }
}
