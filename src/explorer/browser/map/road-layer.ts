import type { Digraph } from '../../../index.js';
import type { Naming } from '../model/naming.js';
import type { Camera } from './camera.js';
import { CARRIED_SHADE, COLOUR, CUT_OFF_SHADE, REPLAYED_SHADE, SHADES, shadeOf } from './palette.js';
import { PathPen, PixelPen } from './pens.js';
import type { Ends, Layer, Scene } from './scene.js';
import { addArrowhead, addDot } from './shapes.js';

/** The most roads in view for each level of detail. */
const MOST_SMOOTH = 12_000;
const MOST_WITH_ARROWS = 2500;
const MOST_WITH_NAMES = 90;
/** From afar, a repair's vertices get shapes only when they are so few that their roads could be missed. */
const MOST_SHAPES = 300;
/** Pixels that a road needs for an arrowhead. */
const SHORTEST_WITH_ARROW = 18;
const LONGEST_NAME = 24;

/** Draws a graph as roads. A road stands for all the arcs between two vertices. */
export class RoadLayer implements Layer {
  /** Pairs of vertices, each in the direction of one of its arcs. */
  private readonly roads: Int32Array;
  /** By vertex, in the frame being drawn: its place on the canvas, and its shade. */
  private readonly x: Float32Array;
  private readonly y: Float32Array;
  private readonly shade: Uint8Array;
  /** The places in `roads` of the roads in view. */
  private readonly visible: Int32Array;

  constructor(
    private readonly graph: Digraph,
    private readonly camera: Camera,
    private readonly names: Naming,
  ) {
    this.roads = findRoads(graph);
    this.x = new Float32Array(graph.vertexLimit);
    this.y = new Float32Array(graph.vertexLimit);
    this.shade = new Uint8Array(graph.vertexLimit);
    this.visible = new Int32Array(this.roads.length / 2);
  }

  draw(context: CanvasRenderingContext2D, scene: Scene, drawRoutes: () => void): void {
    const visible = this.project(scene);
    const isClose = visible.length <= MOST_WITH_ARROWS;
    if (isClose) this.drawArcs(context, scene, visible, drawRoutes);
    else {
      this.drawRoads(context, visible);
      drawRoutes();
    }
    const vertices = this.verticesInView(isClose);
    if (isClose || vertices.length <= MOST_SHAPES) this.drawVertices(context, vertices, isClose ? 3.5 : 2);
    if (visible.length <= MOST_WITH_NAMES && vertices.length <= MOST_WITH_NAMES) this.drawNames(context, vertices);
  }

  /** The road that is nearest to a place on the canvas, in the direction of one of its arcs. */
  nearestRoad(canvasX: number, canvasY: number): Ends | null {
    const { roads } = this;
    const { x, y } = this.camera.geometry;
    const [atX, atY] = this.camera.toPlane(canvasX, canvasY);
    let nearest: Ends | null = null;
    let least = Infinity;
    for (let at = 0; at < roads.length; at += 2) {
      const from = roads[at];
      const to = roads[at + 1];
      const alongX = x[to] - x[from];
      const alongY = y[to] - y[from];
      const projected = ((atX - x[from]) * alongX + (atY - y[from]) * alongY) / (alongX ** 2 + alongY ** 2);
      const share = Math.max(0, Math.min(1, projected || 0));
      const gap = (x[from] + share * alongX - atX) ** 2 + (y[from] + share * alongY - atY) ** 2;
      if (gap < least) [nearest, least] = [[from, to], gap];
    }
    return nearest;
  }

  private project(scene: Scene): Int32Array {
    const { x, y, shade, roads, visible, camera } = this;
    const { width, height } = camera;
    for (let vertex = 0; vertex < x.length; vertex++) {
      x[vertex] = camera.xOf(vertex);
      y[vertex] = camera.yOf(vertex);
      shade[vertex] = shadeOf(vertex, scene);
    }
    let count = 0;
    for (let at = 0; at < roads.length; at += 2) {
      const from = roads[at];
      const to = roads[at + 1];
      const isBeside = (x[from] < 0 && x[to] < 0) || (x[from] > width && x[to] > width);
      if (!isBeside && !((y[from] < 0 && y[to] < 0) || (y[from] > height && y[to] > height))) visible[count++] = at;
    }
    return visible.subarray(0, count);
  }

  private drawRoads(context: CanvasRenderingContext2D, visible: Int32Array): void {
    const { x, y, shade, roads } = this;
    const widths = SHADES.map((_, index) => (index === REPLAYED_SHADE ? 2 : 1.2));
    const pen =
      visible.length > MOST_SMOOTH
        ? new PixelPen(context, SHADES, devicePixelRatio)
        : new PathPen(context, SHADES, widths);
    for (let index = 0; index < visible.length; index++) {
      const from = roads[visible[index]];
      const to = roads[visible[index] + 1];
      pen.line(x[from], y[from], x[to], y[to], Math.max(shade[from], shade[to]));
    }
    pen.finish();
  }

