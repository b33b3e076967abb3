import { visible } from '../../../../common/markup.js';
import type { GraphFile } from '../../../../formats/graphs/graph-file.js';
import { reject } from '../../parts/dom.js';

/** How the page writes vertices, and reads those that the user types. */
export interface Naming {
  show(vertex: number): string;
  /** Throws a RetropathError that says why when there is no such vertex. */
  find(text: string): number;
}

export function fileNaming(file: GraphFile): Naming {
  const shown = file.names?.nodeKeys.map(visible);
  return {
    show: (vertex) => shown?.[vertex] ?? String(vertex),
    find(text: string): number {
      const vertex = shown?.indexOf(text) ?? -1;
      return vertex === -1 ? file.vertexNamed(text.trim()) : vertex;
    },
  };
}

export function cellNaming(width: number, height: number): Naming {
  return {
    // Without its brackets, 133,249 would read as one number.
    show: (cell) => `(${cell % width},${Math.floor(cell / width)})`,
    find(text: string): number {
      const [, x, y] = (/^[\s(]*(\d+)\s*[, ]\s*(\d+)[\s)]*$/.exec(text) ?? []).map(Number);
      if (!(x < width && y < height)) reject(`"${text}" is no cell; write x,y from 0,0 to ${width - 1},${height - 1}`);
      return y * width + x;
    },
  };
}
