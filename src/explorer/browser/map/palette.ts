import { CARRIED, CUT_OFF, REPLAYED, UNTOUCHED } from '../model/repair.js';
import type { Scene } from './scene.js';

/** Distance is one hue from dark to light, so that every other hue is free for a repair's marks. */
export const DISTANCE_RAMP = ['#123f7c', '#1a5297', '#2368ac', '#2f7fba', '#4096c4', '#57abcb', '#73bdcf', '#93cdd2'];

/** The page's style takes its colours from here, as variables. */
export const COLOUR = {
  unsettled: '#dfe2e5',
  spare: '#a9b1b9',
  carried: '#f0a500',
  replayed: '#7f22dd',
  'cut-off': '#e0301e',
  route: '#000000',
  alternative: '#00875a',
  'no-route': '#e8c4be',
  wall: '#625f5c',
  ink: '#1d242b',
  paper: '#ffffff',
};

/** The colours that a vertex can have. Where two meet on a road, the later one wins. */
export const SHADES = [
  ...DISTANCE_RAMP,
  COLOUR.carried,
  COLOUR.replayed,
  COLOUR['cut-off'],
  COLOUR.unsettled,
  COLOUR['no-route'],
];
/** The marks' shades follow the ramp, in the order of the marks. */
const shadeOfMark = (mark: number): number => DISTANCE_RAMP.length - CARRIED + mark;
export const [CARRIED_SHADE, REPLAYED_SHADE, CUT_OFF_SHADE] = [CARRIED, REPLAYED, CUT_OFF].map(shadeOfMark);
const UNSETTLED_SHADE = CUT_OFF_SHADE + 1;
export const NO_ROUTE_SHADE = CUT_OFF_SHADE + 2;

/** A vertex's place in SHADES. */
export function shadeOf(vertex: number, { now, radius, marks }: Scene): number {
  const distance = now.distance[vertex];
  if (distance > radius && distance < Infinity) return UNSETTLED_SHADE;
  if (marks !== null && marks[vertex] !== UNTOUCHED) return shadeOfMark(marks[vertex]);
  if (distance === Infinity) return NO_ROUTE_SHADE;
  return Math.min(CARRIED_SHADE - 1, Math.floor((CARRIED_SHADE * distance) / (now.farthest || 1)));
}

/** Colours as the 32-bit pixels of an ImageData. */
export function asPixels(colours: string[]): Uint32Array {
  const bytes = colours.flatMap((hex) => [...[1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)), 255]);
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}
