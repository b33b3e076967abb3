import { callSynchronously } from '../../common/errors.js';
import { NONE } from '../../common/none.js';
import { Journal } from '../../graph/journal.js';
import type { Bans } from './bans.js';
import type { Stretches } from './stretches.js';
import { Turns } from './turns.js';

export type Weight = 'duration' | 'distance';

const KMH_IN_A_METRE_A_SECOND = 3.6;

/** The streets as they are now: each lane's speed and cost, and the graph of turns that is kept in step with them. */
export class Network {
  readonly turns: Turns;
  /** By lane; Infinity while it is closed. */
  readonly costs: Float64Array;
  /** The lanes whose cost has changed, each in the place of an arc. The graph misses a lane that no turn leads into. */
  readonly journal: Journal = new Journal();
  /** By lane, in km/h. */
  private readonly speeds: Float64Array;
  /** By lane: 1 while an area closes it, whatever its speed, so that a traffic report cannot reopen a flooded street. */
  private readonly isInClosedArea: Uint8Array;
  /** What each edit of the open what-ifs replaced, oldest first; null outside them. */
  private undoLog: [lane: number, speed: number, isInClosedArea: number][] | null = null;

  constructor(
    readonly stretches: Stretches,
    bans: Bans,
    readonly weight: Weight,
  ) {
    this.speeds = stretches.mapSpeed.slice();
    this.isInClosedArea = new Uint8Array(this.speeds.length);
    this.costs = this.speeds.map((_, lane) => this.costOf(lane));
    this.turns = new Turns(stretches, bans, this.costs);
  }

  /** The cost of a share of a lane. No part of a closed lane can be used, however short. */
  costAlong(lane: number, share: number): number {
    const cost = this.costs[lane];
    return cost === Infinity ? cost : share * cost;
  }

  secondsOn(lane: number): number {
    return (this.stretches.length[lane >> 1] * KMH_IN_A_METRE_A_SECOND) / this.speeds[lane];
  }

  isClosed(stretch: number): boolean {
    return this.costs[2 * stretch] === Infinity && this.costs[2 * stretch + 1] === Infinity;
  }

  setSpeed(lane: number, speed: number): void {
    this.edit(lane, speed, this.isInClosedArea[lane]);
  }

  close(stretch: number): void {
    for (const lane of [2 * stretch, 2 * stretch + 1]) this.edit(lane, this.speeds[lane], 1);
  }

  reset(lane: number): void {
    this.edit(lane, this.stretches.mapSpeed[lane], 0);
  }

  whatIf<Result>(method: string, experiment: () => Result): Result {
    const outerLog = this.undoLog;
    const log: typeof this.undoLog = [];
    this.undoLog = log;
    try {
      return callSynchronously(method, experiment);
    } finally {
      this.undoLog = outerLog;
      for (const [lane, speed, isInClosedArea] of log.reverse()) this.apply(lane, speed, isInClosedArea);
    }
  }

  private edit(lane: number, speed: number, isInClosedArea: number): void {
    if (speed === this.speeds[lane] && isInClosedArea === this.isInClosedArea[lane]) return;
    this.undoLog?.push([lane, this.speeds[lane], this.isInClosedArea[lane]]);
    this.apply(lane, speed, isInClosedArea);
  }

  private apply(lane: number, speed: number, isInClosedArea: number): void {
    this.speeds[lane] = speed;
    this.isInClosedArea[lane] = isInClosedArea;
    const cost = this.costOf(lane);
    if (cost === this.costs[lane]) return;
    this.costs[lane] = cost;
    this.journal.write(lane, NONE, NONE, this.costs.length);
    for (const arc of this.turns.arcsInto(lane)) this.turns.graph.setArcWeight(arc, cost);
  }

  private costOf(lane: number): number {
    if (this.speeds[lane] === 0 || this.isInClosedArea[lane] === 1) return Infinity;
    return this.weight === 'distance' ? this.stretches.length[lane >> 1] : this.secondsOn(lane);
  }
}
