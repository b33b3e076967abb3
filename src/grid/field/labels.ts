import { CellTable } from '../cell-table.js';

/**
 * Each cell's label: its distance, and then its flat, which counts the steps at the end of its path that added nothing.
 * Every step raises the label, so a ring of cells that cost nothing cannot hold itself up.
 */
export class Labels {
  readonly distances: CellTable;
  /** Null while every flat is 0, as on most grids. */
  flats: CellTable | null = null;

  constructor(private readonly cellCount: number) {
    this.distances = new CellTable(cellCount, Infinity);
  }

  distance(cell: number): number {
    return this.distances.get(cell);
  }

  flat(cell: number): number {
    return this.flats === null ? 0 : this.flats.get(cell);
  }

  set(cell: number, distance: number, flat: number): void {
    this.distances.set(cell, distance);
    if (flat === this.flat(cell)) return;
    this.flats ??= new CellTable(this.cellCount, 0);
    this.flats.set(cell, flat);
  }

  /** Negative when the cell's label is less than the one given. */
  compare(cell: number, distance: number, flat: number): number {
    const own = this.distance(cell);
    return own === distance ? this.flat(cell) - flat : own < distance ? -1 : 1;
  }

  clear(): void {
    this.distances.clear();
    this.flats = null;
  }
}
