import { parseCoordinates, parseGraph } from '../../index.js';
import type { PageData } from '../page-data.js';
import { connectControls } from './controls.js';
import { byId, showTexts } from './dom.js';
import { Explorer } from './explorer.js';
import { Geometry } from './geometry.js';
import { Workbench } from './workbench.js';

async function unpack(base64: string): Promise<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

try {
  const data: PageData = JSON.parse(byId('data').textContent as string);
  const graph = parseGraph(await unpack(data.graph));
  const geometry = new Geometry(graph, parseCoordinates(await unpack(data.coordinates)));
  const source = data.source ?? geometry.nearestRoad(geometry.width / 2, geometry.height / 2)?.[0] ?? graph.firstVertex;
  connectControls(new Explorer(new Workbench(graph, source), geometry), data.name);
  showTexts({ problem: '' });
  document.body.dataset.ready = '';
} catch (error) {
  showTexts({ problem: `This page could not start: ${error}` });
  throw error;
}
