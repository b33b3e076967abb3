/** Which streets the town has, and what they are called. */
import { type Random, randomBelow } from '../../common/random.js';
import { type Bank, type Ground, LAST_SPOKE, type Spot } from './ground.js';

export interface PlannedWay {
  tags: Record<string, string>;
  /** Its junctions in order. A dead end stops between two. */
  spots: Spot[];
}

export const INNER_RING = 4;
export const RING_ROAD = 8;
const LAST_RING = 13;
/** Every so many spokes is a main road. */
const MAIN_EVERY = 8;

const MAIN_ROADS: Record<Bank, string[]> = {
  1: ['East Quay', 'Beacon Road', 'High Street', 'Quarry Road', 'West Quay'],
  [-1]: ['Ferry Road', 'Station Road', 'Market Street', 'Abbey Road', 'Mill Road'],
};
const NOUNS = `Acorn Alder Anvil Apple Aspen Badger Barley Beech Birch Bramble Brewery Canal Castle Cedar Chapel Cherry
  Chestnut Clover College Dairy Elm Fern Finch Forge Fountain Foxglove Garden Granary Harvest Hawthorn Heron Juniper Kiln
  Lantern Larch Lark Lime Maple Meadow Oak Orchard Otter Pine Plum Poplar Poppy Pottery Reed School Spring Swallow
  Sycamore Tannery Thistle Tower Walnut Well Willow Windmill Wren`.split(/\s+/);

/** A street before it is known which of its links are built. A link joins two spots in a row. */
interface Line extends PlannedWay {
  isCertain: boolean;
}

export function planWays(ground: Ground, random: Random): PlannedWay[] {
  const nameOf = namer(random);
  const lines = ([1, -1] as const).flatMap((bank) => [...spokes(bank, nameOf), ...rings(bank, nameOf)]);
  return [...bridges(), ...build(lines, ground, random)];
}

type Namer = (kinds: string[]) => string;

function namer(random: Random): Namer {
  const taken = new Set<string>();
  return (kinds) => {
    for (;;) {
      const name = `${NOUNS[randomBelow(random, NOUNS.length)]} ${kinds[randomBelow(random, kinds.length)]}`;
      if (taken.size < taken.add(name).size) return name;
    }
  };
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Spokes are added on the way out, so that blocks keep their size. */
function firstRingOf(spoke: number): number {
  if (spoke % MAIN_EVERY === 0) return spoke % (2 * MAIN_EVERY) === 0 ? 0 : 1;
  return spoke % 4 === 0 ? 2 : spoke % 2 === 0 ? INNER_RING : RING_ROAD - 1;
}

function* spokes(bank: Bank, nameOf: Namer): Generator<Line> {
  for (const spoke of range(0, LAST_SPOKE)) {
    const isMain = spoke % MAIN_EVERY === 0;
    const name = isMain ? MAIN_ROADS[bank][spoke / MAIN_EVERY] : nameOf(['Street', 'Lane', 'Road']);
    const stops = [firstRingOf(spoke), INNER_RING, RING_ROAD, LAST_RING].filter((ring) => ring >= firstRingOf(spoke));
    for (const [first, last] of stops.slice(1).map((ring, at) => [stops[at], ring])) {
      if (first === last) continue;
      const spots = range(first, last).map((ring) => ({ bank, ring, spoke }));
      const isCentral = last === INNER_RING;
      const highway = !isMain ? 'residential' : spoke === LAST_SPOKE / 2 ? 'primary' : 'secondary';
      const tags: Line['tags'] = { highway, name };
      if (isMain) tags.maxspeed = isCentral ? '30' : '50';
      else if (isCentral) tags.oneway = spoke % 16 === 4 ? 'yes' : '-1';
      yield { tags, spots, isCertain: isMain || isCentral };
    }
  }
}

function* rings(bank: Bank, nameOf: Namer): Generator<Line> {
  const side = bank === 1 ? 'North' : 'South';
  for (const ring of range(1, LAST_RING - 1)) {
    for (let first = 0; first < LAST_SPOKE; first += MAIN_EVERY) {
      const crossing = range(first, first + MAIN_EVERY).filter((spoke) => firstRingOf(spoke) <= ring);
      const spots = crossing.map((spoke) => ({ bank, ring, spoke }));
      let tags: Line['tags'] = { highway: 'residential', name: nameOf(['Crescent', 'Avenue', 'Row', 'Terrace']) };
      if (ring === RING_ROAD) tags = { highway: 'primary', name: `${side} Ring Road`, maxspeed: '60' };
      else if (ring === INNER_RING) tags = { highway: 'tertiary', name: `${side} Wall`, maxspeed: '40' };
      else if (ring <= 2) tags.oneway = ring === 1 ? 'yes' : '-1';
      yield { tags, spots, isCertain: ring <= 2 || ring === INNER_RING || ring === RING_ROAD };
    }
  }
}

function bridges(): PlannedWay[] {
  const bridge = (name: string, highway: string, ring: number, spoke: number): PlannedWay => ({
    tags: { highway, name, bridge: 'yes' },
    spots: [
      { bank: 1, ring, spoke },
      { bank: -1, ring, spoke },
    ],
  });
  return [
    bridge('Town Bridge', 'primary', 0, 0),
    bridge('East Bridge', 'primary', RING_ROAD, 0),
    bridge('Mill Bridge', 'primary', RING_ROAD, LAST_SPOKE),
    bridge('Weir Footbridge', 'footway', INNER_RING, LAST_SPOKE),
  ];
}

/** The same for spots that are one place, as all of a bank's are at the centre. */
export function keyOf({ bank, ring, spoke }: Spot): string {
  return `${bank} ${ring} ${ring === 0 ? 0 : spoke}`;
}

export function between(from: Spot, to: Spot, share: number): Spot {
  const mix = (a: number, b: number): number => a + share * (b - a);
  return { bank: from.bank, ring: mix(from.ring, to.ring), spoke: mix(from.spoke, to.spoke) };
}

/** Leaves gaps and dead ends in the lesser streets, and builds only what joins the main ones. */
function build(lines: Line[], ground: Ground, random: Random): PlannedWay[] {
  const isInTown = ({ bank, ring, spoke }: Spot): boolean => ring <= ground.edge(bank, spoke);
  const links = lines.map(({ spots, isCertain }) =>
    spots.slice(1).map((to, at) => {
      const isChosen = isCertain || (isInTown(spots[at]) && isInTown(to) && random() < 0.76);
      return { ends: [keyOf(spots[at]), keyOf(to)], isChosen };
    }),
  );
  const reached = new Set(lines.flatMap(({ spots, isCertain }) => (isCertain ? spots.map(keyOf) : [])));
  const chosen = links.flat().filter(({ isChosen }) => isChosen);
  for (const key of reached) {
    for (const { ends } of chosen) if (ends.includes(key)) reached.add(ends[0]).add(ends[1]);
  }
  return lines.flatMap(({ tags, spots }, line) => {
    const runs: Spot[][] = [[spots[0]]];
    for (const [at, { ends, isChosen }] of links[line].entries()) {
      const [run, to] = [runs[runs.length - 1], spots[at + 1]];
      if (isChosen && reached.has(ends[0])) run.push(to);
      else {
        if (reached.has(ends[0]) && isInTown(spots[at]) && random() < 0.55) run.push(between(spots[at], to, 0.6));
        runs.push([to]);
      }
    }
    return runs.filter((run) => run.length > 1).map((run) => ({ tags, spots: run }));
  });
}
