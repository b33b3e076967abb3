import type { Names } from '../names.js';
import { type Fail, plainWholeNumber } from '../numbers.js';
import type { Warn } from '../options.js';
import type { ArcList } from './arc-list.js';

/** As many entries as a Map can hold. */
export const MAX_NAMES = 2 ** 24;

/** From this length on, the engine may keep a piece of a string as a view of the whole. */
const SHORTEST_VIEW = 13;

/** Numbers the distinct names of a file as they come. */
export class NameTable implements Names {
  nodeKeys: string[] = [];
  readonly vertexOf = new Map<string, number>();

  constructor(private readonly fail: Fail) {}

  /** The name's vertex, which is a new one if the name is. */
  vertex(name: string): number {
    const known = this.vertexOf.get(name);
    if (known !== undefined) return known;
    const vertex = this.nodeKeys.length;
    if (vertex === MAX_NAMES) this.fail(`the file has more names than the limit of ${MAX_NAMES}`);
    // A copy, so that the name does not keep its whole line in memory.
    const kept: string = name.length < SHORTEST_VIEW ? name : JSON.parse(JSON.stringify(name));
    this.nodeKeys.push(kept);
    this.vertexOf.set(kept, vertex);
    return vertex;
  }

  /** If every name is a whole number, puts the vertices in the order of these numbers, and renumbers `arcs` to match. */
  sortNumbers(arcs: ArcList, warn: Warn): void {
    const written = this.nodeKeys;
    if (!written.every((name) => plainWholeNumber(name) !== undefined)) return;
    const plain = written.map((name) => plainWholeNumber(name) as string);
    const float = written.findIndex((name, vertex) => name !== plain[vertex]);
    if (float !== -1) warn(null, `every name is a whole number; assumed that ${written[float]} means ${plain[float]}`);
    this.nodeKeys = [];
    this.vertexOf.clear();
    for (const number of Float64Array.from(plain, Number).sort()) this.vertex(String(number));
    arcs.renumber(Int32Array.from(plain, (name) => this.vertex(name)));
  }
}
