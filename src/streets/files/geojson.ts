/** GeoJSON's lines, which join where they share a point. Its other shapes are passed over. */

import { show } from '../../common/errors.js';
import { NONE } from '../../common/none.js';
import { failAt } from '../../common/parse-error.js';
import type { StreetMap, Tags, WayId } from '../street-map.js';
import { NumberList } from './number-list.js';
import { cutIntoPieces, type Drawing } from './pieces.js';
import { type Fail, isInDegrees, isRecord, type MapOptions, notDegrees, warnOf } from './reading.js';

/** The features of a collection, or a lone feature or geometry as one feature. Undefined for what is not GeoJSON. */
export function featuresOf(json: unknown): unknown[] | undefined {
  if (!isRecord(json)) return undefined;
  if (json.type === 'FeatureCollection') return Array.isArray(json.features) ? json.features : undefined;
  if (json.type === 'Feature') return [json];
  const isGeometry = typeof json.type === 'string' && Array.isArray(json.coordinates ?? json.geometries);
  return isGeometry ? [{ type: 'Feature', geometry: json }] : undefined;
}

const GEOMETRY = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

/** The coordinates of each shape of one type within a feature, whether alone, in a multiple or in a collection. */
export function shapesOf(feature: unknown, type: 'Point' | 'LineString', fail: Fail): unknown[] {
  if (!isRecord(feature) || feature.type !== 'Feature') fail(`expected a GeoJSON feature, but found ${show(feature)}`);
  const listIn = (list: unknown): unknown[] =>
    Array.isArray(list) ? list : fail(`expected an array, but found ${show(list)}`);
  const geometries = new Set([feature.geometry]);
  const shapes: unknown[][] = [];
  for (const geometry of geometries) {
    if (geometry === null || geometry === undefined) continue;
    if (!isRecord(geometry) || typeof geometry.type !== 'string' || !GEOMETRY.test(geometry.type)) {
      fail(`expected a GeoJSON geometry, but found ${show(geometry)}`);
    }
    if (geometry.type === 'GeometryCollection') for (const part of listIn(geometry.geometries)) geometries.add(part);
    else if (geometry.type === type) shapes.push([geometry.coordinates]);
    else if (geometry.type === `Multi${type}`) shapes.push(listIn(geometry.coordinates));
  }
  return shapes.flat();
}

/** Checks a GeoJSON position, and drops its height. */
export function pointOf(position: unknown, fail: Fail): [longitude: number, latitude: number] {
  const [longitude, latitude] = Array.isArray(position) ? position : [];
  if (typeof longitude !== 'number' || typeof latitude !== 'number') {
    fail(`expected [longitude, latitude], but found ${show(position)}`);
  }
  return isInDegrees(longitude, latitude) ? [longitude, latitude] : fail(notDegrees('a point', longitude, latitude));
}

interface Line {
  index: number;
  id: WayId;
  tags: Tags;
  /** Its place in the drawing, or `NONE` if it is no street. */
  drawn: number;
}

export function readGeoJsonMap(features: unknown[], options: MapOptions): StreetMap {
  const lines: Line[] = [];
  const [longitudes, latitudes] = [new NumberList(), new NumberList()];
  const firstPoint = [0];
  for (const [index, feature] of features.entries()) {
    const fail: Fail = (problem) => failAt(options.name, null)(`feature ${index}: ${problem}`);
    const parts = shapesOf(feature, 'LineString', fail);
    if (parts.length === 0) continue;
    const { id, properties } = feature as Record<string, unknown>;
    const tags = (isRecord(properties) ? properties : {}) as Tags;
    const drawn = options.keep(tags, 'geojson') ? firstPoint.length - 1 : NONE;
    lines.push({ index, id: typeof id === 'string' || Number.isFinite(id) ? (id as WayId) : index, tags, drawn });
    if (drawn === NONE) continue;
    for (const part of parts) {
      if (!Array.isArray(part)) fail(`expected an array of points, but found ${show(part)}`);
      for (const position of part) {
        const [longitude, latitude] = pointOf(position, fail);
        longitudes.push(longitude);
        latitudes.push(latitude);
      }
      longitudes.push(GAP);
      latitudes.push(GAP);
    }
    firstPoint.push(longitudes.length);
  }
  settleIds(lines, options);
  const drawing = joinPoints(longitudes.view(), latitudes.view());
  const { geometry, wayOf } = cutIntoPieces({ ...drawing, firstPoint: Int32Array.from(firstPoint) });
  const isWay = ({ drawn }: Line): boolean => drawn !== NONE && wayOf[drawn] !== NONE;
  const ways = lines.filter(isWay);
  return {
    form: 'geojson',
    ...geometry,
    barriers: new Map(),
    wayIds: ways.map(({ id }) => id),
    wayTags: ways.map(({ tags }) => tags),
    restrictions: [],
    otherWayIds: lines.filter((line) => !isWay(line)).map(({ id }) => id),
  };
}

/** Ends a line, among its coordinates. */
const GAP = Infinity;

/** An id must name one line, whether it is written as a number or as text. */
function settleIds(lines: Line[], options: MapOptions): void {
  const seen = new Set<string>();
  const repeat = lines.find(({ id }) => seen.size === seen.add(String(id)).size);
  if (repeat === undefined) return;
  warnOf(options, `several lines have the id ${show(repeat.id)}, so every line goes by its feature's index, from 0`);
  for (const line of lines) line.id = line.index;
}

/** Gives equal points one number. */
function joinPoints(longitudes: Float64Array, latitudes: Float64Array): Omit<Drawing, 'firstPoint'> {
  // GeoJSON cuts a line in two at the 180th meridian, which has two longitudes.
  const meridian = (at: number): number => (longitudes[at] === -180 ? 180 : longitudes[at]);
  const compare = (a: number, b: number): number => meridian(a) - meridian(b) || latitudes[a] - latitudes[b];
  const order = Array.from(longitudes.keys()).filter((at) => longitudes[at] !== GAP);
  const points = new Int32Array(longitudes.length).fill(NONE);
  const distinct: number[] = [];
  for (const at of order.sort(compare)) {
    if (distinct.length === 0 || compare(distinct[distinct.length - 1], at) !== 0) distinct.push(at);
    points[at] = distinct.length - 1;
  }
  return {
    longitudes: Float64Array.from(distinct, (at) => longitudes[at]),
    latitudes: Float64Array.from(distinct, (at) => latitudes[at]),
    points,
  };
}
