/** Forms of graph that we do not read, but call by their right name. */
import { ParseError } from '../../common/parse-error.js';
import { decodeLine } from '../text/decode.js';
import type { LineParser } from '../text/lines.js';

export const FORMS_READ =
  "DIMACS .gr, edge lists (CSV, TSV or blanks), Matrix Market, TNTP, graphology's JSON and Moving AI .map";

export function refuseForm(file: string, line: number | null, form: string): never {
  throw new ParseError(file, line, `this looks like ${form}, which is not read; the forms read are ${FORMS_READ}`);
}

/** By the first line that is no comment. Each is too narrow to match a row of names. */
export const FOREIGN_FORMS: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer and not the file itself'],
  [/^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*(\{|\[$|$(?<=graph))/i, 'a DOT or GML graph'],
  [/^\*(vertices|network)\b/i, 'a Pajek network'],
  [/^\[\s*([[{\]]|("[^"]*"|[\d.]+)\s*,.*\]$|$)/, 'a JSON array'],
];

export const XML_START = /^<(\?xml|!doctype|!--|graphml|gexf|html|head|svg|kml|osm)/i;

const XML_ROOTS: [RegExp, string][] = [
  [/<(\w+:)?graphml\b/i, 'GraphML'],
  [/<gexf\b/i, 'GEXF'],
  [/<osm\b/i, 'OpenStreetMap XML'],
  [/<(!doctype html|html|head)\b/i, 'HTML, perhaps the error page of a failed download'],
];
/** How many lines of declarations and comments may stand above the root. */
const LONGEST_PROLOGUE = 100;

/** Reads XML only as far as the root element that names its form. */
export class XmlRefuser implements LineParser<never> {
  constructor(private readonly file: string) {}

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    const text = decodeLine(bytes, start, end);
    const root = XML_ROOTS.find(([pattern]) => pattern.test(text));
    if (root) refuseForm(this.file, line, root[1]);
    if (line > LONGEST_PROLOGUE) this.finish();
  }

  part(bytes: Uint8Array, line: number): never {
    this.line(bytes, 0, bytes.length, line);
    return this.finish();
  }

  finish(): never {
    return refuseForm(this.file, null, 'XML');
  }
}
