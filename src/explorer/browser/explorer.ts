import { field } from './dom.js';
import type { Camera } from './map/camera.js';
import type { Drag } from './map/gestures.js';
import type { MapView } from './map/map-view.js';
import type { Overlays } from './map/scene.js';
import { type Naming, reject } from './model/naming.js';
import type { Workbench } from './model/workbench.js';

/**
 * `change`: the run or the target has changed, perhaps in the middle of a drag. `rest`: the user's action is over.
 * `moment`: another part of the run is shown, which follows every action too. Only
 * this one reads the history, so that a drag does not wait for it.
 */
type Happening = 'change' | 'rest' | 'moment';

/** Pixels within which a press takes hold of a marker. */
const MARKER_REACH = 16;

/** What the page is looking at. The panels change it, and listen to it. */
export class Explorer {
  /** How far the run is shown; Infinity for all of it. */
  radius = Infinity;
  target: number | null = null;
  private readonly overlays: Overlays = { selected: null, closed: [], alternatives: [], ranked: [] };
  private readonly listeners: Record<Happening, (() => void)[]> = { change: [], rest: [], moment: [] };
  private isDrawPending = false;

  constructor(
    readonly workbench: Workbench,
    readonly names: Naming,
    readonly camera: Camera,
    private readonly map: MapView,
  ) {
    camera.onMove = () => this.drawSoon();
  }

  get route(): number[] {
    return (this.target !== null && this.workbench.run.path(this.target)) || [];
  }

  listen(happening: Happening, listener: () => void): void {
    this.listeners[happening].push(listener);
  }

  /** Starts an edit, which takes any number of calls to `step` and then one to `rest`. */
  begin(description: string): void {
    this.workbench.begin(description);
    field('marks').checked = true;
  }

  step(change: () => void): void {
    this.workbench.step(change);
    this.changed();
  }

  rest(): void {
    this.workbench.end();
    this.tell('rest');
    this.rewindTo(this.radius);
  }

  /** An edit of one step. */
  edit(description: string, change: () => void): void {
    this.begin(description);
    this.step(change);
    this.rest();
  }

  rewindTo(radius: number): void {
    this.radius = radius >= this.workbench.now.farthest ? Infinity : radius;
    this.tell('moment');
    this.drawSoon();
  }

  setTarget(vertex: number | null): void {
    this.target = vertex;
    this.changed();
    this.rest();
  }

  place(marker: 'source' | 'target', vertex: number): void {
    if (this.workbench.isWall(vertex)) reject(`the cell ${this.names.show(vertex)} is a wall`);
    this.moveMarker(marker, vertex);
    this.rest();
  }

  /** The nearest vertex to a place on the canvas that a marker can stand on. */
  vertexAt(x: number, y: number): number {
    const { camera, workbench } = this;
    const isOpen = (vertex: number): boolean => !workbench.isWall(vertex);
    return camera.geometry.nearestVertex(...camera.toPlane(x, y), isOpen) as number;
  }

  /** Takes hold of the source's or the target's marker, if one is at this place on the canvas. */
  grabMarker(x: number, y: number): Drag | null {
    const { camera, target, workbench } = this;
    const gapTo = (vertex: number | null): number =>
      vertex === null ? Infinity : Math.hypot(camera.xOf(vertex) - x, camera.yOf(vertex) - y);
    if (Math.min(gapTo(target), gapTo(workbench.source)) > MARKER_REACH) return null;
    const marker = gapTo(target) < gapTo(workbench.source) ? 'target' : 'source';
    return { move: (toX, toY) => this.moveMarker(marker, this.vertexAt(toX, toY)), end: () => this.rest() };
  }

  overlay(overlays: Partial<Overlays>): void {
    Object.assign(this.overlays, overlays);
    this.drawSoon();
  }

  drawSoon(): void {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      const { run, now, source, lastRepair } = this.workbench;
      const { radius, target, route } = this;
      const marks = lastRepair !== null && field('marks').checked ? lastRepair.marks : null;
      const frontier = radius < Infinity ? [...run.history.valuesAt(radius)] : [];
      this.map.draw({ ...this.overlays, now, radius, marks, frontier, route, source, target });
    });
  }

  private moveMarker(marker: 'source' | 'target', vertex: number): void {
    if (marker === 'target') this.target = vertex;
    else if (vertex !== this.workbench.source) this.workbench.moveSource(vertex);
    this.changed();
  }

  private changed(): void {
    this.tell('change');
    this.drawSoon();
  }

  private tell(happening: Happening): void {
    for (const listener of this.listeners[happening]) listener();
  }
}
