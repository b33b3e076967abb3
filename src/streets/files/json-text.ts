import { oneLine } from '../../common/markup.js';
import { ParseError } from '../../common/parse-error.js';
import { featuresOf } from './geojson.js';

/** A little below the longest string that V8 can hold. */
const LONGEST_JSON = 500_000_000;

/** Parses one JSON text, or a sequence of GeoJSON features with one on each line, which becomes a collection. */
export async function parseJson(parts: AsyncIterable<string> | Iterable<string>, name: string): Promise<unknown> {
  let text = '';
  for await (const part of parts) {
    if (text.length + part.length > LONGEST_JSON) {
      throw new ParseError(
        name,
        null,
        'JSON is read whole, and may be 500 MB at most; use a PBF file, or a smaller area',
      );
    }
    text += part;
  }
  text = text.replaceAll('\x1e', '');
  try {
    return JSON.parse(text);
  } catch (error) {
    return parseSequence(text, name) ?? refuse(text, name, 1, error as Error);
  }
}

function parseSequence(text: string, name: string): unknown {
  const features: unknown[][] = [];
  for (const [index, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    let json: unknown;
    try {
      json = JSON.parse(line);
    } catch (error) {
      return features.length === 0 ? undefined : refuse(line, name, index + 1, error as Error);
    }
    const found = featuresOf(json);
    if (found === undefined) return undefined;
    features.push(found);
  }
  return { type: 'FeatureCollection', features: features.flat() };
}

/** Engines word their complaints differently, and only some give a position. */
function refuse(text: string, name: string, firstLine: number, { message }: Error): never {
  const position = Number(/position (\d+)/.exec(message)?.[1]);
  if (position >= text.trimEnd().length || /end of (JSON|data)|EOF/i.test(message)) {
    throw new ParseError(name, null, 'the JSON ends too soon; expected a whole file, but it looks cut short');
  }
  const line = Number.isNaN(position) ? null : firstLine + text.slice(0, position).split('\n').length - 1;
  throw new ParseError(name, line, `broken JSON (${oneLine(message)})`);
}
