import type { Tags } from '../street-map.js';

/** In km/h, along the way as it is drawn and against it. 0 is no way. */
export interface WaySpeeds {
  forward: number;
  backward: number;
}

/** Gives the speeds on a way from its tags, or on a GeoJSON line from its properties. */
export type Profile = (tags: Tags) => WaySpeeds;

/** The rules of the road for one kind of traveller. */
export interface Rules {
  speeds: Profile;
  /** Whether a node with a `barrier` tag stops the traveller. */
  isBlockedBy(barrier: Tags): boolean;
  /** The traveller's names in a turn restriction, the most specific first. With none, no restriction applies. */
  restrictedAs: readonly string[];
}

export const NO_WAY: WaySpeeds = Object.freeze({ forward: 0, backward: 0 });

const OPEN = ['yes', 'permissive', 'designated', 'destination', 'delivery', 'customers'];

/** The parts of a value such as `delivery; customers`. */
export function partsOf(value: string | undefined): string[] {
  return value === undefined ? [] : value.split(';').map((part) => part.trim());
}

/** What the first of `keys` that is there says. Undefined when none is. */
export function isOpenBy(tags: Tags, keys: readonly string[]): boolean | undefined {
  const key = keys.find((each) => tags[each] !== undefined);
  return key === undefined ? undefined : partsOf(tags[key]).some((part) => OPEN.includes(part));
}

/** A barrier's access tags decide. With none, it blocks if it is one of `kinds`. */
export function blocks(barrier: Tags, accessKeys: readonly string[], kinds: readonly string[]): boolean {
  return !(isOpenBy(barrier, accessKeys) ?? !kinds.includes(barrier.barrier ?? ''));
}

/** The speed that a table gives to the way's class, or 0. */
export function speedOfClass(tags: Tags, table: Readonly<Record<string, number>>): number {
  const { highway = '' } = tags;
  return Object.hasOwn(table, highway) ? table[highway] : 0;
}

/** Takes away the directions that `oneway` forbids. With no such value, roundabouts and motorways are one way. */
export function obeyOneWay(tags: Tags, oneway: string | undefined, { forward, backward }: WaySpeeds): WaySpeeds {
  switch (oneway) {
    case 'yes':
    case 'true':
    case '1':
      return { forward, backward: 0 };
    case '-1':
    case 'reverse':
      return { forward: 0, backward };
    case 'reversible':
    case 'alternating':
      return NO_WAY;
    case 'no':
    case 'false':
    case '0':
      return { forward, backward };
    default: {
      const isImplied = tags.junction === 'roundabout' || tags.junction === 'circular' || tags.highway === 'motorway';
      return { forward, backward: isImplied ? 0 : backward };
    }
  }
}
