import type { Camera } from './camera.js';

const KEY_STEP = 40;
/** A press that moves less than this many pixels is a click. */
const CLICK_SLOP = 4;

/** Something that follows the pointer in place of the camera. Places are on the canvas. */
export interface Drag {
  move(x: number, y: number): void;
  end(): void;
}

/** What a press on the map does. */
export interface Tool {
  /** Null leaves a drag from here to the camera. */
  grab(x: number, y: number): Drag | null;
  /** A click, or Enter. */
  pick(x: number, y: number): void;
}

/** Reads mouse, touch and keyboard, for the camera and the tool. */
export class Gestures {
  private readonly pointers = new Map<number, { x: number; y: number }>();
  private travelled = 0;
  private drag: Drag | null = null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly tool: Tool,
  ) {
    canvas.addEventListener('pointerdown', (event) => this.press(event));
    canvas.addEventListener('pointermove', (event) => this.move(event));
    canvas.addEventListener('pointerup', (event) => this.release(event));
    canvas.addEventListener('pointercancel', (event) => this.release(event));
    canvas.addEventListener('keydown', (event) => this.key(event));
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      camera.zoomAt(event.offsetX, event.offsetY, 2 ** (-event.deltaY / (event.deltaMode === 0 ? 300 : 10)));
    });
  }

  private press({ button, shiftKey, pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    if (button !== 0) return;
    this.canvas.setPointerCapture(pointerId);
    this.pointers.set(pointerId, { x, y });
    this.drop();
    const onlyLooks = shiftKey || this.pointers.size > 1;
    this.travelled = onlyLooks ? Infinity : 0;
    if (!onlyLooks) this.drag = this.tool.grab(x, y);
  }

  private move({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const last = this.pointers.get(pointerId);
    if (last === undefined) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(pointerId, { x, y });
    this.travelled += Math.hypot(x - last.x, y - last.y);
    if (other) {
      const span = Math.hypot(last.x - other.x, last.y - other.y) || 1;
      this.camera.zoomAt(other.x, other.y, Math.hypot(x - other.x, y - other.y) / span);
    } else if (this.drag === null) this.camera.pan(last.x - x, last.y - y);
    else if (this.travelled >= CLICK_SLOP) this.drag.move(x, y);
  }

  private release({ type, pointerId, offsetX, offsetY }: PointerEvent): void {
    if (!this.pointers.delete(pointerId)) return;
    this.drop();
    if (type === 'pointerup' && this.travelled < CLICK_SLOP) this.tool.pick(offsetX, offsetY);
  }

  private drop(): void {
    this.drag?.end();
    this.drag = null;
  }

  private key(event: KeyboardEvent): void {
    const { camera } = this;
    const step = event.shiftKey ? KEY_STEP / 8 : KEY_STEP;
    const action = {
      ArrowLeft: () => camera.pan(-step, 0),
      ArrowRight: () => camera.pan(step, 0),
      ArrowUp: () => camera.pan(0, -step),
      ArrowDown: () => camera.pan(0, step),
      '+': () => camera.zoomBy(1),
      '=': () => camera.zoomBy(1),
      '-': () => camera.zoomBy(-1),
      '0': () => camera.fit(),
      Enter: () => this.tool.pick(camera.width / 2, camera.height / 2),
    }[event.key];
    if (action === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
