import type { Geometry } from './geometry.js';

const KEY_STEP = 40;
const ZOOM_STEP = 1.5;
/** A press that moves less than this many pixels is a click. */
const CLICK_SLOP = 4;

interface CameraListeners {
  onMove(): void;
  /** A click, or Enter, at a point of the geometry's plane. */
  onPick(x: number, y: number): void;
}

/** Pan and zoom, by mouse, touch and keyboard. */
export class Camera {
  /** The point of the plane in the middle of the canvas. */
  centreX = 0;
  centreY = 0;
  private zoom = 1;
  private readonly pointers = new Map<number, { x: number; y: number }>();
  private dragged = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly geometry: Geometry,
    private readonly listeners: CameraListeners,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.press(event));
    canvas.addEventListener('pointermove', (event) => this.drag(event));
    canvas.addEventListener('pointerup', (event) => this.release(event));
    canvas.addEventListener('pointercancel', (event) => this.pointers.delete(event.pointerId));
    canvas.addEventListener('keydown', (event) => this.key(event));
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.zoomAt(event.offsetX, event.offsetY, 2 ** (-event.deltaY / (event.deltaMode === 0 ? 300 : 10)));
    });
    this.fit();
  }

  /** CSS pixels for one unit of the plane. */
  get scale(): number {
    const { canvas, geometry } = this;
    return (
      0.92 *
      this.zoom *
      Math.min(canvas.clientWidth / (geometry.width || 1), canvas.clientHeight / (geometry.height || 1))
    );
  }

  fit(): void {
    [this.centreX, this.centreY, this.zoom] = [this.geometry.width / 2, this.geometry.height / 2, 1];
    this.listeners.onMove();
  }

  zoomBy(steps: number): void {
    this.zoomAt(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2, ZOOM_STEP ** steps);
  }

  private toPlane(x: number, y: number): [number, number] {
    const { canvas, scale } = this;
    return [this.centreX + (x - canvas.clientWidth / 2) / scale, this.centreY + (y - canvas.clientHeight / 2) / scale];
  }

  private zoomAt(x: number, y: number, factor: number): void {
    const [beforeX, beforeY] = this.toPlane(x, y);
    this.zoom = Math.max(0.5, Math.min(5000, this.zoom * factor));
    const [afterX, afterY] = this.toPlane(x, y);
    this.pan((beforeX - afterX) * this.scale, (beforeY - afterY) * this.scale);
  }

  private pan(x: number, y: number): void {
    this.centreX += x / this.scale;
    this.centreY += y / this.scale;
    this.listeners.onMove();
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    this.dragged = this.pointers.size === 1 ? 0 : Infinity;
  }

  private drag({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const last = this.pointers.get(pointerId);
    if (last === undefined) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(pointerId, { x, y });
    this.dragged += Math.hypot(x - last.x, y - last.y);
    if (other)
      this.zoomAt(
        other.x,
        other.y,
        Math.hypot(x - other.x, y - other.y) / (Math.hypot(last.x - other.x, last.y - other.y) || 1),
      );
    else this.pan(last.x - x, last.y - y);
  }

  private release(event: PointerEvent): void {
    if (this.pointers.delete(event.pointerId) && this.dragged < CLICK_SLOP) {
      this.listeners.onPick(...this.toPlane(event.offsetX, event.offsetY));
    }
  }

  private key(event: KeyboardEvent): void {
    const step = event.shiftKey ? KEY_STEP / 8 : KEY_STEP;
    const action = {
      ArrowLeft: () => this.pan(-step, 0),
      ArrowRight: () => this.pan(step, 0),
      ArrowUp: () => this.pan(0, -step),
      ArrowDown: () => this.pan(0, step),
      '+': () => this.zoomBy(1),
      '=': () => this.zoomBy(1),
      '-': () => this.zoomBy(-1),
      '0': () => this.fit(),
      Enter: () => this.listeners.onPick(this.centreX, this.centreY),
    }[event.key];
    if (action === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
