import type { Cell, Grid } from '../../grid/index.js';
import { mapText } from '../map-text.js';
import { chosen, download, enable, on } from './dom.js';
import type { Explorer } from './explorer.js';
import type { Drag, Tool } from './map/gestures.js';
import type { GridLayer } from './map/grid-layer.js';
import { cellsAlong } from './model/brush.js';
import { reject } from './model/naming.js';

/** The cells that one stroke changed, each with its earlier cost. */
type Stroke = [x: number, y: number, cost: number][];

/** Pixels that the brush reaches to each side, so that a wall shows at any zoom. */
const BRUSH_REACH = 2;
/** How far the button's wall reaches to each side of the route, as a share of the route's steps. */
const BLOCK_REACH = 1 / 8;

/** Paints and erases a grid's walls. */
export class GridEditor implements Tool {
  private readonly strokes: Stroke[] = [];

  constructor(
    private readonly explorer: Explorer,
    private readonly layer: GridLayer,
    private readonly grid: Grid,
    fileStem: string,
  ) {
    on('disrupt', 'click', () => this.blockRoute());
    on('undo', 'click', () => this.undo());
    on('save', 'click', () =>
      download(`${fileStem}-edited.map`, mapText(grid.width, grid.height, explorer.workbench.isWall)),
    );
    explorer.listen('change', () => {
      for (const id of ['undo', 'save']) enable(id, this.strokes.length > 0);
    });
  }

  grab(x: number, y: number): Drag | null {
    return this.explorer.grabMarker(x, y) ?? this.brushFrom(x, y);
  }

  pick(x: number, y: number): void {
    const brush = this.explorer.grabMarker(x, y) === null ? this.brushFrom(x, y) : null;
    brush?.move(x, y);
    brush?.end();
  }

  private brushFrom(x: number, y: number): Drag | null {
    const { layer } = this;
    const tool = chosen('brush');
    if (tool === 'pan') return null;
    const stroke: Stroke = [];
    let last = layer.cellAt(x, y);
    return {
      move: (toX, toY) => {
        const next = layer.cellAt(toX, toY);
        this.paint(stroke, last, next, tool === 'wall' ? Infinity : 1);
        last = next;
      },
      end: () => this.explorer.rest(),
    };
  }

  /** Adds a line to a stroke. The cells under the markers stay open. */
  private paint(stroke: Stroke, from: Cell, to: Cell, cost: number): void {
    const { grid, explorer } = this;
    const changes = ([x, y]: Cell): boolean => {
      const cell = y * grid.width + x;
      const isInside = x >= 0 && x < grid.width && y >= 0 && y < grid.height;
      return isInside && grid.cost(x, y) !== cost && cell !== explorer.workbench.source && cell !== explorer.target;
    };
    const cells = [...cellsAlong(from, to, Math.floor(BRUSH_REACH / this.layer.cellSize))].filter(changes);
    if (cells.length === 0) return;
    if (stroke.length === 0) {
      this.strokes.push(stroke);
      explorer.begin(cost === Infinity ? 'Built a wall' : 'Erased a wall');
    }
    for (const [x, y] of cells) stroke.push([x, y, grid.cost(x, y)]);
    explorer.step(() => {
      for (const [x, y] of cells) grid.setCost(x, y, cost);
    });
  }

  /** Builds a wall across the middle of the route. */
  private blockRoute(): void {
    const route = this.explorer.route.map((cell) => this.grid.terrain.cells.cellOf(cell));
    if (route.length < 3) reject('there is no route to block; move the traveller, or undo');
    const [middle, reach] = [route.length >> 1, Math.ceil(BLOCK_REACH * route.length)];
    const [[behindX, behindY], [x, y], [aheadX, aheadY]] = [-reach, 0, reach].map((step) => route[middle + step]);
    const [acrossX, acrossY] = [Math.round((aheadY - behindY) / 2), Math.round((behindX - aheadX) / 2)];
    this.paint([], [x - acrossX, y - acrossY], [x + acrossX, y + acrossY], Infinity);
    this.explorer.rest();
  }

  private undo(): void {
    const { grid, explorer } = this;
    const stroke = this.strokes.at(-1) as Stroke;
    const buries = ([x, y, cost]: Stroke[number]): boolean =>
      cost === Infinity && [explorer.workbench.source, explorer.target].includes(y * grid.width + x);
    if (stroke.some(buries)) reject('a marker stands where the wall was; move it first');
    this.strokes.pop();
    explorer.edit('Undid the last stroke', () => {
      for (const [x, y, cost] of stroke) grid.setCost(x, y, cost);
    });
  }
}
