import type { Camera } from './camera.js';
import { byId, on } from './dom.js';
import { addDot } from './shapes.js';
import { followTheme, theme } from './theme.js';

export const BADGE_RADIUS = 10;

/** The map's canvas: when it is drawn, and the marks that every page puts on it. Places are in CSS pixels. */
export class Surface {
  readonly canvas = byId<HTMLCanvasElement>('map');
  readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  onDraw = (): void => undefined;
  private isDrawPending = false;

  constructor(readonly camera: Camera) {
    const { canvas } = this;
    const drawSoon = (): void => this.drawSoon();
    const measure = (): void => camera.resize(canvas.clientWidth, canvas.clientHeight);
    camera.onMove = drawSoon;
    on('zoom-in', 'click', () => camera.zoomBy(1));
    on('zoom-out', 'click', () => camera.zoomBy(-1));
    on('zoom-fit', 'click', () => camera.fit());
    for (const event of ['focus', 'blur']) canvas.addEventListener(event, drawSoon);
    new ResizeObserver(measure).observe(canvas);
    measure();
    followTheme(drawSoon);
  }

  drawSoon(): void {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      this.draw();
    });
  }

  /** An edge of the paper's colour keeps a mark legible over any other. */
  outlined(path: Path2D, width: number, colour: string, dashes: number[] = []): void {
    const { context } = this;
    Object.assign(context, { lineWidth: width + 3, strokeStyle: theme.paper }).stroke(path);
    context.setLineDash(dashes);
    Object.assign(context, { lineWidth: width, strokeStyle: colour }).stroke(path);
    context.setLineDash([]);
  }

  fill(path: Path2D, colour: string): void {
    Object.assign(this.context, { fillStyle: colour }).fill(path);
  }

  badge(x: number, y: number, text: string, ground = theme.route, ink = theme.paper): void {
    const { context } = this;
    const disc = addDot(new Path2D(), x, y, BADGE_RADIUS);
    this.fill(disc, ground);
    Object.assign(context, { strokeStyle: ink, lineWidth: 2 }).stroke(disc);
    Object.assign(context, { fillStyle: ink, font: 'bold 12px system-ui' }).fillText(text, x, y + 1);
  }

  /** A rank on a stalk. Stalks fan out around `angle`, so that those of neighbouring roads do not meet. Returns its tip. */
  flag(x: number, y: number, rank: number, angle: number): [number, number] {
    const leaning = angle + 0.7 * (rank - 3);
    const [flagX, flagY] = [x + 34 * Math.cos(leaning), y + 34 * Math.sin(leaning)];
    this.outlined(addDot(new Path2D(`M${x} ${y}L${flagX} ${flagY}`), x, y, 1.5), 2, theme['cut-off']);
    this.badge(flagX, flagY, String(rank), theme.paper, theme['cut-off']);
    return [flagX, flagY];
  }

  private draw(): void {
    const { canvas, context } = this;
    const { width, height } = this.camera;
    if (width === 0 || height === 0) return;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { lineCap: 'round', lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
    this.onDraw();
    if (canvas.matches(':focus-visible')) {
      this.outlined(new Path2D(`M${width / 2 - 9} ${height / 2}h18m-9 -9v18`), 1.5, theme.route);
    }
  }
}
