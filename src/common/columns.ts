/** One line of a plain-text table. `leftAligned` says which columns hold text and not figures. */
export function alignRow(cells: string[], widths: number[], leftAligned: (column: number) => boolean): string {
  const padded = cells.map((cell, column) =>
    leftAligned(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
  );
  return `${padded.join('  ').trimEnd()}\n`;
}
