import { visible } from '../../../../common/markup.js';
import type { Coverage } from '../../../../streets/coverage/coverage.js';
import { stretchesTouching } from '../../../../streets/geometry/areas.js';
import type { Stretches } from '../../../../streets/model/stretches.js';
import { unpackStreets } from '../../../../streets/packed-map.js';
import type { Streets } from '../../../../streets/streets.js';
import type { Site, StreetPageData } from '../../../page-data.js';
import { unpack } from '../../parts/start.js';
import type { Settings } from '../../parts/steps.js';
import { type Area, Plan, polygonThrough, type Setting } from './plan.js';

/** The costs at one moment. A segment is the straight line from an index of the map's `nodes` to the next. */
export interface Costs {
  places: Float64Array;
  /** At the middle of each segment. */
  segments: Float64Array;
}

/** In degrees, to each side: about 10 cm. */
const ROADBLOCK_REACH = 1e-6;

/** The streets and their coverage, kept in line with the user's settings. It knows nothing of the page. */
export class Town {
  readonly stretches: Stretches;
  readonly cover: Coverage;
  plan: Plan;
  now: Costs;
  /** With the same depots and no edits of the streets, as in the column `before` of `cover`. */
  unedited: Costs;
  /** By stretch, for those that are edited: the factor of its speed, which is 0 if it is closed. */
  factors = new Map<number, number>();
  private readonly touched = new WeakMap<Area, Set<number>>();

  private constructor(
    readonly streets: Streets,
    readonly data: StreetPageData,
  ) {
    this.stretches = streets.network.stretches;
    this.plan = new Plan(new Map(), data.depots);
    this.cover = streets.coverage(data.depots.map(asDepot), { places: data.places.map(({ point }) => point) });
    this.now = this.unedited = this.readCosts();
  }

  static async open(data: StreetPageData): Promise<Town> {
    return new Town(unpackStreets(await unpack(data.map).json(), data.options), data);
  }

  follow(settings: Settings<Setting>): void {
    const before = [...this.plan.depots.values()];
    this.plan = new Plan(settings, this.data.depots);
    const depots = [...this.plan.depots.values()];
    if (depots.length !== before.length || depots.some((depot, at) => depot !== before[at])) {
      this.setFactors(new Map());
      this.cover.setDepots(depots.map(asDepot));
      this.unedited = this.readCosts();
    }
    this.setFactors(this.plannedFactors());
    this.now = this.factors.size === 0 ? this.unedited : this.readCosts();
  }

  stretchesIn(area: Area): Set<number> {
    const found = this.touched.get(area) ?? stretchesTouching(area.geometry, this.stretches, this.streets.locator);
    this.touched.set(area, found);
    return found;
  }

  stretchesOfWay(way: number): number[] {
    const { firstOfWay } = this.stretches;
    return Array.from({ length: firstOfWay[way + 1] - firstOfWay[way] }, (_, at) => firstOfWay[way] + at);
  }

  middleOf(stretch: number): number[] {
    return this.stretches.trace(2 * stretch, 0.5)[0];
  }

  nameOf(stretch: number): string {
    return visible(this.stretches.nameOf(stretch) ?? `way ${this.stretches.wayIdOf(stretch)}`);
  }

  /** The command closes a single stretch only by a polygon, so the page does the same. */
  roadblockOn(stretch: number): Area {
    const [x, y] = this.middleOf(stretch);
    const corners = [0, 1, 2, 3].map((turn) => [
      x + ROADBLOCK_REACH * Math.cos((turn * Math.PI) / 2),
      y + ROADBLOCK_REACH * Math.sin((turn * Math.PI) / 2),
    ]);
    return { kind: 'roadblock', geometry: polygonThrough(corners) };
  }

  private plannedFactors(): Map<number, number> {
    const factors = new Map<number, number>();
    for (const [way, factor] of this.plan.factors) {
      for (const stretch of this.stretchesOfWay(way)) factors.set(stretch, factor);
    }
    for (const area of this.plan.areas.values()) for (const stretch of this.stretchesIn(area)) factors.set(stretch, 0);
    return factors;
  }

  /** A lane that keeps its speed costs no repair. */
  private setFactors(factors: Map<number, number>): void {
    const { network } = this.streets;
    for (const stretch of [...this.factors.keys(), ...factors.keys()]) {
      for (const lane of [2 * stretch, 2 * stretch + 1]) {
        network.setSpeed(lane, (factors.get(stretch) ?? 1) * this.stretches.mapSpeed[lane]);
      }
    }
    this.factors = factors;
  }

  private readCosts(): Costs {
    const { count, start, along, length } = this.stretches;
    const { costs } = this.streets.network;
    const ends = new Float64Array(2 * count);
    const segments = new Float64Array(along.length);
    this.cover.endCosts(ends);
    for (let lane = 0; lane < ends.length; lane += 2) {
      for (let index = start[lane]; index < start[lane + 1]; index++) {
        const share = ((along[index] + along[index + 1]) / 2 - along[start[lane]]) / length[lane >> 1];
        // The bounds keep 0 from meeting a closed lane's Infinity.
        const forward = Math.min(0.999, Math.max(0.001, share || 0));
        segments[index] = Math.min(
          ends[lane] + forward * costs[lane],
          ends[lane + 1] + (1 - forward) * costs[lane + 1],
        );
      }
    }
    return { places: this.cover.costs(), segments };
  }
}

function asDepot({ point, amount }: Site): { point: number[]; offset: number } {
  return { point, offset: amount };
}
