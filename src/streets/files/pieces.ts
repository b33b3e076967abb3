import { NONE } from '../../common/none.js';
import type { StreetMap } from '../street-map.js';

/** Ways as a file draws them, over points of which some may be missing or unused. */
export interface Drawing {
  longitudes: Float64Array;
  latitudes: Float64Array;
  /** The points of each way in turn. `NONE` stands for a gap. */
  points: Int32Array;
  /** Where each way starts in `points`, and then where the last ends. */
  firstPoint: Int32Array;
}

export interface Pieces {
  geometry: Pick<StreetMap, 'longitudes' | 'latitudes' | 'firstPiece' | 'firstNode' | 'nodes'>;
  /** The map's number for each way and each point of the drawing, or `NONE` where it has no piece or lies on none. */
  wayOf: Int32Array;
  nodeOf: Int32Array;
}

/** Cuts the ways at their gaps, and drops what is too short to travel. Ways and points keep their order. */
export function cutIntoPieces({ longitudes, latitudes, points, firstPoint }: Drawing): Pieces {
  const wayOf = new Int32Array(firstPoint.length - 1);
  const kept = new Int32Array(points.length);
  const [firstPiece, firstNode] = [[0], [0]];
  let length = 0;
  for (let way = 0; way < wayOf.length; way++) {
    const end = firstPoint[way + 1];
    for (let at = firstPoint[way]; at < end; at++) {
      const start = length;
      for (; at < end && points[at] !== NONE; at++) {
        if (length === start || points[at] !== kept[length - 1]) kept[length++] = points[at];
      }
      if (length - start < 2) length = start;
      else firstNode.push(length);
    }
    const pieceCount = firstNode.length - 1;
    wayOf[way] = pieceCount === firstPiece.at(-1) ? NONE : firstPiece.push(pieceCount) - 2;
  }

  const nodes = kept.subarray(0, length);
  const nodeOf = new Int32Array(longitudes.length).fill(NONE);
  for (let at = 0; at < length; at++) nodeOf[nodes[at]] = 0;
  let nodeCount = 0;
  for (let point = 0; point < nodeOf.length; point++) if (nodeOf[point] !== NONE) nodeOf[point] = nodeCount++;
  for (let at = 0; at < length; at++) nodes[at] = nodeOf[nodes[at]];
  const byNode = (byPoint: Float64Array): Float64Array =>
    nodeCount === nodeOf.length ? byPoint : byPoint.filter((_, point) => nodeOf[point] !== NONE);
  const geometry = {
    longitudes: byNode(longitudes),
    latitudes: byNode(latitudes),
    firstPiece: Int32Array.from(firstPiece),
    firstNode: Int32Array.from(firstNode),
    nodes,
  };
  return { geometry, wayOf, nodeOf };
}
