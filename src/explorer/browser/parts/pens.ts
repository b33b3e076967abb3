import { asPixels } from './theme.js';

/** Draws many thin lines in a few colours, in CSS pixels. */
export interface Pen {
  line(fromX: number, fromY: number, toX: number, toY: number, colour: number): void;
  finish(): void;
}

/** Smooth lines, for a view of up to some tens of thousands. */
export class PathPen implements Pen {
  private readonly paths: Path2D[];
  private lastColour = -1;
  private lastX = 0;
  private lastY = 0;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly colours: string[],
    private readonly widths: number[],
  ) {
    this.paths = colours.map(() => new Path2D());
  }

  line(fromX: number, fromY: number, toX: number, toY: number, colour: number): void {
    // A line that goes on from the last needs no round ends between them, which are slow to draw.
    if (colour !== this.lastColour || fromX !== this.lastX || fromY !== this.lastY)
      this.paths[colour].moveTo(fromX, fromY);
    this.paths[colour].lineTo(toX, toY);
    this.lastColour = colour;
    this.lastX = toX;
    this.lastY = toY;
  }

  finish(): void {
    for (const [colour, path] of this.paths.entries()) {
      this.context.lineWidth = this.widths[colour];
      this.context.strokeStyle = this.colours[colour];
      this.context.stroke(path);
    }
  }
}

/** Sets pixels itself. A canvas takes far too long to stroke the streets of a whole city, each a pixel or two long. */
export class PixelPen implements Pen {
  private readonly image: ImageData;
  private readonly pixels: Uint32Array;
  private readonly colours: Uint32Array;
  /** In the device's pixels, and rather thin, since nothing smooths the edges. */
  private readonly widths: number[];
  private readonly pixelRatio = devicePixelRatio;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    colours: string[],
    widths: number[],
  ) {
    this.widths = widths.map((width) => Math.max(1, Math.round(0.8 * width * devicePixelRatio)));
    this.image = context.createImageData(context.canvas.width, context.canvas.height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.colours = asPixels(colours);
  }

  line(fromX: number, fromY: number, toX: number, toY: number, colour: number): void {
    const { pixels, pixelRatio } = this;
    const { width, height } = this.image;
    const size = this.widths[colour];
    const value = this.colours[colour];
    const steps =
      Math.min(2 * (width + height), Math.ceil(pixelRatio * Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)))) ||
      1;
    for (let step = 0; step <= steps; step++) {
      const x = Math.floor(pixelRatio * (fromX + ((toX - fromX) * step) / steps));
      const y = Math.floor(pixelRatio * (fromY + ((toY - fromY) * step) / steps));
      if (x < 0 || x + size > width || y < 0 || y + size > height) continue;
      for (let row = y; row < y + size; row++) {
        for (let column = x; column < x + size; column++) pixels[row * width + column] = value;
      }
    }
  }

  finish(): void {
    this.context.putImageData(this.image, 0, 0);
  }
}
