/** Tells what a file is by its first bytes. */
import { encodingOf } from './text.js';

/** How many bytes are enough to tell. */
export const OPENING_BYTES = 1 << 16;

export type Syntax = 'pbf' | 'xml' | 'json';

const textOf = (opening: Uint8Array): string =>
  new TextDecoder(encodingOf(opening)).decode(opening.subarray(0, OPENING_BYTES));
const latin1 = (opening: Uint8Array): string => String.fromCharCode(...opening.subarray(0, 64));

export function syntaxOf(opening: Uint8Array): Syntax | undefined {
  // Four bytes of length, and then the first block's type, as a string of protocol buffers.
  if (/^.{4,}?\n(.OSMHeader|.OSMData)/s.test(latin1(opening)) && opening[0] === 0) return 'pbf';
  // A sequence of GeoJSON texts has a record separator before each.
  const first = textOf(opening).replaceAll('\x1e', '').trimStart()[0];
  return first === '<' ? 'xml' : first === '{' ? 'json' : undefined;
}

/** Most files show at once that they are no map, so a slow pipe need not be waited for. */
export function canTellForm(opening: Uint8Array): boolean {
  return opening.length >= OPENING_BYTES || /^\s*[!-;=-z]/.test(latin1(opening));
}

/** Whether the file is meant as a street map, and not as a graph. Gzip must be unpacked first. */
export function isStreetMap(opening: Uint8Array): boolean {
  const syntax = syntaxOf(opening);
  if (syntax === 'json') return hasMapMember(textOf(opening));
  if (syntax !== 'xml') return syntax === 'pbf';
  const root = /<([^\s?!/>]+)/.exec(textOf(opening).replace(/<!--.*?(-->|$)/gs, ''))?.[1];
  return root === 'osm' || root === 'osmChange';
}

const MAP_MEMBER = new RegExp(
  [
    String.raw`"type"\s*:\s*"(Feature|FeatureCollection|(Multi)?LineString|GeometryCollection)"`,
    String.raw`"(features|osm3s)"\s*:`,
    String.raw`"elements"\s*:\s*\[\s*\{[^{}]*"type"\s*:\s*"(node|way|relation)"`,
  ].join('|'),
  'y',
);

/** Only the outer object counts: a graph's attributes may well hold GeoJSON. */
function hasMapMember(json: string): boolean {
  let depth = 0;
  for (const { 0: token, index } of json.matchAll(/"(?:[^"\\]|\\.)*"?|[{}[\]]/g)) {
    MAP_MEMBER.lastIndex = index;
    if (token[0] !== '"') depth += token === '{' || token === '[' ? 1 : -1;
    else if (depth === 1 && /^"(nodes|edges|links)"$/.test(token)) return false;
    else if (depth === 1 && MAP_MEMBER.test(json)) return true;
  }
  return false;
}

const TO_PBF = 'convert it with `osmium cat FILE -o map.osm.pbf`';
const TO_GEOJSON = 'convert it with `ogr2ogr -t_srs EPSG:4326 map.geojson FILE`';

/** By the bytes that each starts with. */
const UNREAD_FORMS: [start: string, form: string, advice: string][] = [
  ['BZh', 'compressed with bzip2', `unpack it with \`bunzip2\`, or ${TO_PBF}`],
  ['\xfd7zXZ', 'compressed with xz', 'unpack it with `unxz`'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', 'unpack it with `unzstd`'],
  ['PK\x03\x04', 'a zip archive', 'unpack it'],
  ['\xff\xe0\x04o5', 'in the o5m format', TO_PBF],
  ['\0\0\x27\x0a', 'a shapefile', TO_GEOJSON],
  ['SQLite format', 'a GeoPackage or another database', TO_GEOJSON],
  ['version https://git-lfs', 'a Git LFS pointer', 'fetch the file itself with `git lfs pull`'],
];

/** Whether the bytes are what a failed download or another compression leaves in place of a map. */
export function isSpoiltMap(opening: Uint8Array): boolean {
  const start = latin1(opening);
  return /^(\0|\s*(<!doctype html|<html|$))/i.test(start) || UNREAD_FORMS.some(([mark]) => start.startsWith(mark));
}

export const EXPECTED_FORMS = "expected OpenStreetMap's PBF, XML or JSON, or GeoJSON lines";

/** Says what a file of no known syntax is, and what to do. */
export function describeUnread(opening: Uint8Array): string {
  if (opening.length === 0) return `the file is empty; ${EXPECTED_FORMS}`;
  const known = UNREAD_FORMS.find(([start]) => latin1(opening).startsWith(start));
  return known ? `the file is ${known[1]}, which is not read; ${known[2]}` : `not a street map; ${EXPECTED_FORMS}`;
}
