import type { Spot } from '../geometry/locator.js';
import type { PlacedDepot } from './depots.js';
import { type PlaceChange, Places } from './places.js';
import type { Reach } from './reach.js';

/**
 * Keeps a reach and its places in step with the edits. The run follows the graph by itself, but a depot or a place
 * stands part of the way along a lane, so what the lane's cost means for them is noted here.
 */
export class Follower {
  private readonly places: Places;
  /** How much of the network's journal has been read. */
  private seen: number;
  private impactDepth = 0;

  constructor(
    private readonly reach: Reach,
    /** By place; null for one that is off the map. */
    readonly spots: readonly (Spot | null)[],
  ) {
    this.places = new Places(reach, spots);
    this.seen = reach.network.journal.end;
  }

  currentReach(): Reach {
    const { reach, places } = this;
    const { journal } = reach.network;
    let touchesDepot = this.seen < journal.start;
    if (touchesDepot) places.markAll();
    for (let position = Math.max(this.seen, journal.start); position < journal.end; position++) {
      const lane = journal.arcAt(position);
      places.markLane(lane);
      touchesDepot ||= reach.depotsOn(lane).length > 0;
    }
    this.seen = journal.end;
    if (touchesDepot) reach.updateSources();
    return reach;
  }

  currentPlaces(): Places {
    this.currentReach();
    this.places.update();
    return this.places;
  }

  setDepots(depots: readonly PlacedDepot[]): void {
    const { reach, places } = this;
    for (const lane of reach.depotLanes) places.markLane(lane);
    reach.setDepots(depots);
    for (const lane of reach.depotLanes) places.markLane(lane);
  }

  /** Inside `impact`, the changes since its start, which stay. */
  takeChanges(): PlaceChange[] {
    const changes = this.currentPlaces().changes();
    if (this.impactDepth === 0) this.places.before.clear();
    return changes;
  }

  impact(experiment: () => unknown): PlaceChange[] {
    const { places, reach } = this;
    const { before } = this.currentPlaces();
    const { depots } = reach;
    let changes: PlaceChange[] = [];
    places.before = new Map();
    this.impactDepth++;
    try {
      reach.network.whatIf('impact', () => {
        const result = experiment();
        changes = this.takeChanges();
        // So that the what-if can refuse a promise.
        return result;
      });
      return changes;
    } finally {
      if (reach.depots !== depots) this.setDepots(depots);
      // The undoing is repaired now, so that the outer changes show neither it nor the trial.
      this.currentPlaces().before = before;
      this.impactDepth--;
    }
  }
}
