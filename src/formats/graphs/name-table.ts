import type { Names } from '../names.js';
import type { Warn } from '../options.js';
import { type Fail, plainWholeNumber } from '../text/numbers.js';
import type { ArcList } from './arc-list.js';

/** As many entries as a Map can hold. */
export const MAX_NAMES = 2 ** 24;

/** Numbers the distinct names of a file as they come. */
export class NameTable implements Names {
  nodeKeys: string[] = [];
  readonly vertexOf = new Map<string, number>();

  constructor(private readonly fail: Fail) {}

  /** The name's vertex, which is a new one if the name is. */
  vertex(name: string): number {
    return this.vertexOf.get(name) ?? this.add(name);
  }

  private add(name: string): number {
    const vertex = this.nodeKeys.length;
    if (vertex === MAX_NAMES) this.fail(`the file has more names than the limit of ${MAX_NAMES}`);
    this.nodeKeys.push(name);
    this.vertexOf.set(name, vertex);
    return vertex;
  }

  /** If every name is a whole number, puts the vertices in the order of these numbers, and renumbers `arcs` to match. */
  sortNumbers(arcs: ArcList, warn: Warn): void {
    const numbers = new Float64Array(this.nodeKeys.length);
    let float: string | undefined;
    for (const [vertex, name] of this.nodeKeys.entries()) {
      const plain = plainWholeNumber(name);
      if (plain === undefined) return;
      if (plain !== name) float ??= `${name} means ${plain}`;
      numbers[vertex] = Number(plain);
    }
    if (float) warn(null, `every name is a whole number; assumed that ${float}`);
    this.nodeKeys = [];
    this.vertexOf.clear();
    const sorted = new Int32Array(numbers.length);
    for (const vertex of Int32Array.from(numbers.keys()).sort((a, b) => numbers[a] - numbers[b])) {
      const name = String(numbers[vertex]);
      if (name !== this.nodeKeys.at(-1)) this.add(name);
      sorted[vertex] = this.nodeKeys.length - 1;
    }
    arcs.renumber(sorted);
  }
}
