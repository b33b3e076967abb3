import type { Camera } from './camera.js';
import { attempt } from './dom.js';
import type { Steps } from './steps.js';

const KEY_STEP = 40;
/** In pixels: how far a press may move and still be a click, and how near it must be to take hold of a marker. */
const MOUSE = { slop: 4, reach: 14 };
const FINGER = { slop: 10, reach: 24 };

/** A place on the canvas, and how many pixels around it the press covers. */
export interface Press {
  x: number;
  y: number;
  reach: number;
  isFinger: boolean;
}

/** Drafts the step that the drag would take if it ended at this place on the canvas. */
export type Drag = (x: number, y: number) => void;

/** What a press on the map does. */
export interface Tool {
  /** Null leaves a drag from here to the camera. */
  grab(press: Press): Drag | null;
  /** A click, or Enter. */
  pick(press: Press): void;
}

/** Reads mouse, touch and keyboard, for the camera and the tool. A drag becomes a step only if it ends as one. */
export class Gestures {
  private readonly pointers = new Map<number, { x: number; y: number }>();
  /** The press that is a click if it ends now. */
  private click: Press | null = null;
  private drag: Drag | null = null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly tool: Tool,
    private readonly steps: Pick<Steps<unknown>, 'commit' | 'cancel'>,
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

  private press({ button, shiftKey, pointerId, pointerType, offsetX: x, offsetY: y }: PointerEvent): void {
    if (button !== 0) return;
    this.canvas.setPointerCapture(pointerId);
    this.pointers.set(pointerId, { x, y });
    // The two fingers of a pinch seldom land together, so what the first has done meanwhile was not meant.
    this.giveUp();
    if (shiftKey || this.pointers.size > 1) return;
    const isFinger = pointerType === 'touch';
    this.click = { x, y, isFinger, reach: (isFinger ? FINGER : MOUSE).reach };
    this.drag = this.tool.grab(this.click);
  }

  private move({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const { click, drag } = this;
    const last = this.pointers.get(pointerId);
    if (last === undefined) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(pointerId, { x, y });
    if (click && Math.hypot(x - click.x, y - click.y) >= (click.isFinger ? FINGER : MOUSE).slop) this.click = null;
    if (other) {
      const span = Math.hypot(last.x - other.x, last.y - other.y) || 1;
      this.camera.zoomAt(other.x, other.y, Math.hypot(x - other.x, y - other.y) / span);
    } else if (drag === null) this.camera.pan(last.x - x, last.y - y);
    else if (this.click === null) attempt(() => drag(x, y));
  }

  private release({ type, pointerId }: PointerEvent): void {
    if (!this.pointers.delete(pointerId)) return;
    const { click } = this;
    if (type === 'pointerup' && click !== null) attempt(() => this.tool.pick(click));
    else if (type === 'pointerup') this.steps.commit();
    this.giveUp();
  }

  private giveUp(): void {
    this.steps.cancel();
    this.click = this.drag = null;
  }

  private key(event: KeyboardEvent): void {
    const { camera } = this;
    const step = event.shiftKey ? KEY_STEP / 8 : KEY_STEP;
    const middle = { x: camera.width / 2, y: camera.height / 2, reach: MOUSE.reach, isFinger: false };
    const action = {
      ArrowLeft: () => camera.pan(-step, 0),
      ArrowRight: () => camera.pan(step, 0),
      ArrowUp: () => camera.pan(0, -step),
      ArrowDown: () => camera.pan(0, step),
      '+': () => camera.zoomBy(1),
      '=': () => camera.zoomBy(1),
      '-': () => camera.zoomBy(-1),
      '0': () => camera.fit(),
      Enter: () => attempt(() => this.tool.pick(middle)),
      Escape: () => this.giveUp(),
    }[event.key];
    if (action === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
