import type { Tags } from '../street-map.js';
import { blocks, isOpenBy, NO_WAY, type Rules, speedOfClass, type WaySpeeds } from './rules.js';

/** The classes of `highway` that a walker may use, with their speeds in km/h. A square is walked along its edge. */
const SPEEDS = {
  footway: 5,
  pedestrian: 5,
  path: 5,
  corridor: 5,
  platform: 5,
  track: 5,
  living_street: 5,
  service: 5,
  road: 5,
  residential: 5,
  unclassified: 5,
  tertiary: 5,
  tertiary_link: 5,
  secondary: 5,
  secondary_link: 5,
  primary: 5,
  primary_link: 5,
  trunk: 5,
  trunk_link: 5,
  steps: 2.5,
};

/** These are open only where the `foot` tag says so. */
const SPEEDS_BY_PERMISSION = { cycleway: 5, bridleway: 5, motorway: 5, motorway_link: 5 };

const ACCESS = ['foot', 'access'];

/** These stop a walker unless an access tag says otherwise. */
const BARRIERS = ['fence', 'wall'];

function speedOf(tags: Tags): number {
  const usual = speedOfClass(tags, SPEEDS);
  if (isOpenBy(tags, ['foot'])) return usual || speedOfClass(tags, SPEEDS_BY_PERMISSION);
  return isOpenBy(tags, ACCESS) === false || tags.motorroad === 'yes' ? 0 : usual;
}

/** One-way streets and turn restrictions do not bind a walker. */
function speeds(tags: Tags): WaySpeeds {
  const speed = speedOf(tags);
  return speed === 0 ? NO_WAY : { forward: speed, backward: speed };
}

export const foot: Rules = { speeds, isBlockedBy: (barrier) => blocks(barrier, ACCESS, BARRIERS), restrictedAs: [] };
