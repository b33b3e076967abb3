import { Digraph } from '../graph/digraph.js';
import type { Cells } from './cells.js';

/**
 * A graph with an arc each way between every two neighbouring cells. Only its weights may be edited: a cell's arcs in
 * and out have the same neighbours, so the two sides share their tables, and an arc takes 28 bytes instead of 45.
 */
export function buildLattice(cells: Cells, diagonals: boolean, weigh: (tail: number, head: number) => number): Digraph {
  const graph = new Digraph(cells.count);
  const { outgoing, incoming } = graph;
  const { range } = outgoing;
  const neighbor = listNeighbors(cells, diagonals, range);
  const arcCount = neighbor.length;
  // An arc's id is its slot among the arcs out. Among the arcs in, it has the slot of the arc that goes the other way.
  const same = new Int32Array(arcCount);
  const opposite = new Int32Array(arcCount);
  const weightOut = new Float64Array(arcCount);
  const weightIn = new Float64Array(arcCount);
  // Every list is in order of vertex number, so going through the tails in that order fills each from its start.
  const filled = new Uint8Array(cells.count);
  for (let tail = 0, arc = 0; tail < cells.count; tail++) {
    for (const end = range[2 * tail + 1]; arc < end; arc++) {
      const head = neighbor[arc];
      same[arc] = arc;
      opposite[arc] = range[2 * head] + filled[head]++;
      weightOut[arc] = weightIn[opposite[arc]] = weigh(tail, head);
    }
  }
  Object.assign(outgoing, { neighbor, arc: same, slotOf: same, weight: weightOut });
  Object.assign(incoming, { range, neighbor, arc: opposite, slotOf: opposite, weight: weightIn });
  graph.nextArc = arcCount;
  return graph;
}

/** Every cell's neighbours, one list after another. `range` gets where each list starts and ends. */
function listNeighbors({ width, height }: Cells, diagonals: boolean, range: Int32Array): Int32Array {
  const straightPairs = (width - 1) * height + width * (height - 1);
  const diagonalPairs = diagonals ? 2 * (width - 1) * (height - 1) : 0;
  const neighbor = new Int32Array(2 * (straightPairs + diagonalPairs));
  for (let y = 0, vertex = 0, slot = 0; y < height; y++) {
    for (let x = 0; x < width; x++, vertex++) {
      range[2 * vertex] = slot;
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
          const axesMoved = Number(column !== x) + Number(row !== y);
          if (axesMoved === 1 || (axesMoved === 2 && diagonals)) neighbor[slot++] = row * width + column;
        }
      }
      range[2 * vertex + 1] = slot;
    }
  }
  return neighbor;
}
