import type { Geometry } from './geometry.js';

const ZOOM_STEP = 1.5;
const MOST_ZOOM = 5000;
/** CSS pixels left free around the whole map, for the markers on its edge. */
const MARGIN = 24;

/** Which part of the geometry's plane the canvas shows. Places on the canvas are in CSS pixels. */
export class Camera {
  width = 1;
  height = 1;
  onMove = (): void => undefined;
  /** The point of the plane in the middle of the canvas. */
  private centreX: number;
  private centreY: number;
  private zoom = 1;
  /** The scale at which the whole map fits. */
  private fitScale = 1;

  constructor(readonly geometry: Geometry) {
    [this.centreX, this.centreY] = [geometry.width / 2, geometry.height / 2];
  }

  /** Pixels for one unit of the plane. */
  get scale(): number {
    return this.zoom * this.fitScale;
  }

  resize(width: number, height: number): void {
    const fitting = (room: number, side: number): number => Math.max(1, room - 2 * MARGIN) / side;
    [this.width, this.height] = [width, height];
    // A map of one point has no sides.
    this.fitScale = Math.min(
      fitting(width, this.geometry.width),
      fitting(height, this.geometry.height),
      Math.max(width, height, 1),
    );
    this.onMove();
  }

  xOf(point: number): number {
    return (this.geometry.x[point] - this.centreX) * this.scale + this.width / 2;
  }

  yOf(point: number): number {
    return (this.geometry.y[point] - this.centreY) * this.scale + this.height / 2;
  }

  toPlane(x: number, y: number): [number, number] {
    return [this.centreX + (x - this.width / 2) / this.scale, this.centreY + (y - this.height / 2) / this.scale];
  }

  toCanvas(x: number, y: number): [number, number] {
    return [(x - this.centreX) * this.scale + this.width / 2, (y - this.centreY) * this.scale + this.height / 2];
  }

  shows(x: number, y: number): boolean {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  /** The nearest place that is on the canvas. */
  clamp(x: number, y: number): [number, number] {
    return [Math.max(0, Math.min(this.width, x)), Math.max(0, Math.min(this.height, y))];
  }

  fit(): void {
    this.lookAt(this.geometry.width / 2, this.geometry.height / 2, 1);
  }

  /** Centres on a place in the plane, `zoom` times as close as the view of the whole. */
  visit(x: number, y: number, zoom: number): void {
    this.lookAt(x, y, Math.max(1, Math.min(MOST_ZOOM, zoom)));
  }

  zoomBy(steps: number): void {
    this.zoomAt(this.width / 2, this.height / 2, ZOOM_STEP ** steps);
  }

  zoomAt(x: number, y: number, factor: number): void {
    const [beforeX, beforeY] = this.toPlane(x, y);
    this.zoom = Math.max(0.5, Math.min(MOST_ZOOM, this.zoom * factor));
    const [afterX, afterY] = this.toPlane(x, y);
    this.lookAt(this.centreX + beforeX - afterX, this.centreY + beforeY - afterY, this.zoom);
  }

  pan(x: number, y: number): void {
    this.lookAt(this.centreX + x / this.scale, this.centreY + y / this.scale, this.zoom);
  }

  private lookAt(x: number, y: number, zoom: number): void {
    [this.centreX, this.centreY, this.zoom] = [x, y, zoom];
    this.onMove();
  }
}
