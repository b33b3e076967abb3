import { callSynchronously, requireBoolean } from '../common/errors.js';
import { checkOptions } from '../common/options.js';
import type { DistanceChange } from '../paths/change-log.js';
import type { Direction } from '../paths/shortest-paths.js';
import { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import type { Cell, Cells, Goals } from './cells.js';
import type { Terrain } from './terrain.js';

export interface FlowFieldOptions {
  /** A cell that is farther than this reads as having no path, and costs no work. */
  maxDistance?: number;
  /** 'to', the default, measures travel to the goals. 'from' measures travel away from them, as for a movement range. */
  direction?: Direction;
}

/** The net change of one cell's distance. Infinity stands for no path. */
export interface CellChange {
  x: number;
  y: number;
  before: number;
  after: number;
}

/** The net change of one cell's distance, its next step or both. */
export interface StepChange extends CellChange {
  nextBefore: Cell | null;
  nextAfter: Cell | null;
}

/**
 * The way from every cell to its nearest goal. Each read first repairs what the edits of the grid have changed. The
 * grid does not know its fields, so a field that is dropped needs no clean-up.
 */
export class FlowField {
  private readonly terrain: Terrain;
  private readonly cells: Cells;
  /** Its sources are the goals that were open at `position`. */
  private readonly lastRun: RetroactiveDijkstra;
  private goalVertices: Set<number>;
  /** The first of the terrain's wall edits that is not yet taken into account. */
  private position: number;

  /** @internal */
  constructor(terrain: Terrain, goals: Goals, options: FlowFieldOptions) {
    this.terrain = terrain;
    this.cells = terrain.cells;
    this.goalVertices = this.cells.verticesOf(goals);
    checkOptions('flowField', options, ['maxDistance', 'direction']);
    const { maxDistance, direction = 'to' } = options;
    this.position = terrain.wallEdits.end;
    this.lastRun = new RetroactiveDijkstra(terrain.graph, this.openGoals(), { maxDistance, direction });
  }

  /** @internal The run behind the field. Get it anew after each edit, since a wall may have covered a goal. */
  get run(): RetroactiveDijkstra {
    if (this.position !== this.terrain.wallEdits.end) this.followWalls();
    return this.lastRun;
  }

  /** The goals, those inside walls included. */
  get goals(): Cell[] {
    return this.cells.cellsOf([...this.goalVertices]);
  }

  /** Replaces all the goals, in one repair. */
  setGoals(goals: Goals): void {
    this.goalVertices = this.cells.verticesOf(goals);
    this.lastRun.setSources(this.openGoals());
    this.position = this.terrain.wallEdits.end;
  }

  /** Infinity for a wall, and with no path. */
  distance(x: number, y: number): number {
    return this.run.distance(this.cells.vertexAt(x, y));
  }

  /** A copy of all distances, row after row: that of (x, y) is at `y * width + x`. */
  distances(): Float64Array {
    return this.run.distances();
  }

  /** The neighbour that is one step nearer to the goal; null at a goal, and with no path. */
  next(x: number, y: number): Cell | null {
    return this.cellOrNull(this.run.parent(this.cells.vertexAt(x, y)));
  }

  /** The cells between this one and its goal, both included, in the order of travel; null with no path. */
  path(x: number, y: number): Cell[] | null {
    const path = this.run.path(this.cells.vertexAt(x, y));
    return path && this.cells.cellsOf(path);
  }

  /** The goal that this cell's path joins it to; null with no path. */
  goalOf(x: number, y: number): Cell | null {
    return this.cellOrNull(this.run.sourceOf(this.cells.vertexAt(x, y)));
  }

  /** The cells at distance `radius` or less, nearest first. */
  within(radius: number): Cell[] {
    return this.cells.cellsOf(this.run.within(radius));
  }

  /**
   * The net changes of distance since the last call or the making of the field, row after row. With `next`, also the
   * changes of next step.
   */
  takeChanges(options: { next: true }): StepChange[];
  takeChanges(options?: { next?: boolean }): CellChange[];
  takeChanges(options: { next?: boolean } = {}): (CellChange | StepChange)[] {
    checkOptions("a field's takeChanges", options, ['next']);
    const { next = false } = options;
    requireBoolean('the next option', next);
    if (!next) return this.run.takeChanges().map((change) => this.cellChange(change));
    return this.run.takeChanges({ parents: true }).map((change) =>
      Object.assign(this.cellChange(change), {
        nextBefore: this.cellOrNull(change.parentBefore),
        nextAfter: this.cellOrNull(change.parentAfter),
      }),
    );
  }

  /**
   * Runs `experiment` as a what-if, and returns the changes of distance that it alone would make. Its edits of the grid
   * and of this field's goals are undone, and the next `takeChanges` is as if it had not been called.
   */
  impact(experiment: () => unknown): CellChange[] {
    const { goalVertices } = this;
    const trial = (): void => {
      callSynchronously('impact', experiment);
      this.followWalls();
    };
    try {
      return this.terrain.whatIf(() => this.run.impact(trial)).map((change) => this.cellChange(change));
    } finally {
      this.goalVertices = goalVertices;
    }
  }

  private followWalls(): void {
    const { terrain, lastRun } = this;
    const { wallEdits } = terrain;
    if (this.position < wallEdits.start) {
      lastRun.setSources(this.openGoals());
    } else {
      for (let position = this.position; position < wallEdits.end; position++) {
        const vertex = wallEdits.headAt(position);
        if (!this.goalVertices.has(vertex)) continue;
        if (terrain.isWall(vertex)) lastRun.removeSource(vertex);
        else lastRun.addSource(vertex);
      }
    }
    this.position = wallEdits.end;
  }

  private openGoals(): number[] {
    return [...this.goalVertices].filter((vertex) => !this.terrain.isWall(vertex));
  }

  private cellChange({ vertex, before, after }: DistanceChange): CellChange {
    const [x, y] = this.cells.cellOf(vertex);
    return { x, y, before, after };
  }

  private cellOrNull(vertex: number | null): Cell | null {
    return vertex === null ? null : this.cells.cellOf(vertex);
  }
}
