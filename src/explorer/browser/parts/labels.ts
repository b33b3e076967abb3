import { BADGE_RADIUS, type Surface } from './surface.js';
import { theme } from './theme.js';

const HEIGHT = 14;
const LONGEST = 28;
/** Where a name may stand around its point, best first. */
const SIDES = [0, -1, 0, 1, 1, 0, -1, 0, 1, -1, -1, -1, 1, 1, -1, 1];

/** A box by its middle and half its sides. */
type Box = [x: number, y: number, across: number, down: number];

/** Writes names on one frame of the map, and leaves out any that would cover another or a marker. */
export class Labels {
  private readonly taken: Box[] = [];

  constructor(private readonly surface: Surface) {}

  avoidBadge(x: number, y: number): void {
    this.taken.push([x, y, BADGE_RADIUS + 1, BADGE_RADIUS + 1]);
  }

  /** Beside a point, on the first side that is free. */
  beside(name: string, x: number, y: number): void {
    const [text, width] = this.measure(name);
    for (const gap of [6, BADGE_RADIUS + 3]) {
      for (let at = 0; at < SIDES.length; at += 2) {
        const [textX, textY] = [x + SIDES[at] * (width / 2 + gap), y + SIDES[at + 1] * (HEIGHT / 2 + gap)];
        if (!this.claim([[textX, textY, width / 2 + 2, HEIGHT / 2]])) continue;
        this.write(text, textX, textY, 0);
        return;
      }
    }
  }

  /** Along a line of this length, whose middle is (x, y). False when there is no room. */
  along(name: string, x: number, y: number, angle: number, length: number): boolean {
    const [text, width] = this.measure(name);
    if (width > length) return false;
    const upright = Math.atan(Math.tan(angle));
    const boxes: Box[] = [];
    for (let step = -width / 2; step < (width + HEIGHT) / 2; step += HEIGHT) {
      boxes.push([x + step * Math.cos(upright), y + step * Math.sin(upright), 0.7 * HEIGHT, 0.7 * HEIGHT]);
    }
    const isFree = this.claim(boxes);
    if (isFree) this.write(text, x, y, upright);
    return isFree;
  }

  private measure(name: string): [text: string, width: number] {
    const text = name.length > LONGEST ? `${name.slice(0, LONGEST)}…` : name;
    return [text, Object.assign(this.surface.context, { font: '12px system-ui' }).measureText(text).width];
  }

  private claim(boxes: Box[]): boolean {
    const { width, height } = this.surface.camera;
    const isFree = ([x, y, across, down]: Box): boolean =>
      Math.min(x - across, y - down, width - x - across, height - y - down) >= 0 &&
      this.taken.every((box) => Math.abs(box[0] - x) >= box[2] + across || Math.abs(box[1] - y) >= box[3] + down);
    return boxes.every(isFree) && this.taken.push(...boxes) > 0;
  }

  private write(text: string, x: number, y: number, angle: number): void {
    const { context } = this.surface;
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    Object.assign(context, { fillStyle: theme.ink, strokeStyle: theme.paper, lineWidth: 3.5 }).strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.restore();
  }
}
