import { oneLine } from '../common/markup.js';
import { countVertices, plural } from '../common/units.js';
import { type Coordinates, coordinatesLines } from '../formats/dimacs/coordinates.js';
import { graphLines } from '../formats/dimacs/graph.js';
import type { GraphFile, MapCells } from '../formats/graphs/graph-file.js';
import { inBlocks } from '../formats/node/output.js';
import { Grid, type GridRoute } from '../grid/index.js';
import { assemblePage, pack } from './page.js';
import type { GraphPageData, InputFile } from './page-data.js';

export interface GraphContent {
  name: string;
  input: InputFile;
  comments: string[];
  file: GraphFile;
  source?: number;
  target?: number;
}

function packLines(lines: Iterable<string>): string {
  return pack(Buffer.concat(Array.from(inBlocks(lines), (block) => Buffer.from(block))));
}

export function roadsPage(content: GraphContent, coordinates: Coordinates): string {
  const { input, file, source, target } = content;
  const data = {
    input,
    source,
    target,
    graph: packLines(graphLines(file.graph, {})),
    coordinates: packLines(coordinatesLines(coordinates, {})),
    names: pack(JSON.stringify(file.names?.nodeKeys ?? null)),
    undirected: file.undirected,
  };
  return page(
    content,
    data,
    'graph',
    `${countVertices(file.graph.vertexCount)}, ${plural(file.graph.arcCount, 'arc')}`,
  );
}

/** The file's vertices are its open cells, and the page's are all the cells, since a wall can be erased. */
export function gridPage(content: GraphContent, { width, height, open }: MapCells, bytes: Uint8Array): string {
  const [source, target] = [content.source, content.target].map((vertex) => {
    if (vertex === undefined) return undefined;
    const [x, y] = content.file.nameOf(vertex).split(',').map(Number);
    return y * width + x;
  });
  const { distance: diagonal } = new Grid(2, 2, { diagonals: true }).route([0, 0], [1, 1]) as GridRoute;
  const data = { input: content.input, source, target, width, height, diagonal, open: pack(open), map: pack(bytes) };
  return page(content, data, 'grid', `${width} by ${height} cells`);
}

function page({ name, comments }: GraphContent, data: GraphPageData, kind: string, size: string): string {
  return assemblePage('graph', data, { name, kind, size, comments: comments.map(oneLine).join('\n') });
}
