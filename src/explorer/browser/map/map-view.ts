import type { Camera } from './camera.js';
import { COLOUR } from './palette.js';
import type { Ends, Layer, Scene } from './scene.js';
import { addArrowhead, addDot } from './shapes.js';

/** By alternative route: the dashes that tell it from the others. */
const DASHES = [[], [1, 6]];

/** Draws a layer, and over it the frontier, the routes and the markers. */
export class MapView {
  private readonly context: CanvasRenderingContext2D;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly layer: Layer,
    private readonly sourceLetter: string,
  ) {
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
  }

  draw(scene: Scene): void {
    const { canvas, context, camera } = this;
    const { width, height } = camera;
    if (width === 0 || height === 0) return;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineCap = context.lineJoin = 'round';
    this.layer.draw(context, scene, () => {
      for (const [index, path] of scene.alternatives.entries())
        this.stroke(path, 3.5, COLOUR.alternative, DASHES[index]);
      this.stroke(scene.route, 3, COLOUR.route);
    });
    this.drawFrontier(scene.frontier);
    if (scene.selected) this.drawSelected(scene.selected);
    for (const ends of scene.closed) {
      const [x, y] = this.middleOf(ends);
      this.outlined(new Path2D(`M${x - 6} ${y - 6}l12 12m0 -12l-12 12`), 3, COLOUR['cut-off']);
    }
    for (const [index, ends] of [...scene.ranked.entries()].reverse()) this.flag(ends, index + 1, scene.source);
    this.badge(camera.xOf(scene.source), camera.yOf(scene.source), this.sourceLetter, COLOUR.route, COLOUR.paper);
    if (scene.target !== null) {
      this.badge(camera.xOf(scene.target), camera.yOf(scene.target), 'T', COLOUR.route, COLOUR.paper);
    }
    if (canvas.matches(':focus-visible')) {
      this.outlined(new Path2D(`M${width / 2 - 9} ${height / 2}h18m-9 -9v18`), 1.5, COLOUR.route);
    }
  }

  private drawFrontier(frontier: number[]): void {
    const { camera, context } = this;
    const spacing = camera.scale / Math.sqrt(camera.geometry.x.length);
    const radius = Math.max(1.2, Math.min(4, spacing / 3));
    const dots = new Path2D();
    for (const vertex of frontier) addDot(dots, camera.xOf(vertex), camera.yOf(vertex), radius);
    context.fillStyle = COLOUR.route;
    context.fill(dots);
  }

  private drawSelected([from, to]: Ends): void {
    const { camera } = this;
    const [alongX, alongY] = [camera.xOf(to) - camera.xOf(from), camera.yOf(to) - camera.yOf(from)];
    const arrow = this.pathThrough([from, to]);
    addArrowhead(arrow, camera.xOf(to) - alongX / 5, camera.yOf(to) - alongY / 5, alongX, alongY, 4);
    this.outlined(arrow, 5, COLOUR.ink);
  }

  /** A number on a stalk that leans away from the source, which is often next to it, and from the other flags. */
  private flag(ends: Ends, rank: number, source: number): void {
    const [x, y] = this.middleOf(ends);
    const angle = Math.atan2(y - this.camera.yOf(source), x - this.camera.xOf(source)) + 0.7 * (rank - 3);
    const [flagX, flagY] = [x + 34 * Math.cos(angle), y + 34 * Math.sin(angle)];
    this.outlined(addDot(new Path2D(`M${x} ${y}L${flagX} ${flagY}`), x, y, 1.5), 2, COLOUR['cut-off']);
    this.badge(flagX, flagY, String(rank), COLOUR.paper, COLOUR['cut-off']);
  }

  private badge(x: number, y: number, text: string, ground: string, ink: string): void {
    const { context } = this;
    const disc = addDot(new Path2D(), x, y, 10);
    Object.assign(context, { fillStyle: ground, strokeStyle: ink, lineWidth: 2 }).fill(disc);
    context.stroke(disc);
    Object.assign(context, {
      fillStyle: ink,
      font: 'bold 12px system-ui',
      textAlign: 'center',
      textBaseline: 'middle',
    });
    context.fillText(text, x, y + 1);
  }

  private middleOf([from, to]: Ends): [number, number] {
    const { camera } = this;
    return [(camera.xOf(from) + camera.xOf(to)) / 2, (camera.yOf(from) + camera.yOf(to)) / 2];
  }

  private pathThrough(vertices: number[]): Path2D {
    const path = new Path2D();
    for (const vertex of vertices) path.lineTo(this.camera.xOf(vertex), this.camera.yOf(vertex));
    return path;
  }

  private stroke(vertices: number[], width: number, colour: string, dashes: number[] = []): void {
    this.outlined(this.pathThrough(vertices), width, colour, dashes);
  }

  /** A white edge keeps a mark legible over any colour. */
  private outlined(path: Path2D, width: number, colour: string, dashes: number[] = []): void {
    const { context } = this;
    Object.assign(context, { lineWidth: width + 3, strokeStyle: COLOUR.paper }).stroke(path);
    context.setLineDash(dashes);
    Object.assign(context, { lineWidth: width, strokeStyle: colour }).stroke(path);
    context.setLineDash([]);
  }
}
