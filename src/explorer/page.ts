import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { embedJson, escapeHtml } from '../common/markup.js';
import { countVertices, plural } from '../common/units.js';
import { type Coordinates, coordinatesLines } from '../formats/coordinates-file.js';
import { graphLines } from '../formats/graph-file.js';
import { inBlocks } from '../formats/node/output.js';
import type { Digraph } from '../graph/digraph.js';
import type { PageData } from './page-data.js';

export interface PageContent {
  name: string;
  comments: string[];
  graph: Digraph;
  coordinates: Coordinates;
  source?: number;
}

/** The build puts the page's template, style and bundled script beside this module. */
const asset = (name: string): string => readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');

function pack(lines: Iterable<string>): string {
  return gzipSync(Buffer.concat(Array.from(inBlocks(lines), (block) => Buffer.from(block)))).toString('base64');
}

/** The explorer as one file that needs no network. */
export function explorerPage({ name, comments, graph, coordinates, source }: PageContent): string {
  const data: PageData = {
    name,
    source: source ?? null,
    graph: pack(graphLines(graph, {})),
    coordinates: pack(coordinatesLines(coordinates, {})),
  };
  const parts: Record<string, string> = {
    name: escapeHtml(name),
    size: `${countVertices(graph.vertexCount)}, ${plural(graph.arcCount, 'arc')}`,
    comments: escapeHtml(comments.join('\n')),
    style: `<style>${asset('page.css')}</style>`,
    scripts: `<script type="application/json" id="data">${embedJson(data)}</script>\n<script type="module">${asset('main.js')}</script>`,
  };
  // One pass, so that a file name which looks like a placeholder stays text.
  return asset('page.html').replace(/<!--(\w+)-->|%(name)%/g, (_, part, inTitle) => parts[part ?? inTitle]);
}
