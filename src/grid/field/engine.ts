import { NONE } from '../../common/none.js';
import type { Offsets } from '../cells.js';
import type { Mark } from '../cost-history.js';
import { Frontier } from '../frontier.js';
import { firstDirection } from '../neighborhood.js';
import type { Terrain } from '../terrain.js';
import { Labels } from './labels.js';
import { Offers, type Rules } from './offers.js';

/** How much work a read does before it looks again at whether it has its answer. */
const SLICE = 32;
/** A cell costs several times as much to drop as to fill, so a repair that takes more than this share starts again. */
const MOST_DROPPED = 1 / 8;

/**
 * Keeps a field's labels up with its grid and its goals, by the method of Ramalingam and Reps. The work has three stages,
 * which can stop after any cell and take in new edits, because two things always hold:
 *
 * - A cell whose label is better than all that it is offered is among the `suspects`.
 * - A cell that is offered better than its label is a suspect or among the `seekers`, or its offerer is in the frontier.
 *
 * With no suspect or seeker left, a label is therefore final once the frontier is past it.
 */
export class Engine {
  readonly labels: Labels;
  readonly offers: Offers;
  /** The goals that were taken in last. */
  goals: Offsets = new Map();
  /** Told of each cell before its label changes, and of each whose offers an edit may have changed. */
  log: { note(cell: number): void } | null = null;
  /** Grows whenever edits or goals are taken in. */
  version = 0;
  /** How many cells have been worked on, ever. */
  workDone = 0;
  /** The edits up to here have been taken in. */
  private mark: Mark;
  private readonly suspects: number[] = [];
  private seekers: number[] = [];
  private readonly frontier = new Frontier();

  constructor(
    readonly terrain: Terrain,
    readonly rules: Rules,
  ) {
    this.labels = new Labels(terrain.cells.count);
    if (rules.farthest === Number.MAX_VALUE) this.labels.distances.reserve(Infinity);
    this.offers = new Offers(terrain, rules);
    this.mark = terrain.history.mark();
  }

  get isDone(): boolean {
    return this.isSpreading && this.frontier.isEmpty;
  }

  /** Takes in the goals and the edits of the grid. That costs little, and leaves the work waiting. */
  follow(goals: Offsets): void {
    const { terrain, mark } = this;
    if (goals === this.goals && terrain.history.isPresent(mark)) return;
    this.version++;
    this.mark = terrain.history.mark();
    if (this.frontier.isEmpty) this.frontier.reset(terrain.floor.unit);
    if (goals !== this.goals && !this.changeGoals(goals)) {
      this.restart();
      return;
    }
    const limit = this.repairLimit;
    terrain.history.forEachUndoing(mark, (cell) => {
      if (this.seekers.length <= limit) terrain.forEachAround(cell, this.suspect);
    });
    if (this.seekers.length > limit) this.restart();
  }

  /** Does about so many cells' worth of the waiting work. */
  work(cells: number): void {
    let left = cells;
    while (left > 0 && !this.isDone) {
      // Whole numbers of this size keep the loops' counters small integers.
      const slice = Math.ceil(Math.min(left, 4096));
      const done =
        this.suspects.length > 0 ? this.drop(slice) : this.seekers.length > 0 ? this.seek(slice) : this.spread(slice);
      this.workDone += done;
      left -= done;
    }
  }

  /** Works until the labels up to a distance are final. */
  settleWithin(radius: number): void {
    while (!(this.isSpreading && this.frontier.isPast(radius))) this.work(SLICE);
  }

  /** Works until the cell's label is final, and gives its distance. */
  settle(cell: number): number {
    if (this.terrain.isWall(cell) && !this.rules.solidEnds) return Infinity;
    while (!(this.isSpreading && this.frontier.isPast(this.labels.distance(cell)))) this.work(SLICE);
    return this.labels.distance(cell);
  }

  /** The next step from a cell that is settled; NONE at a goal, and with no path. */
  next(cell: number): number {
    return this.offers.best(cell, this.labels, this.goals);
  }

  private get isSpreading(): boolean {
    return this.suspects.length === 0 && this.seekers.length === 0;
  }

  /** How many seekers a repair may have. A new start has one for each goal, and a small field need not choose. */
  private get repairLimit(): number {
    return MOST_DROPPED * this.labels.distances.size + this.goals.size + 64;
  }

  private readonly suspect = (cell: number): void => {
    this.suspects.push(cell);
    this.seekers.push(cell);
  };

