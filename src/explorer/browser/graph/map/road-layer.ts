import type { Digraph } from '../../../../index.js';
import type { Camera } from '../../parts/camera.js';
import { Labels } from '../../parts/labels.js';
import { PathPen, PixelPen } from '../../parts/pens.js';
import { addArrowhead, addDot } from '../../parts/shapes.js';
import type { Surface } from '../../parts/surface.js';
import { showRamp, theme } from '../../parts/theme.js';
import type { Roads } from '../model/roads.js';
import type { Ends } from '../model/world.js';
import { CARRIED_SHADE, CUT_OFF_SHADE, REPLAYED_SHADE, shadeOf, shades } from './palette.js';
import type { Layer, Scene } from './scene.js';

/** The most roads in view for each level of detail. */
const MOST_SMOOTH = 12_000;
const MOST_WITH_ARROWS = 2500;
const MOST_WITH_NAMES = 90;
/** From afar, a repair's vertices get shapes only when they are so few that their roads could be missed. */
const MOST_SHAPES = 300;
/** Pixels that a road needs for an arrowhead. */
const SHORTEST_WITH_ARROW = 18;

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
    private readonly world: Roads,
    private readonly camera: Camera,
  ) {
    const { graph } = world;
    this.roads = findRoads(graph);
    this.x = new Float32Array(graph.vertexLimit);
    this.y = new Float32Array(graph.vertexLimit);
    this.shade = new Uint8Array(graph.vertexLimit);
    this.visible = new Int32Array(this.roads.length / 2);
  }

  draw(surface: Surface, scene: Scene, drawRoutes: () => void): void {
    const { context } = surface;
    showRamp(theme.ramp);
    const visible = this.project(scene);
    const isClose = visible.length <= MOST_WITH_ARROWS;
    if (isClose) this.drawArcs(context, scene, visible, drawRoutes);
    else {
      this.drawRoads(context, visible);
      drawRoutes();
    }
    const vertices = this.verticesInView(isClose);
    if (isClose || vertices.length <= MOST_SHAPES) this.drawVertices(context, vertices, isClose ? 3.5 : 2);
    if (visible.length <= MOST_WITH_NAMES && vertices.length <= MOST_WITH_NAMES)
      this.drawNames(surface, vertices, scene);
  }

  /** The road that is nearest to a place on the canvas, in the direction of one of its arcs. */
  nearestRoad(canvasX: number, canvasY: number): Ends | null {
    const { roads } = this;
    const { geometry } = this.camera;
    const [atX, atY] = this.camera.toPlane(canvasX, canvasY);
    let nearest: Ends | null = null;
    let least = Infinity;
    for (let at = 0; at < roads.length; at += 2) {
      const gap = geometry.squaredGap(atX, atY, roads[at], roads[at + 1]);
      if (gap < least) [nearest, least] = [[roads[at], roads[at + 1]], gap];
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
    const widths = shades().map((_, index) => (index === REPLAYED_SHADE ? 2 : 1.2));
    const pen = new (visible.length > MOST_SMOOTH ? PixelPen : PathPen)(context, shades(), widths);
    for (let index = 0; index < visible.length; index++) {
      const from = roads[visible[index]];
      const to = roads[visible[index] + 1];
      pen.line(x[from], y[from], x[to], y[to], Math.max(shade[from], shade[to]));
    }
    pen.finish();
  }

  /** An arc of the tree is thick, and has the colour of the vertex that it leads to. Open arcs have arrowheads. */
  private drawArcs(
    context: CanvasRenderingContext2D,
    { now, radius }: Scene,
    visible: Int32Array,
    drawRoutes: () => void,
  ): void {
    const { x, y, shade, roads, world } = this;
    const colours = [theme.spare, ...shades()];
    const widths = colours.map((_, index) => (index === 0 ? 1 : 2.5));
    const pen = new PathPen(context, colours, widths);
    const heads = colours.map(() => new Path2D());
    const colourOf = (from: number, to: number): number =>
      now.parent[to] === from && now.distance[to] <= radius ? 1 + shade[to] : 0;
    const addHead = (from: number, to: number): void => {
      const [alongX, alongY, colour] = [x[to] - x[from], y[to] - y[from], colourOf(from, to)];
      if (Math.hypot(alongX, alongY) < SHORTEST_WITH_ARROW || world.weight(from, to) === Infinity) return;
      addArrowhead(heads[colour], x[from] + 0.68 * alongX, y[from] + 0.68 * alongY, alongX, alongY, colour ? 6 : 4.5);
    };
    for (const at of visible) {
      const [from, to] = [roads[at], roads[at + 1]];
      pen.line(x[from], y[from], x[to], y[to], Math.max(colourOf(from, to), colourOf(to, from)));
      addHead(from, to);
      addHead(to, from);
    }
    fill(context, heads.slice(0, 1), colours);
    pen.finish();
    drawRoutes();
    fill(context, heads.slice(1), shades());
  }

  /** From afar, only the carried, replayed and cut-off ones. */
  private verticesInView(isClose: boolean): number[] {
    const { x, y, shade, camera } = this;
    const vertices: number[] = [];
    for (let vertex = 0; vertex < x.length; vertex++) {
      if (!isClose && (shade[vertex] < CARRIED_SHADE || shade[vertex] > CUT_OFF_SHADE)) continue;
      if (camera.shows(x[vertex], y[vertex])) vertices.push(vertex);
    }
    return vertices;
  }

  /** Shapes tell the marks apart without their hues: a replayed vertex is a square, and a cut-off one a ring. */
  private drawVertices(context: CanvasRenderingContext2D, vertices: number[], size: number): void {
    const { x, y, shade } = this;
    const paths = shades().map(() => new Path2D());
    const holes = new Path2D();
    for (const vertex of vertices) {
      const path = paths[shade[vertex]];
      if (shade[vertex] === REPLAYED_SHADE)
        path.rect(x[vertex] - size - 1, y[vertex] - size - 1, 2 * size + 2, 2 * size + 2);
      else addDot(path, x[vertex], y[vertex], shade[vertex] < CARRIED_SHADE ? size - 1 : size);
      if (shade[vertex] === CUT_OFF_SHADE) addDot(holes, x[vertex], y[vertex], size - 1.3);
    }
    fill(context, [...paths, holes], [...shades(), theme.paper]);
  }

  private drawNames(surface: Surface, vertices: number[], { source, target }: Scene): void {
    const { x, y } = this;
    const labels = new Labels(surface);
    const markers = vertices.filter((vertex) => vertex === source || vertex === target);
    for (const vertex of markers) labels.avoidBadge(x[vertex], y[vertex]);
    for (const vertex of new Set([...markers, ...vertices])) {
      labels.beside(this.world.names.show(vertex), x[vertex], y[vertex]);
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
