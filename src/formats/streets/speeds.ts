/** A CSV file of edits to a street map: on each row, a way's id with a speed or a factor. */

import { show } from '../../common/errors.js';
import { withoutFormulaGuard } from '../../common/markup.js';
import type { WayDirection } from '../../streets/streets.js';
import { TableParser, type TableRow } from '../csv/table.js';
import type { ParseOptions } from '../options.js';
import { LineSplitter } from '../text/lines.js';
import { plainWholeNumber } from '../text/numbers.js';

export interface SpeedEdit {
  way: string;
  kind: 'speed' | 'factor';
  /** A speed is in km/h. */
  value: number;
  direction?: WayDirection;
  line: number;
}

const COLUMNS = {
  way: ['way', 'wayid', 'osmid', 'osmwayid', 'id'],
  speed: ['speed', 'kmh', 'speedkmh', 'kph', 'speedkph', 'maxspeed', 'mph', 'speedmph'],
  factor: ['factor', 'scale', 'speedfactor'],
  /** As in the files of r5r, where it says what the speed column holds. */
  unit: ['speedtype', 'unit'],
  direction: ['direction'],
};
type Row = TableRow<keyof typeof COLUMNS>;

const KM_IN_A_MILE = 1.609344;

export function readSpeeds(bytes: Uint8Array, file: string, options: ParseOptions = {}): SpeedEdit[] {
  const parser = new TableParser(
    file,
    { columns: COLUMNS, optional: ['speed', 'factor', 'unit', 'direction'] },
    options,
    readEdit,
  );
  const splitter = new LineSplitter(file, parser);
  splitter.push(bytes);
  return splitter.finish();
}

function readEdit(row: Row): SpeedEdit {
  const way = plainWholeNumber(row.text('way')) ?? withoutFormulaGuard(row.text('way'));
  return { way, ...readValue(row), direction: readDirection(row), line: row.line };
}

function readValue(row: Row): Pick<SpeedEdit, 'kind' | 'value'> {
  const given = (['speed', 'factor'] as const).filter((column) => row.text(column) !== '');
  if (given.length !== 1) {
    row.fail(
      `expected a value in a column named speed or in one named factor, but found ${given.length > 0 ? 'both' : 'neither'}`,
    );
  }
  const value = row.number(given[0]);
  if (given[0] === 'factor') return { kind: 'factor', value };
  const unit = row.text('unit') || (/mph|m\/s/i.exec(row.heading('speed') ?? '')?.[0] ?? 'km/h');
  if (/^(scale|factor)$/i.test(unit)) return { kind: 'factor', value };
  if (/^(km\/?h|kph|mph)$/i.test(unit))
    return { kind: 'speed', value: /^mph$/i.test(unit) ? value * KM_IN_A_MILE : value };
  return row.fail(`the unit of a speed must be km/h, mph or scale, but is ${show(unit)}`);
}

function readDirection(row: Row): WayDirection | undefined {
  const direction = row.text('direction').toLowerCase();
  if (direction === 'forward' || direction === 'backward') return direction;
  if (direction === '' || direction === 'both') return undefined;
  return row.fail(`the direction must be forward, backward or both, but is ${show(row.text('direction'))}`);
}
