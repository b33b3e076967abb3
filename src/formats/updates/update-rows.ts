import { filledWidth, type Row } from '../csv/cells.js';
import { findColumn, findNamedColumn, headerLayout, type Layout, plainLayout, WEIGHT } from '../csv/columns.js';
import { CsvRows, FROM_CELL, TO_CELL } from '../csv/rows.js';
import { findVertex, lookUp, type Names } from '../names.js';
import { type NamesOption, type ParseOptions, type WeightOption, warner } from '../options.js';
import { type Fail, isNumeral, parseWholeNumber } from '../text/numbers.js';
import type { NumberedUpdate } from './updates.js';

export interface UpdatesOptions extends ParseOptions, NamesOption, WeightOption {}

export function isVertexCell(cell: string | undefined, names?: Names): boolean {
  return cell !== undefined && (names ? lookUp(names, cell) !== undefined : isNumeral(cell.replace(/,(?=\d)/, '.')));
}

/** The layout of a header that names the ends and the weight; otherwise null. `weight` is the graph's own column. */
export function updatesHeader(
  { cells }: Row,
  delimiter: string,
  weight: string | undefined,
  fail: Fail,
): Layout | null {
  const own = weight === undefined ? null : findNamedColumn(cells, weight, fail);
  const layout = headerLayout(cells, delimiter, fail);
  if (layout === null) {
    return own === 2 && filledWidth(cells) === 3 ? { ...plainLayout(cells, delimiter), header: cells } : null;
  }
  const column = own ?? findColumn(cells, WEIGHT, fail);
  return column === null ? null : { ...layout, weight: column };
}

/** Reads rows of `from,to,weight` as updates. */
export class UpdateRows extends CsvRows {
  protected readonly hasNames: boolean;
  private readonly names?: Names;

  /** Each update is pushed to `updates` as soon as its row is read. */
  constructor(
    file: string,
    layout: Layout,
    options: UpdatesOptions,
    private readonly updates: NumberedUpdate[],
  ) {
    super(file, layout, warner(file, options));
    this.names = options.names;
    this.hasNames = options.names !== undefined;
  }

  protected isVertex(cell: string): boolean {
    return isVertexCell(cell, this.names);
  }

  protected take(from: string, to: string, cells: string[]): void {
    // The weight of the first row may be all that shows how its vertices are written.
    this.marks.learn(cells[this.layout.weight as number] ?? '');
    const ends = { from: this.vertex(from, FROM_CELL), to: this.vertex(to, TO_CELL) };
    this.updates.push({ line: this.rowLine, type: 'setWeight', ...ends, weight: this.weight(cells) });
  }

  private vertex(cell: string, role: string): number {
    if (this.names) return findVertex(this.names, cell, this.fail);
    return parseWholeNumber(this.marks.vertex(cell, role, this.rowLine), role, this.fail);
  }
}
