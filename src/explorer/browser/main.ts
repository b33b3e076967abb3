import { GraphFile } from '../../formats/graphs/graph-file.js';
import { parseMap } from '../../grid/index.js';
import { type Digraph, parseCoordinates, parseGraph } from '../../index.js';
import type { PackedGraph, PackedGrid, PageData } from '../page-data.js';
import { attempt, byId, on, showTexts } from './dom.js';
import { Explorer } from './explorer.js';
import { GridEditor } from './grid-editor.js';
import { Camera } from './map/camera.js';
import { Geometry } from './map/geometry.js';
import { Gestures, type Tool } from './map/gestures.js';
import { GridLayer } from './map/grid-layer.js';
import { MapView } from './map/map-view.js';
import { COLOUR, DISTANCE_RAMP } from './map/palette.js';
import { RoadLayer } from './map/road-layer.js';
import type { Layer } from './map/scene.js';
import { cellNaming, fileNaming, type Naming } from './model/naming.js';
import { chooseSource, chooseTarget } from './model/opening.js';
import { Workbench } from './model/workbench.js';
import { connectClosures } from './panels/closures.js';
import { connectHistoryChart } from './panels/history-chart.js';
import { connectHistoryTable } from './panels/history-table.js';
import { connectRepair } from './panels/repair.js';
import { connectRoute } from './panels/route.js';
import { connectTimeline } from './panels/timeline.js';
import { RoadEditor } from './road-editor.js';

/** All that differs between a page of roads and a page of cells. */
interface World {
  graph: Digraph;
  names: Naming;
  camera: Camera;
  layer: Layer;
  sourceLetter: string;
  isWall(vertex: number): boolean;
  connectEditor(explorer: Explorer): Tool;
}

function unpack(base64: string): Response {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

async function openRoads(packed: PackedGraph, fileStem: string): Promise<World> {
  const graph = parseGraph(await unpack(packed.graph).arrayBuffer());
  const camera = new Camera(new Geometry(parseCoordinates(await unpack(packed.coordinates).arrayBuffer())));
  const keys: string[] | null = await unpack(packed.names).json();
  const vertexOf = new Map(keys?.map((key, vertex) => [key, vertex]));
  const file = new GraphFile(graph, {
    undirected: packed.undirected,
    names: keys ? { nodeKeys: keys, vertexOf } : undefined,
  });
  const names = fileNaming(file);
  const layer = new RoadLayer(graph, camera, names);
  const connectEditor = (explorer: Explorer): Tool => {
    const editor = new RoadEditor(explorer, layer, file, fileStem);
    connectClosures(explorer, (ends) => editor.select(ends));
    return editor;
  };
  return { graph, names, camera, layer, sourceLetter: 'S', isWall: () => false, connectEditor };
}

/** Every step on a map costs the same both ways, so the run from the goal is the flow field towards it. */
async function openGrid(packed: PackedGrid, fileStem: string): Promise<World> {
  const grid = parseMap(await unpack(packed.map).text());
  const { width, height, terrain } = grid;
  const x = terrain.costs.map((_, cell) => cell % width);
  const y = terrain.costs.map((_, cell) => -Math.floor(cell / width));
  const camera = new Camera(new Geometry({ x, y }, 0.5));
  const isWall = (cell: number): boolean => terrain.isWall(cell);
  const layer = new GridLayer(width, height, isWall, camera);
  const connectEditor = (explorer: Explorer): Tool => new GridEditor(explorer, layer, grid, fileStem);
  const names = cellNaming(width, height);
  return { graph: terrain.graph, names, camera, layer, sourceLetter: 'G', isWall, connectEditor };
}

function connectMap(canvas: HTMLCanvasElement, explorer: Explorer, tool: Tool): void {
  const { camera } = explorer;
  new Gestures(canvas, camera, { grab: (x, y) => tool.grab(x, y), pick: (x, y) => attempt(() => tool.pick(x, y)) });
  on('zoom-in', 'click', () => camera.zoomBy(1));
  on('zoom-out', 'click', () => camera.zoomBy(-1));
  on('zoom-fit', 'click', () => camera.fit());
  on('marks', 'change', () => explorer.drawSoon());
  for (const event of ['focus', 'blur']) canvas.addEventListener(event, () => explorer.drawSoon());
  const measure = (): void => camera.resize(canvas.clientWidth, canvas.clientHeight);
  new ResizeObserver(measure).observe(canvas);
  measure();
}

async function start(data: PageData): Promise<void> {
  const variables = { ...COLOUR, ramp: `linear-gradient(to right, ${DISTANCE_RAMP.join(', ')})` };
  for (const [name, value] of Object.entries(variables)) document.body.style.setProperty(`--${name}`, value);
  const fileStem = data.name.replace(/(\.\w+?)?(\.gz)?$/i, '');
  const world = await ('map' in data ? openGrid(data, fileStem) : openRoads(data, fileStem));
  const { graph, names, camera, isWall } = world;
  const workbench = new Workbench(graph, data.source ?? chooseSource(graph, camera.geometry, isWall), isWall);
  const canvas = byId<HTMLCanvasElement>('map');
  const map = new MapView(canvas, camera, world.layer, world.sourceLetter);
  const explorer = new Explorer(workbench, names, camera, map);
  for (const connect of [connectRoute, connectRepair, connectTimeline, connectHistoryChart, connectHistoryTable]) {
    connect(explorer);
  }
  connectMap(canvas, explorer, world.connectEditor(explorer));
  const target = data.target ?? chooseTarget(workbench.run);
  if (target !== null) workbench.warmUp(target);
  explorer.setTarget(target);
}

try {
  await start(JSON.parse(byId('data').textContent as string));
  showTexts({ problem: '' });
  document.body.dataset.ready = '';
} catch (error) {
  showTexts({ problem: `This page could not start: ${error}` });
  throw error;
}
