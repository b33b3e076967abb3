import { NONE } from '../../../common/none.js';
import type { Camera } from './camera.js';
import { asPixels, CARRIED_SHADE, COLOUR, CUT_OFF_SHADE, NO_ROUTE_SHADE, SHADES, shadeOf } from './palette.js';
import type { Layer, Scene } from './scene.js';
import { addArrowhead } from './shapes.js';

/** Pixels that a cell needs for an arrow. */
const SMALLEST_WITH_ARROW = 11;
/** The field is striped in this many bands of equal distance, like a contour map. */
const BANDS = 48;

/** Mixes a colour with white. */
function paler(hex: string, share: number): string {
  const mixed = (channel: string): string =>
    Math.round(255 * share + (1 - share) * Number.parseInt(channel, 16))
      .toString(16)
      .padStart(2, '0');
  return hex.replace(/\w\w/g, mixed);
}

/** Draws a grid's walls and its flow field. Cell (x, y) is the vertex `y * width + x`. */
export class GridLayer implements Layer {
  /** A pixel for each cell. */
  private readonly sheet: CanvasRenderingContext2D;
  private readonly image: ImageData;
  private readonly bands = [0.45, 0.55].map((share) =>
    asPixels(SHADES.map((hex, shade) => paler(hex, shade < CARRIED_SHADE ? share : share - 0.45))),
  );
  /** By cell: 1 where the file has a wall. The user's walls are darker. */
  private readonly firstWalls: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly isWall: (cell: number) => boolean,
    private readonly camera: Camera,
  ) {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    this.sheet = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.firstWalls = new Uint8Array(width * height).map((_, cell) => +isWall(cell));
    this.image = this.sheet.createImageData(width, height);
  }

  /** The side of a cell on the canvas. */
  get cellSize(): number {
    return this.camera.scale * this.camera.geometry.unit;
  }

  /** The column and row at a place on the canvas, which may lie outside the grid. */
  cellAt(x: number, y: number): [number, number] {
    const { camera, cellSize } = this;
    return [Math.round((x - camera.xOf(0)) / cellSize), Math.round((y - camera.yOf(0)) / cellSize)];
  }

  draw(context: CanvasRenderingContext2D, scene: Scene, drawRoutes: () => void): void {
    const { camera, cellSize, width, height } = this;
    this.colourCells(scene);
    // Without smoothing, a grid that is drawn small would lose its thin walls.
    context.imageSmoothingEnabled = cellSize * devicePixelRatio < 2;
    const [left, top] = [camera.xOf(0) - cellSize / 2, camera.yOf(0) - cellSize / 2];
    context.drawImage(this.sheet.canvas, left, top, width * cellSize, height * cellSize);
    if (cellSize >= SMALLEST_WITH_ARROW) this.drawArrows(context, scene);
    drawRoutes();
  }

  private colourCells(scene: Scene): void {
    const pixels = new Uint32Array(this.image.data.buffer);
    const walls = asPixels([COLOUR.ink, COLOUR.wall]);
    const bandsInUnit = BANDS / Math.max(BANDS, scene.now.farthest);
    for (let cell = 0; cell < pixels.length; cell++) {
      const shade = shadeOf(cell, scene);
      const band = shade < CUT_OFF_SHADE ? (scene.now.distance[cell] * bandsInUnit) & 1 : 0;
      pixels[cell] =
        shade === NO_ROUTE_SHADE && this.isWall(cell) ? walls[this.firstWalls[cell]] : this.bands[band][shade];
    }
    this.sheet.putImageData(this.image, 0, 0);
  }

  /** Each cell points at its next step towards the goal, which is its parent in the run. */
  private drawArrows(context: CanvasRenderingContext2D, { now, radius }: Scene): void {
    const { camera, width, height } = this;
    const [left, top] = this.cellAt(0, 0);
    const [right, bottom] = this.cellAt(camera.width, camera.height);
    const size = Math.min(9, this.cellSize / 4);
    const arrows = new Path2D();
    for (let row = Math.max(0, top); row <= Math.min(height - 1, bottom); row++) {
      for (let column = Math.max(0, left); column <= Math.min(width - 1, right); column++) {
        const cell = row * width + column;
        const next = now.parent[cell];
        if (next === NONE || now.distance[cell] > radius) continue;
        const [x, y] = [camera.xOf(cell), camera.yOf(cell)];
        addArrowhead(arrows, x, y, camera.xOf(next) - x, camera.yOf(next) - y, size);
      }
    }
    context.fillStyle = COLOUR.ink;
    context.fill(arrows);
  }
}
