/** Which column is which. */
import { show } from '../../common/errors.js';
import type { Fail } from '../text/numbers.js';
import { filledWidth, indentOf } from './cells.js';

export interface Layout {
  delimiter: string;
  /** The cells of the header, if there is one. */
  header: string[] | null;
  from: number;
  to: number;
  weight: number | null;
  /** How many cells a row may fill. */
  width: number;
}

/** The names that the columns go by. The first one wins where a header has several, and a second list is a last resort. */
const FROM = [
  ['from', 'source', 'src', 'tail', 'u'],
  ['origin', 'start', 'init', 'node1'],
];
const TO = [
  ['to', 'target', 'dst', 'head', 'v'],
  ['destination', 'dest', 'end', 'term', 'node2'],
];
export const WEIGHT = ['weight', 'cost', 'length', 'w'];
/** As in FromNodeId and source_id. */
const SUFFIX = /(node|vertex)?(id|name)?$/;

/** A header cell without its case, comment mark and units in brackets. */
function plainName(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/^#|[([].*/gs, '')
    .trim();
}

function hasPlainly(cells: string[], aliases: string[]): boolean {
  return cells.some((cell) => aliases.includes(plainName(cell)));
}

/** Whether a row has the usual names of both ends, plainly spelled. */
export function hasPlainEnds(cells: string[]): boolean {
  return hasPlainly(cells, FROM[0]) && hasPlainly(cells, TO[0]);
}

/** Whether a row names the weight as plainly as the ends. Any other header may be a title. */
export function isPlainHeader(cells: string[], weight?: string): boolean {
  return hasPlainEnds(cells) && hasPlainly(cells, weight === undefined ? WEIGHT : [...WEIGHT, plainName(weight)]);
}

/** A header cell without its case, blanks, underscores, comment mark and units in brackets. */
export function columnName(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[([].*/s, '')
    .replace(/[^\p{L}\p{N},;|]/gu, '');
}

/** The position of the first of `aliases` that a header has, or null. */
export function findColumn(header: string[], aliases: string[], fail: Fail): number | null {
  // The plainer a match, the sooner it counts. A cell's second line often holds units.
  const spellings = [
    plainName,
    columnName,
    (cell: string): string => columnName(cell.split('\n')[0]).replace(SUFFIX, ''),
  ];
  for (const spell of spellings) {
    const names = header.map(spell);
    const alias = aliases.find((each) => names.includes(each));
    if (alias === undefined) continue;
    if (names.indexOf(alias) !== names.lastIndexOf(alias)) fail(`the header has two columns named ${show(alias)}`);
    return names.indexOf(alias);
  }
  return null;
}

/** The column that the user has named, exactly or nearly. */
export function findNamedColumn(header: string[], name: string, fail: Fail): number | null {
  const plain = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ');
  const exact = header.map(plain).filter((cell) => cell === plain(name));
  if (exact.length === 1) return header.map(plain).indexOf(exact[0]);
  return findColumn(header, [columnName(name) || name], fail);
}

/** The layout of a header that names both ends of an edge, with no weight chosen yet; otherwise null. */
export function headerLayout(header: string[], delimiter: string, fail: Fail): Layout | null {
  // A title may repeat a word, so only a row that names both ends can be at fault.
  const isNamed = (lists: string[][]): boolean =>
    [...new Set(header)].some((cell) => findColumn([cell], lists.flat(), fail) !== null);
  if (!isNamed(FROM) || !isNamed(TO)) return null;
  const [from, to] = [FROM, TO].map(
    ([usual, rare]) => (findColumn(header, usual, fail) ?? findColumn(header, rare, fail)) as number,
  );
  return { delimiter, header, from, to, weight: null, width: filledWidth(header) };
}

/** The layout of a file with no header: from, to and weight, starting at a row's first filled cell. */
export function plainLayout(cells: string[], delimiter: string): Layout {
  const from = indentOf(cells);
  return { delimiter, header: null, from, to: from + 1, weight: from + 2, width: from + 3 };
}
