import type { Camera } from './camera.js';
import type { Geometry } from './geometry.js';
import { COLOUR, DISTANCE_RAMP } from './palette.js';
import { PathPen, PixelPen } from './pens.js';

/** What the map shows. */
export interface Scene {
  distances: Float64Array;
  radius: number;
  farthest: number;
  /** By vertex: 1 where the last repair rewound or replayed it. */
  touched: Uint8Array;
  frontier: number[];
  route: number[];
  source: number;
  target: number | null;
  selected: [number, number] | null;
  closed: [number, number][];
}

const ROAD_COLOURS = [COLOUR.unsettled, ...DISTANCE_RAMP, COLOUR.touched];
const MOST_SMOOTH_ROADS = 12_000;
/** Beyond this many, touched vertices show by the colour of their roads alone. */
const MOST_DOTS = 500;

export class MapView {
  private readonly context: CanvasRenderingContext2D;
  /** By vertex: its place on the canvas, in CSS pixels. */
  private readonly x: Float32Array;
  private readonly y: Float32Array;
  /** The places in `geometry.roads` of the roads in view. */
  private readonly visible: Int32Array;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly geometry: Geometry,
    private readonly camera: Camera,
  ) {
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.x = new Float32Array(geometry.x.length);
    this.y = new Float32Array(geometry.y.length);
    this.visible = new Int32Array(geometry.roads.length / 2);
  }

  draw(scene: Scene): void {
    const { canvas, context } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (width === 0 || height === 0) return;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    const visible = this.project(width, height);
    this.drawRoads(scene, visible);

    const dotRadius = visible.length > MOST_SMOOTH_ROADS ? 1.8 : visible.length > 1000 ? 2.5 : 4;
    context.lineCap = context.lineJoin = 'round';
    if (scene.distances.length < 1000) this.drawVertices(scene);
    this.drawTouched(scene, dotRadius);
    for (const vertex of scene.frontier) this.dot(vertex, dotRadius, COLOUR.frontier);
    this.stroke(scene.route, 3, COLOUR.route);
    if (scene.selected) this.stroke(scene.selected, 5, COLOUR.frontier);
    for (const [from, to] of scene.closed) this.cross((this.x[from] + this.x[to]) / 2, (this.y[from] + this.y[to]) / 2);
    this.badge(scene.source, 'S', COLOUR.frontier);
    if (scene.target !== null) this.badge(scene.target, 'T', COLOUR.route);
    if (canvas.matches(':focus-visible'))
      this.outlined(new Path2D(`M${width / 2 - 9} ${height / 2}h18m-9 -9v18`), 1.5, COLOUR.frontier);
  }

  private project(width: number, height: number): Int32Array {
    const { x, y, geometry, visible } = this;
    const { scale, centreX, centreY } = this.camera;
    for (let vertex = 0; vertex < x.length; vertex++) {
      x[vertex] = (geometry.x[vertex] - centreX) * scale + width / 2;
      y[vertex] = (geometry.y[vertex] - centreY) * scale + height / 2;
    }
    const { roads } = geometry;
    let count = 0;
    for (let at = 0; at < roads.length; at += 2) {
      const from = roads[at];
      const to = roads[at + 1];
      const isBeside = (x[from] < 0 && x[to] < 0) || (x[from] > width && x[to] > width);
      if (!isBeside && !((y[from] < 0 && y[to] < 0) || (y[from] > height && y[to] > height))) visible[count++] = at;
    }
    return visible.subarray(0, count);
  }

  private drawRoads(scene: Scene, visible: Int32Array): void {
    const { x, y, context } = this;
    const { roads } = this.geometry;
    const { distances, touched } = scene;
    const pen =
      visible.length > MOST_SMOOTH_ROADS
        ? new PixelPen(context, ROAD_COLOURS, devicePixelRatio)
        : new PathPen(context, ROAD_COLOURS, visible.length > 1500 ? 1 : 2);
    for (let index = 0; index < visible.length; index++) {
      const from = roads[visible[index]];
      const to = roads[visible[index] + 1];
      const distance = Math.max(distances[from], distances[to]);
      const isLit = touched[from] & touched[to] && hasHappened(distance, scene);
      pen.line(x[from], y[from], x[to], y[to], isLit ? ROAD_COLOURS.length - 1 : colourOf(distance, scene));
    }
    pen.finish();
  }

  private drawVertices(scene: Scene): void {
    for (const [vertex, distance] of scene.distances.entries())
      this.dot(vertex, 3.5, ROAD_COLOURS[colourOf(distance, scene)]);
  }

  private drawTouched(scene: Scene, radius: number): void {
    const { touched, distances } = scene;
    const vertices: number[] = [];
    for (let vertex = touched.indexOf(1); vertex !== -1; vertex = touched.indexOf(1, vertex + 1)) {
      if (hasHappened(distances[vertex], scene) && vertices.push(vertex) > MOST_DOTS) return;
    }
    this.context.fillStyle = COLOUR.touched;
    for (const vertex of vertices)
      this.context.fillRect(this.x[vertex] - radius, this.y[vertex] - radius, 2 * radius, 2 * radius);
  }

  private dot(vertex: number, radius: number, colour: string): void {
    const { context } = this;
    context.fillStyle = colour;
    context.beginPath();
    context.arc(this.x[vertex], this.y[vertex], radius, 0, 2 * Math.PI);
    context.fill();
  }

  private badge(vertex: number, letter: string, colour: string): void {
    const { context } = this;
    this.dot(vertex, 11, COLOUR.paper);
    this.dot(vertex, 9, colour);
    Object.assign(context, {
      fillStyle: COLOUR.paper,
      font: 'bold 12px system-ui',
      textAlign: 'center',
      textBaseline: 'middle',
    });
    context.fillText(letter, this.x[vertex], this.y[vertex] + 1);
  }

  private stroke(vertices: number[], width: number, colour: string): void {
    const path = new Path2D();
    for (const vertex of vertices) path.lineTo(this.x[vertex], this.y[vertex]);
    this.outlined(path, width, colour);
  }

  private cross(x: number, y: number): void {
    this.outlined(new Path2D(`M${x - 6} ${y - 6}l12 12m0 -12l-12 12`), 3, COLOUR.route);
  }

  /** A white edge keeps a mark legible over any colour. */
  private outlined(path: Path2D, width: number, colour: string): void {
    Object.assign(this.context, { lineWidth: width + 3, strokeStyle: COLOUR.paper }).stroke(path);
    Object.assign(this.context, { lineWidth: width, strokeStyle: colour }).stroke(path);
  }
}

/** A replayed vertex lights up once the run has reached it; one that was cut off, always. */
function hasHappened(distance: number, { radius }: Scene): boolean {
  return distance <= radius || distance === Infinity;
}

function colourOf(distance: number, { radius, farthest }: Scene): number {
  return distance > radius
    ? 0
    : 1 + Math.min(DISTANCE_RAMP.length - 1, Math.floor((DISTANCE_RAMP.length * distance) / (farthest || 1)));
}
