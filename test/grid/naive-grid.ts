const DIAGONAL = 1518500250 / 2 ** 30;

/** A grid's rules, read literally from an array of rows. It shares no code with the product. */
export class NaiveGrid {
  constructor(rows, { diagonals = false, cutCorners = false }) {
    Object.assign(this, { rows, diagonals, cutCorners });
    this.cells = rows.flatMap((row, y) => row.map((_, x) => [x, y]));
  }

  isOpen(x, y) {
    return (this.rows[y]?.[x] ?? Infinity) !== Infinity;
  }

  step([x, y], [toX, toY]) {
    if (Math.max(Math.abs(toX - x), Math.abs(toY - y)) !== 1) return Infinity;
    if (!this.isOpen(x, y) || !this.isOpen(toX, toY)) return Infinity;
    if (x === toX || y === toY) return this.rows[toY][toX];
    const beside = [this.isOpen(toX, y), this.isOpen(x, toY)];
    const passes = this.diagonals && (this.cutCorners ? beside.includes(true) : !beside.includes(false));
    return passes ? DIAGONAL * this.rows[toY][toX] : Infinity;
  }

  lengthOf(path) {
    return path.slice(1).reduce((total, cell, index) => total + this.step(path[index], cell), 0);
  }

  /** Rows of distances, by relaxing every step until nothing changes. */
  distances(goals, { direction = 'to', maxDistance = Infinity } = {}) {
    const found = this.rows.map((row) => row.map(() => Infinity));
    for (const [x, y] of goals) if (this.isOpen(x, y)) found[y][x] = 0;
    for (let changed = true; changed; ) {
      changed = false;
      for (const [x, y] of this.cells) {
        for (let around = 0; around < 9; around++) {
          const near = [x - 1 + (around % 3), y - 1 + Math.floor(around / 3)];
          const step = direction === 'to' ? this.step([x, y], near) : this.step(near, [x, y]);
          const offered = step === Infinity ? Infinity : found[near[1]][near[0]] + step;
          if (offered >= found[y][x] || offered > maxDistance) continue;
          found[y][x] = offered;
          changed = true;
        }
      }
    }
    return found;
  }
}
