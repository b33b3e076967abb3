import { InvalidArgumentError, show } from '../../common/errors.js';
import { isAmount } from '../checks.js';
import type { StreetMap, Tags } from '../street-map.js';
import { bike } from './bike.js';
import { car } from './car.js';
import { foot } from './foot.js';
import { NO_WAY, type Profile, type Rules, type WaySpeeds } from './rules.js';

export type ProfileName = 'car' | 'bike' | 'foot';

const RULES: Record<ProfileName, Rules> = { car, bike, foot };

/** The built-in profiles, for one of your own to build on. */
export const profiles: Readonly<Record<ProfileName, Profile>> = {
  car: (tags) => car.speeds(asTags(tags)),
  bike: (tags) => bike.speeds(asTags(tags)),
  foot: (tags) => foot.speeds(asTags(tags)),
};

/** A GeoJSON line with one of these properties and no `highway` is something other than a street. */
const OTHER_LINES = ['aerialway', 'barrier', 'boundary', 'building', 'natural', 'power', 'railway', 'waterway'];

/** Rules that can read either form of map. */
export interface ChosenRules extends Omit<Rules, 'speeds'> {
  speeds(tags: Tags, form: StreetMap['form']): WaySpeeds;
}

/** A function gives only speeds, so `rules` names whose barriers and turn restrictions go with it. */
export function chooseRules(profile: ProfileName | Profile = 'car', rules?: ProfileName): ChosenRules {
  const builtIn = Object.entries(profiles).find(([, speeds]) => speeds === profile);
  if (builtIn) return chooseRules(builtIn[0] as ProfileName, rules);
  const isOwn = typeof profile === 'function';
  const base = isOwn ? car : named('profile', profile, "'car', 'bike', 'foot' or a function");
  return {
    ...(rules === undefined ? base : named('rules', rules, "'car', 'bike' or 'foot'")),
    speeds: isOwn
      ? (tags) => checkSpeeds(profile(tags), tags)
      : (tags, form) => base.speeds(form === 'osm' ? tags : asStreet(asTags(tags))),
  };
}

function named(option: string, name: ProfileName, expected: string): Rules {
  if (!Object.hasOwn(RULES, name)) throw new InvalidArgumentError(`the ${option} option`, name, expected);
  return RULES[name];
}

/** GeoJSON has numbers, booleans and nulls where OpenStreetMap has only text. */
function asTags(properties: Tags): Tags {
  if (Object.values(properties).every((value) => typeof value === 'string')) return properties;
  const plain = Object.entries(properties).filter(([, value]) => typeof value !== 'object' && value !== undefined);
  return Object.fromEntries(plain.map(([key, value]) => [key, String(value)]));
}

function asStreet(tags: Tags): Tags {
  return tags.highway || OTHER_LINES.some((key) => tags[key]) ? tags : { ...tags, highway: 'road' };
}

function checkSpeeds(speeds: WaySpeeds | null | undefined, tags: Tags): WaySpeeds {
  if (speeds === null || speeds === undefined) return NO_WAY;
  if (isAmount(speeds.forward) && isAmount(speeds.backward)) return speeds;
  const expected = '{ forward, backward }, two finite speeds from 0 up';
  throw new InvalidArgumentError(`the profile's result for ${show(tags)}`, speeds, expected);
}