  /** Returns false when so many of the old goals have changed that their labels are not worth a repair. */
  private changeGoals(goals: Offsets): boolean {
    const old = this.goals;
    this.goals = goals;
    const changed: number[] = [];
    for (const [cell, offset] of old) if (goals.get(cell) !== offset) changed.push(cell);
    if (changed.length >= MOST_DROPPED * old.size) return false;
    for (const cell of goals.keys()) if (!old.has(cell)) changed.push(cell);
    // A wall offers its neighbours a way only while it is a goal.
    for (const cell of changed) this.terrain.forEachAround(cell, this.suspect);
    return true;
  }

  private restart(): void {
    const { labels, log } = this;
    if (log !== null) labels.distances.forEachFilled((cell) => log.note(cell));
    labels.clear();
    this.frontier.reset(this.terrain.floor.refresh().unit);
    this.suspects.length = 0;
    this.seekers = [...this.goals.keys()];
  }

  /** The first stage takes the label from each suspect that is offered nothing as good, and suspects those that it held up. */
  private drop(most: number): number {
    const { terrain, labels, offers, suspects, seekers } = this;
    const { isTowards, solidEnds } = this.rules;
    const { shifts, lengths } = terrain.neighborhood;
    let done = 0;
    for (; done < most && suspects.length > 0; done++) {
      const cell = suspects.pop() as number;
      const distance = labels.distance(cell);
      if (distance === Infinity) continue;
      offers.best(cell, labels, this.goals);
      if (labels.compare(cell, offers.distance, offers.flat) >= 0) continue;
      this.log?.note(cell);
      labels.set(cell, Infinity, 0);
      seekers.push(cell);
      for (let left = terrain.stepsOf(cell, solidEnds); left !== 0; left &= left - 1) {
        const direction = firstDirection(left);
        const near = cell + shifts[direction];
        const offered = distance + lengths[direction] * terrain.entryCost(isTowards ? cell : near);
        const held = labels.distance(near);
        if (offered <= held && held < Infinity) suspects.push(near);
      }
    }
    if (seekers.length > this.repairLimit) this.restart();
    return done;
  }

  /** The second gives each seeker its best offer. All ask before any gets one, so that only the rim of a hole is queued. */
  private seek(most: number): number {
    const { labels, offers, seekers } = this;
    const done = Math.min(most, seekers.length);
    const found: number[] = [];
    for (let count = 0; count < done; count++) {
      const cell = seekers.pop() as number;
      this.log?.note(cell);
      offers.best(cell, labels, this.goals);
      if (offers.distance < Infinity) found.push(cell, offers.distance, offers.flat);
    }
    for (let at = 0; at < found.length; at += 3) this.lower(found[at] | 0, found[at + 1], found[at + 2]);
    return done;
  }

  /** The third is Dijkstra's algorithm. */
  private spread(most: number): number {
    const { terrain, labels, frontier } = this;
    const { isTowards, farthest, solidEnds } = this.rules;
    const { shifts, lengths } = terrain.neighborhood;
    const { distances } = labels;
    let done = 0;
    for (; done < most; done++) {
      const cell = frontier.take();
      if (cell === NONE) break;
      const reached = frontier.key;
      if (reached !== distances.get(cell)) continue;
      if (solidEnds && terrain.isWall(cell) && !this.goals.has(cell)) continue;
      const isPlain = labels.flats === null && this.log === null && !solidEnds;
      const cost = terrain.entryCost(cell);
      for (let left = terrain.stepsOf(cell, solidEnds); left !== 0; left &= left - 1) {
        const direction = firstDirection(left);
        const near = cell + shifts[direction];
        const offered = reached + lengths[direction] * (isTowards ? cost : terrain.entryCost(near));
        const held = distances.get(near);
        if (offered > held || offered > farthest) continue;
        if (!isPlain || offered === reached) {
          if (solidEnds && terrain.isWall(near) && this.goals.has(near)) continue;
          this.lower(near, offered, offered === reached ? labels.flat(cell) + 1 : 0);
        } else if (offered < held) {
          distances.set(near, offered);
          frontier.push(offered, 0, near);
        }
      }
    }
    return done;
  }

  private lower(cell: number, distance: number, flat: number): void {
    if (this.labels.compare(cell, distance, flat) <= 0) return;
    this.log?.note(cell);
    this.labels.set(cell, distance, flat);
    this.frontier.push(distance, flat, cell);
  }
}
