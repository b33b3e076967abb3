import type { Tags } from '../street-map.js';
import { blocks, isOpenBy, NO_WAY, obeyOneWay, type Rules, speedOfClass, type WaySpeeds } from './rules.js';

/** The classes of `highway` that a bicycle may use, with their speeds in km/h. */
const SPEEDS = {
  cycleway: 16,
  trunk: 16,
  trunk_link: 16,
  primary: 16,
  primary_link: 16,
  secondary: 16,
  secondary_link: 16,
  tertiary: 16,
  tertiary_link: 16,
  unclassified: 16,
  residential: 16,
  road: 16,
  service: 12,
  living_street: 12,
  track: 12,
  path: 12,
};

/** These are open only where the `bicycle` tag says so. */
const SPEEDS_BY_PERMISSION = { footway: 10, pedestrian: 10, bridleway: 10, motorway: 16, motorway_link: 16 };

/** For `bicycle=dismount`. */
const PUSHING_SPEED = 5;

const MODES = ['bicycle', 'vehicle'];
const ACCESS = [...MODES, 'access'];

/** These stop a bicycle unless an access tag lets it through. */
const BARRIERS = ['fence', 'full-height_turnstile', 'kissing_gate', 'stile', 'turnstile', 'wall'];

/** The older way to say that bicycles may ride against a one-way street is a value such as `opposite_lane`. */
const CYCLEWAYS = ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'];

function speedOf(tags: Tags): number {
  const usual = speedOfClass(tags, SPEEDS);
  const permitted = usual || speedOfClass(tags, SPEEDS_BY_PERMISSION);
  if (tags.bicycle === 'dismount') return Math.min(permitted, PUSHING_SPEED);
  if (isOpenBy(tags, ['bicycle'])) return permitted;
  return isOpenBy(tags, ACCESS) === false || tags.motorroad === 'yes' ? 0 : usual;
}

function speeds(tags: Tags): WaySpeeds {
  const speed = speedOf(tags);
  if (speed === 0 || tags.area === 'yes') return NO_WAY;
  const hasContraflow = CYCLEWAYS.some((key) => tags[key]?.startsWith('opposite'));
  const oneway = tags['oneway:bicycle'] ?? (hasContraflow ? 'no' : tags.oneway);
  return obeyOneWay(tags, oneway, { forward: speed, backward: speed });
}

export const bike: Rules = {
  speeds,
  isBlockedBy: (barrier) => barrier.bicycle !== 'dismount' && blocks(barrier, ACCESS, BARRIERS),
  restrictedAs: MODES,
};