  /** An arc of the tree is thick, and has the colour of the vertex that it leads to. Every arc has an arrowhead. */
  private drawArcs(
    context: CanvasRenderingContext2D,
    { now, radius }: Scene,
    visible: Int32Array,
    drawRoutes: () => void,
  ): void {
    const { x, y, shade, roads, graph } = this;
    const colours = [COLOUR.spare, ...SHADES];
    const widths = colours.map((_, index) => (index === 0 ? 1 : 2.5));
    const pen = new PathPen(context, colours, widths);
    const heads = colours.map(() => new Path2D());
    const colourOf = (from: number, to: number): number =>
      now.parent[to] === from && now.distance[to] <= radius ? 1 + shade[to] : 0;
    const addHead = (from: number, to: number): void => {
      const [alongX, alongY, colour] = [x[to] - x[from], y[to] - y[from], colourOf(from, to)];
      if (Math.hypot(alongX, alongY) < SHORTEST_WITH_ARROW) return;
      addArrowhead(heads[colour], x[from] + 0.68 * alongX, y[from] + 0.68 * alongY, alongX, alongY, colour ? 6 : 4.5);
    };
    for (const at of visible) {
      const [from, to] = [roads[at], roads[at + 1]];
      pen.line(x[from], y[from], x[to], y[to], Math.max(colourOf(from, to), colourOf(to, from)));
      addHead(from, to);
      if (graph.arcsBetween(to, from).length > 0) addHead(to, from);
    }
    fill(context, heads.slice(0, 1), colours);
    pen.finish();
    drawRoutes();
    fill(context, heads.slice(1), SHADES);
  }

  /** From afar, only the carried, replayed and cut-off ones. */
  private verticesInView(isClose: boolean): number[] {
    const { x, y, shade, camera } = this;
    const vertices: number[] = [];
    for (let vertex = 0; vertex < x.length; vertex++) {
      if (!isClose && (shade[vertex] < CARRIED_SHADE || shade[vertex] > CUT_OFF_SHADE)) continue;
      if (x[vertex] >= 0 && x[vertex] <= camera.width && y[vertex] >= 0 && y[vertex] <= camera.height) {
        vertices.push(vertex);
      }
    }
    return vertices;
  }

  /** Shapes tell the marks apart without their hues: a replayed vertex is a square, and a cut-off one a ring. */
  private drawVertices(context: CanvasRenderingContext2D, vertices: number[], size: number): void {
    const { x, y, shade } = this;
    const paths = SHADES.map(() => new Path2D());
    const holes = new Path2D();
    for (const vertex of vertices) {
      const path = paths[shade[vertex]];
      if (shade[vertex] === REPLAYED_SHADE)
        path.rect(x[vertex] - size - 1, y[vertex] - size - 1, 2 * size + 2, 2 * size + 2);
      else addDot(path, x[vertex], y[vertex], shade[vertex] < CARRIED_SHADE ? size - 1 : size);
      if (shade[vertex] === CUT_OFF_SHADE) addDot(holes, x[vertex], y[vertex], size - 1.3);
    }
    fill(context, [...paths, holes], [...SHADES, COLOUR.paper]);
  }

  private drawNames(context: CanvasRenderingContext2D, vertices: number[]): void {
    const { x, y } = this;
    Object.assign(context, { font: '12px system-ui', fillStyle: COLOUR.ink, strokeStyle: COLOUR.paper, lineWidth: 3 });
    for (const vertex of vertices) {
      const name = this.names.show(vertex);
      const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
      const { width } = context.measureText(text);
      const left = Math.max(0, Math.min(this.camera.width - width, x[vertex] - width / 2));
      context.strokeText(text, left, y[vertex] - 14);
      context.fillText(text, left, y[vertex] - 14);
    }
  }
}

function fill(context: CanvasRenderingContext2D, paths: Path2D[], colours: string[]): void {
  for (const [index, path] of paths.entries()) Object.assign(context, { fillStyle: colours[index] }).fill(path);
}

function findRoads(graph: Digraph): Int32Array {
  const roads = new Int32Array(2 * graph.arcCount);
  let length = 0;
  for (let arc = 0; arc < graph.arcCount; arc++) {
    const [tail, head] = [graph.tail(arc), graph.head(arc)];
    if (tail === head || (tail > head && graph.arcsBetween(head, tail).length > 0)) continue;
    roads[length++] = tail;
    roads[length++] = head;
  }
  return roads.subarray(0, length);
}
