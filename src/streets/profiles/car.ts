import type { Tags } from '../street-map.js';
import { blocks, isOpenBy, NO_WAY, obeyOneWay, type Rules, speedOfClass, type WaySpeeds } from './rules.js';

/** The classes of `highway` that a car may use, with their speeds in km/h where no `maxspeed` gives one. */
const SPEEDS = {
  motorway: 100,
  motorway_link: 60,
  trunk: 80,
  trunk_link: 50,
  primary: 60,
  primary_link: 40,
  secondary: 50,
  secondary_link: 40,
  tertiary: 40,
  tertiary_link: 30,
  unclassified: 30,
  residential: 30,
  road: 30,
  service: 15,
  living_street: 10,
};

const MODES = ['motorcar', 'motor_vehicle', 'vehicle'];
const ACCESS = [...MODES, 'access'];

/** These stop a car unless an access tag lets it through. Any other barrier, such as a gate, needs one to stop it. */
const BARRIERS = [
  'block',
  'bollard',
  'bus_trap',
  'chain',
  'cycle_barrier',
  'jersey_barrier',
  'kissing_gate',
  'stile',
  'turnstile',
];

const KM_IN_A_MILE = 1.609344;

/** Reads `50`, `50 km/h` and `30 mph`. Gives 0 for what is no figure, such as `none` or `RU:urban`. */
function readLimit(maxspeed = ''): number {
  const [, figure = 0, mph] = /^\s*(\d{1,4}(?:\.\d+)?)\s*(mph)?/.exec(maxspeed) ?? [];
  return Number(figure) * (mph ? KM_IN_A_MILE : 1);
}

function speeds(tags: Tags): WaySpeeds {
  const usual = speedOfClass(tags, SPEEDS);
  if (usual === 0 || tags.area === 'yes' || isOpenBy(tags, ACCESS) === false) return NO_WAY;
  const limit = readLimit(tags.maxspeed) || usual;
  return obeyOneWay(tags, tags.oneway, {
    forward: readLimit(tags['maxspeed:forward']) || limit,
    backward: readLimit(tags['maxspeed:backward']) || limit,
  });
}

export const car: Rules = { speeds, isBlockedBy: (barrier) => blocks(barrier, ACCESS, BARRIERS), restrictedAs: MODES };
