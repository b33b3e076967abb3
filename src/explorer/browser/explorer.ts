import { countVertices, formatCount, formatDuration, plural } from '../../common/units.js';
import { formatNumber } from '../../formats/numbers.js';
import { Camera } from './camera.js';
import { attempt, byId, field, showTexts } from './dom.js';
import type { Geometry } from './geometry.js';
import { drawHistory } from './history-view.js';
import { MapView } from './map-view.js';
import type { Workbench } from './workbench.js';

export const SLIDER_STEPS = 1000;

/** What the page is looking at, and how it shows that. */
export class Explorer {
  readonly camera: Camera;
  /** How far the run is shown; Infinity for all of it. */
  radius = Infinity;
  private readonly map: MapView;
  private target: number | null = null;
  private selected: [number, number] | null = null;
  private touched: Uint8Array = new Uint8Array(0);
  /** The rank on which the history's window stays until the slider moves. */
  private focus: number | null = 0;
  private isDrawPending = false;

  constructor(
    readonly workbench: Workbench,
    private readonly geometry: Geometry,
  ) {
    const canvas = byId<HTMLCanvasElement>('map');
    this.camera = new Camera(canvas, geometry, {
      onMove: () => this.drawSoon(),
      onPick: (x, y) => attempt(() => this.pick(x, y)),
    });
    this.map = new MapView(canvas, geometry, this.camera);
    this.showRun();
  }

  rewindTo(radius: number): void {
    this.radius = radius >= this.workbench.farthest ? Infinity : radius;
    this.focus = null;
    this.showMoment();
  }

  setSource(vertex: number): void {
    this.workbench.moveSource(vertex);
    this.focus = 0;
    this.showRun();
  }

  setTarget(vertex: number | null): void {
    this.showRoute(vertex);
    this.target = vertex;
    this.drawSoon();
  }

  /** Shows the arc's weight, if there is such an arc. */
  select(from: number, to: number): void {
    const { graph } = this.workbench;
    const arcs = graph.hasVertex(from) && graph.hasVertex(to) ? graph.arcsBetween(from, to) : [];
    this.selected = arcs.length > 0 ? [from, to] : null;
    if (arcs.length > 0) field('weight').value = formatNumber(Math.min(...arcs.map((arc) => graph.weight(arc))));
    this.drawSoon();
  }

  /** Call after every change of the run. */
  showRun(): void {
    const { lastRepair, source, edits, graph, run } = this.workbench;
    this.touched = new Uint8Array(graph.vertexLimit);
    for (const vertex of lastRepair ? lastRepair.rewound.concat(lastRepair.replayed) : []) this.touched[vertex] = 1;
    if (lastRepair?.replayed.length) this.focus = run.rank(lastRepair.replayed[0]) ?? null;
    field('source').value = String(source);
    // Unlike `disabled`, this keeps the keyboard's focus on the button.
    for (const id of ['undo', 'save']) byId(id).setAttribute('aria-disabled', String(edits.length === 0));
    if (this.selected) this.select(...this.selected);
    this.showRepair();
    this.showRoute(this.target);
    this.showMoment();
  }

  drawSoon(): void {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      const { run, times, farthest, source, edits, graph } = this.workbench;
      const { radius, touched, target, selected } = this;
      const closed = edits
        .filter(({ before }) => graph.weight(before[0][0]) === Infinity)
        .map(({ from, to }): [number, number] => [from, to]);
      const route = (target !== null && run.path(target)) || [];
      const frontier = [...run.history.valuesAt(radius)];
      this.map.draw({
        distances: times.extracted,
        radius: Math.min(radius, farthest),
        farthest,
        touched,
        frontier,
        route,
        source,
        target,
        selected,
        closed,
      });
    });
  }

  private pick(x: number, y: number): void {
    const tool = document.querySelector<HTMLInputElement>('[name=tool]:checked')?.value;
    if (tool === 'source') this.setSource(this.geometry.nearestVertex(x, y));
    else if (tool === 'target') this.setTarget(this.geometry.nearestVertex(x, y));
    else this.pickArc(this.geometry.nearestRoad(x, y));
  }

  /** Of a two-way road, the arc that leads away from the source; a second click takes the other. */
  private pickArc(road: [number, number] | null): void {
    if (road === null) return;
    const { graph, run } = this.workbench;
    const [from, to] = road;
    const isAgain = this.selected?.includes(from) && this.selected.includes(to);
    const wantsBack = isAgain ? this.selected?.[0] === from : run.distance(to) < run.distance(from);
    const [tail, head] = wantsBack && graph.arcsBetween(to, from).length > 0 ? [to, from] : road;
    field('from').value = String(tail);
    field('to').value = String(head);
    this.select(tail, head);
  }

  private showMoment(): void {
    const { workbench, radius } = this;
    const { run, farthest } = workbench;
    const settled = run.countWithin(radius);
    const shownRadius = Math.min(radius, farthest);
    field('slider').value = String(farthest === 0 ? SLIDER_STEPS : (SLIDER_STEPS * shownRadius) / farthest);
    field('slider').setAttribute('aria-valuetext', `distance ${shownRadius}`);
    field('radius').value = String(shownRadius);
    showTexts({
      farthest: String(Number(farthest.toPrecision(8))),
      settled: formatCount(settled),
      last: String(run.history.lastExtracted(radius) ?? 'none'),
      next: String(run.history.getMin(radius) ?? 'none'),
      frontier: formatCount(run.frontier(radius).length),
      window: drawHistory(byId('history'), workbench, this.focus ?? settled, radius),
    });
    this.drawSoon();
  }

  private showRoute(target: number | null): void {
    const { run } = this.workbench;
    const arcs = target === null ? null : run.arcPath(target);
    field('target').value = String(target ?? '');
    if (target === null) showTexts({ route: 'Pick a target to see its path.' });
    else
      showTexts({
        route: arcs === null ? 'Unreachable.' : `Distance ${run.distance(target)}, over ${plural(arcs.length, 'arc')}.`,
      });
  }

  private showRepair(): void {
    const repair = this.workbench.lastRepair;
    byId('repair').hidden = repair === null;
    showTexts({ 'last-edit': repair ? `${repair.description}.` : 'Pick an arc, then close it or change its weight.' });
    if (repair === null) return;
    // Browsers round their clocks to a tenth of a millisecond or more.
    const duration = (time: number): string => (time === 0 ? 'too quick for the clock' : formatDuration(time));
    showTexts({
      rewound: countVertices(repair.rewound.length),
      replayed: countVertices(repair.replayed.length),
      time: `${duration(repair.time)}${repair.rebuilt ? ' (a large repair)' : ''}`,
      baseline: `${duration(repair.baselineTime)}, from scratch`,
      agreement: repair.disagreement === null ? '✓ every distance agrees' : `✗ ${repair.disagreement}`,
    });
  }
}
