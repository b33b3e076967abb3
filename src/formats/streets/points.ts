/** A file of points: CSV with a longitude and a latitude, or GeoJSON. */

import { show } from '../../common/errors.js';
import { withoutFormulaGuard } from '../../common/markup.js';
import { failAt } from '../../common/parse-error.js';
import { plural } from '../../common/units.js';
import { pointOf, shapesOf } from '../../streets/files/geojson.js';
import { syntaxOf } from '../../streets/files/map-form.js';
import { isInDegrees, isRecord, notDegrees } from '../../streets/files/reading.js';
import { columnName } from '../csv/columns.js';
import { LAT, LON, TableParser } from '../csv/table.js';
import { type ParseOptions, warner } from '../options.js';
import { LineSplitter } from '../text/lines.js';
import { type Fail, isNumeral, parseNumber } from '../text/numbers.js';
import { readFeatures } from './geojson.js';

export interface NamedPoint {
  point: [longitude: number, latitude: number];
  /** Its name or its id, or else its number in the file, from 1. */
  name: string;
  /** From the column that `amount` names, or else 0. */
  amount: number;
  file: string;
  /** Null in GeoJSON. */
  line: number | null;
}

export interface PointOptions extends Pick<ParseOptions, 'onWarning'> {
  /** `COLUMN` takes the points that have something other than nothing, 0 or no there; `COLUMN=VALUE` those with that value. */
  where?: string;
  amount?: { column: string; isOptional?: boolean };
}

type Column = 'name' | 'id' | 'where' | 'amount';

/** A row or a feature. Its point and its amount are read only if it is taken. */
interface Entry {
  line: number | null;
  text(column: Column): string;
  has(column: Column): boolean;
  point(): NamedPoint['point'];
  amount(): number;
  fail: Fail;
}

const NAME = ['name', 'label', 'title', 'stopname', 'place', 'depot', 'station'];
const ID = ['id', 'stopid', 'code', 'ref', 'key', 'fid'];
/** How R, pandas and databases write a missing value. */
const MISSING = /^(|na|n\/a|nan|null|none|-)$/i;
const NO = /^(false|no|0+([.,]0*)?)$/i;

export async function readPoints(bytes: Uint8Array, file: string, options: PointOptions = {}): Promise<NamedPoint[]> {
  const { where, amount } = options;
  const [, whereColumn, value] = where === undefined ? [] : (/^(.*?)\s*(?:=\s*(.*))?$/s.exec(where) as string[]);
  const asked = { where: whereColumn, amount: amount?.column };
  const namesOf = (column?: string): string[] => (column === undefined ? [] : [columnName(column) || column]);
  const columns = { name: NAME, id: ID, where: namesOf(asked.where), amount: namesOf(asked.amount) };

  const points: NamedPoint[] = [];
  const ids: string[] = [];
  const found = new Set<Column>();
  let [count, blanks] = [0, 0];
  const take = (entry: Entry): void => {
    count++;
    for (const column of ['where', 'amount'] as const) if (entry.has(column)) found.add(column);
    if (where !== undefined && !matches(entry.text('where'), value)) return;
    const isBlank = MISSING.test(entry.text('amount'));
    const number = isBlank ? 0 : entry.amount();
    if (!(number >= 0 && number < Infinity))
      entry.fail(`${asked.amount} must be finite and not negative, but is ${number}`);
    if (isBlank) blanks++;
    ids.push(entry.text('id') || String(count));
    points.push({
      point: entry.point(),
      name: withoutFormulaGuard(entry.text('name')),
      amount: number,
      file,
      line: entry.line,
    });
  };
  if (syntaxOf(bytes) === 'json') visitFeatures(await readFeatures(bytes, file, options), file, columns, take);
  else visitRows(bytes, file, columns, options, take);

  const fail = failAt(file, null);
  if (count === 0) fail('the file has no points');
  for (const column of ['where', 'amount'] as const) {
    const isNeeded = asked[column] !== undefined && !(column === 'amount' && amount?.isOptional);
    if (isNeeded && !found.has(column)) fail(`the file has no column or property ${show(asked[column])}`);
  }
  if (points.length === 0) fail(`no point has ${show(where)}`);
  if (amount && !amount.isOptional && blanks > 0) {
    warner(file, options)(null, `took ${amount.column} as 0 for ${plural(blanks, 'point')} without it`);
  }
  return withNames(points, ids);
}

function matches(cell: string, value: string | undefined): boolean {
  if (value === undefined) return !MISSING.test(cell) && !NO.test(cell);
  return cell.toLowerCase() === value.toLowerCase() || (isNumeral(cell) && isNumeral(value) && +cell === +value);
}

/** Results must be told apart, so a name that is missing gives way to the id, and one that repeats gets it added. */
function withNames(points: NamedPoint[], ids: string[]): NamedPoint[] {
  const uses = new Map<string, number>();
  for (const { name } of points) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const [at, point] of points.entries()) {
    if (point.name === '') point.name = ids[at];
    else if (uses.get(point.name) !== 1) point.name += ` (${ids[at]})`;
  }
  return points;
}

type Columns = Record<Column, string[]>;

function visitRows(
  bytes: Uint8Array,
  file: string,
  columns: Columns,
  options: ParseOptions,
  take: (entry: Entry) => void,
): void {
  const shape = { columns: { lon: LON, lat: LAT, ...columns }, optional: Object.keys(columns) as Column[] };
  const parser = new TableParser(file, shape, options, (row) => {
    const point = (): NamedPoint['point'] => {
      const [lon, lat] = [row.number('lon'), row.number('lat')];
      return isInDegrees(lon, lat) ? [lon, lat] : row.fail(notDegrees('this point', lon, lat));
    };
    const has = (column: Column): boolean => row.heading(column) !== undefined;
    take({ line: row.line, text: row.text, has, point, amount: () => row.amount('amount'), fail: row.fail });
  });
  const splitter = new LineSplitter(file, parser);
  splitter.push(bytes);
  splitter.finish();
}

function visitFeatures(features: unknown[], file: string, columns: Columns, take: (entry: Entry) => void): void {
  for (const [index, feature] of features.entries()) {
    const fail: Fail = (problem) => failAt(file, null)(`feature ${index}: ${problem}`);
    const shapes = shapesOf(feature, 'Point', fail);
    const { id, properties } = feature as Record<string, unknown>;
    const pairs = [
      ...Object.entries(isRecord(properties) ? properties : {}),
      ...(id === undefined ? [] : [['id', id]]),
    ];
    const values = new Map(pairs.reverse().map(([key, value]) => [columnName(key as string), value]));
    const keyOf = (column: Column): string | undefined => columns[column].find((name) => values.has(name));
    const text = (column: Column): string => {
      const value = values.get(keyOf(column) as string) ?? '';
      return typeof value === 'object' ? JSON.stringify(value) : String(value).trim();
    };
    take({
      line: null,
      text,
      has: (column) => keyOf(column) !== undefined,
      point: () =>
        shapes.length === 1 ? pointOf(shapes[0], fail) : fail('expected one point; for an area, give its centre'),
      amount: () => parseNumber(text('amount'), columns.amount[0], fail),
      fail,
    });
  }
}
