import type { GeoJSON } from 'geojson';
import { failAt } from '../../common/parse-error.js';
import { inChunks } from '../../streets/files/bytes.js';
import { featuresOf } from '../../streets/files/geojson.js';
import { parseJson } from '../../streets/files/json-text.js';
import { syntaxOf } from '../../streets/files/map-form.js';
import { decodeChunks, encodingOf } from '../../streets/files/text.js';
import { type ParseOptions, warner } from '../options.js';

/** The features of a GeoJSON file, unchecked. */
export async function readFeatures(bytes: Uint8Array, file: string, options: ParseOptions): Promise<unknown[]> {
  const text = decodeChunks(inChunks(bytes), encodingOf(bytes), (problem) => warner(file, options)(null, problem));
  const features = syntaxOf(bytes) === 'json' ? featuresOf(await parseJson(text, file)) : undefined;
  return features ?? failAt(file, null)('expected GeoJSON: a collection of features, a feature or a geometry');
}

/** The polygons are left for `closeArea` to check. */
export async function readArea(bytes: Uint8Array, file: string, options: ParseOptions): Promise<GeoJSON> {
  return { type: 'FeatureCollection', features: await readFeatures(bytes, file, options) } as GeoJSON;
}
