import { NONE } from '../../common/none.js';

/** The lanes just travelled, as far as they are the start of a banned sequence. */
export class Approach {
  readonly next = new Map<number, Approach>();
  isBanned = false;
  /** The longest approach that this one ends with; null for the empty one. */
  shorter: Approach | null = null;

  /** `lane` is the last of `length` lanes. */
  constructor(
    readonly lane: number,
    readonly length: number,
  ) {}
}

/** Banned sequences of lanes, matched as Aho and Corasick match words, so that restrictions may overlap in any way. */
export class Bans {
  private readonly empty = new Approach(NONE, 0);
  /** The approaches of two lanes or more from which a ban may follow. */
  readonly long: Approach[] = [];

  constructor(sequences: number[][]) {
    for (const lanes of sequences) this.add(lanes);
    const byLength = [this.empty];
    for (const approach of byLength) {
      if (approach.length > 1 && approach.next.size > 0) this.long.push(approach);
      for (const [lane, longer] of approach.next) {
        let end = approach.shorter;
        while (end !== null && !end.next.has(lane)) end = end.shorter;
        longer.shorter = end?.next.get(lane) ?? this.empty;
        byLength.push(longer);
      }
    }
  }

  /** The approach of someone who sets off on this lane. */
  startingOn(lane: number): Approach {
    return this.empty.next.get(lane) ?? this.empty;
  }

  /** Null if going on into `lane` is banned. Otherwise the long approach that this makes, or else the empty one. */
  follow(approach: Approach, lane: number): Approach | null {
    let longest = this.empty;
    for (let end = approach; end.shorter !== null; end = end.shorter) {
      const longer = end.next.get(lane);
      if (longer?.isBanned) return null;
      if (longer !== undefined && longest === this.empty) longest = longer;
    }
    return longest;
  }

  private add(lanes: number[]): void {
    let approach = this.empty;
    for (const lane of lanes) {
      const longer = approach.next.get(lane) ?? new Approach(lane, approach.length + 1);
      approach.next.set(lane, longer);
      approach = longer;
    }
    approach.isBanned = true;
  }
}
