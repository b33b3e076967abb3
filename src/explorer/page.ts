import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { embedJson, escapeHtml, oneLine } from '../common/markup.js';
import { countVertices, plural } from '../common/units.js';
import { type Coordinates, coordinatesLines } from '../formats/dimacs/coordinates.js';
import { graphLines } from '../formats/dimacs/graph.js';
import type { GraphFile, MapCells } from '../formats/graphs/graph-file.js';
import { inBlocks } from '../formats/node/output.js';
import { mapText } from './map-text.js';
import type { PageData } from './page-data.js';

export interface PageContent {
  name: string;
  comments: string[];
  file: GraphFile;
  /** Where to draw the file's vertices: at coordinates, or as the cells of a grid. */
  places: Coordinates | MapCells;
  source?: number;
  target?: number;
}

/** The build puts the page's template, style and bundled script beside this module. */
const asset = (name: string): string => readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');

function pack(lines: Iterable<string>): string {
  return gzipSync(Buffer.concat(Array.from(inBlocks(lines), (block) => Buffer.from(block)))).toString('base64');
}

function graphData({ name, file, source, target }: PageContent, coordinates: Coordinates): PageData {
  return {
    name,
    source,
    target,
    graph: pack(graphLines(file.graph, {})),
    coordinates: pack(coordinatesLines(coordinates, {})),
    names: pack([JSON.stringify(file.names?.nodeKeys ?? null)]),
    undirected: file.undirected,
  };
}

/** The file's vertices are its open cells, and the page's are all the cells, since a wall can be erased. */
function gridData({ name, file, source, target }: PageContent, { width, height, open }: MapCells): PageData {
  const cellOf = (vertex?: number): number | undefined => {
    if (vertex === undefined) return undefined;
    const [x, y] = file.nameOf(vertex).split(',').map(Number);
    return y * width + x;
  };
  const map = pack([mapText(width, height, (cell) => open[cell] === 0)]);
  return { name, source: cellOf(source), target: cellOf(target), map };
}

/** The explorer as one file that needs no network. */
export function explorerPage(content: PageContent): string {
  const { name, comments, file, places } = content;
  const isGrid = 'open' in places;
  const data = isGrid ? gridData(content, places) : graphData(content, places);
  const parts: Record<string, string> = {
    name: escapeHtml(name),
    kind: isGrid ? 'grid' : 'graph',
    size: isGrid
      ? `${places.width} by ${places.height} cells`
      : `${countVertices(file.graph.vertexCount)}, ${plural(file.graph.arcCount, 'arc')}`,
    comments: escapeHtml(comments.map(oneLine).join('\n')),
    style: `<style>${asset('page.css')}${asset('panels.css')}</style>`,
    scripts: [
      `<script type="application/json" id="data">${embedJson(data)}</script>`,
      `<script type="text/plain" id="worker">${asset('worker.js')}</script>`,
      `<script type="module">${asset('main.js')}</script>`,
    ].join('\n'),
  };
  // One pass, so that a file name which looks like a placeholder stays text.
  return asset('page.html').replace(/<!--(\w+)-->|%(\w+)%/g, (_, part, inTag) => parts[part ?? inTag]);
}
