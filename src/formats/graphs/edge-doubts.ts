/** What only a whole edge list can show to be amiss. Each function gives the text of a warning, or nothing. */

import { show } from '../../common/errors.js';
import type { Row } from '../csv/cells.js';
import { NO_WEIGHT } from '../options.js';
import { plainWholeNumber } from '../text/numbers.js';

/** From 1985 to 2065, in seconds. */
const [EARLIEST, LATEST] = [5e8, 3e9];
const [ZERO, COLON, SEMICOLON] = [...'0:;'].map((character) => character.charCodeAt(0));
/** The bit that makes a letter of ASCII small. */
const LOWER_CASE = 32;

export function doubtOfTimes(weights: Float64Array): string | undefined {
  const areTimes = (unit: number): boolean =>
    weights.every((weight) => weight >= EARLIEST * unit && weight <= LATEST * unit);
  if (weights.length === 0 || ![1, 1e3, 1e6, 1e9].some(areTimes)) return undefined;
  return `the weights all look like Unix times, such as ${weights[0]}; if they are, give ${NO_WEIGHT}`;
}

/** A first row of `VERTICES EDGES`, or of `ROWS COLUMNS ENTRIES` as in Matrix Market without its banner. */
export function doubtOfCounts({ cells, text }: Row, rowsBelow: number, names: string[]): string | undefined {
  const [size, ...counts] = cells.map((cell) => Number(plainWholeNumber(cell)));
  const isSquare = counts.length === 2 && counts[0] === size;
  if (!(isSquare || counts.length === 1) || counts.at(-1) !== rowsBelow || rowsBelow === 0) return undefined;
  // The first row's own cells are among the names.
  const others = names.filter((name) => !cells.includes(name)).map(Number);
  if (!others.every((number) => number <= size) || (!isSquare && others.length + 2 < size)) return undefined;
  const advice = isSquare ? 'if this is Matrix Market, add its banner' : 'if it is none, put a # before it';
  return `assumed that ${show(text)} is an edge, though it equals the counts of what follows; ${advice}`;
}

/** Names that differ only in case, width, accents, blanks or punctuation. */
export function doubtOfNames(names: string[]): string | undefined {
  const seen = new Map<string, string>();
  const pairs: string[][] = [];
  for (const name of suspects(names)) {
    const folded = fold(name);
    const other = seen.get(folded);
    if (other === undefined) seen.set(folded, name);
    else if (folded !== '') pairs.push([other, name]);
  }
  if (pairs.length === 0) return undefined;
  const more = pairs.length > 1 ? `, as are ${pairs.length - 1} more such pairs` : '';
  return `${pairs[0].map(show).join(' and ')} look like one name, but are read as two vertices${more}`;
}

/** The names that share their hash with another. To fold every name would take longer than to read the file. */
function suspects(names: string[]): string[] {
  const hashes = new Int32Array(names.length);
  for (const [vertex, name] of names.entries())
    hashes[vertex] = hashOfLetters(/^[ -~]*$/.test(name) ? name : fold(name));
  const shared = new Set(hashes.toSorted().filter((hash, at, sorted) => hash === sorted[at + 1]));
  return shared.size === 0 ? [] : names.filter((_, vertex) => shared.has(hashes[vertex]));
}

/** Ignores the case, blanks and marks that `fold` does, and a few more. */
function hashOfLetters(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code >= ZERO && code !== COLON && code !== SEMICOLON) hash = Math.imul(hash ^ (code | LOWER_CASE), 0x01000193);
  }
  return hash;
}

/** Between digits, punctuation makes another number or another cell, so it stays. */
function fold(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\p{Cf}|[\s.,;:]+$/gu, '')
    .replace(/(?<=\p{L})[\s.,'’-]+(?=\p{L})/gu, '')
    .replace(/\s+/g, ' ');
}
