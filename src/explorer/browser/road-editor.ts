import type { GraphFile } from '../../formats/graphs/graph-file.js';
import { quoteName } from '../../formats/names.js';
import { formatNumber, parseWeight } from '../../formats/text/numbers.js';
import { type Detour, formatUpdates, RetropathError, type Update } from '../../index.js';
import { chosen, download, enable, field, on } from './dom.js';
import type { Explorer } from './explorer.js';
import type { Drag, Tool } from './map/gestures.js';
import type { RoadLayer } from './map/road-layer.js';
import type { Ends } from './map/scene.js';
import { reject } from './model/naming.js';

interface Edit {
  update: Extract<Update, { type: 'setWeight' }>;
  /** The earlier weight of each arc that it set. */
  before: [arc: number, weight: number][];
}

/** The share of a route, at each end, where a closure is too near a marker to be seen well. */
const ROUTE_END = 0.15;

/** Picks arcs, and changes their weights. */
export class RoadEditor implements Tool {
  private readonly edits: Edit[] = [];
  private selected: Ends | null = null;

  constructor(
    private readonly explorer: Explorer,
    private readonly layer: RoadLayer,
    private readonly file: GraphFile,
    fileStem: string,
  ) {
    for (const id of ['from', 'to']) on(id, 'input', () => this.selectTyped());
    on('arc', 'submit', () => this.setWeight(this.typedEnds(), parseWeight(field('weight').value.trim(), reject)));
    on('close', 'click', () => this.setWeight(this.typedEnds(), Infinity));
    on('undo', 'click', () => this.undo());
    on('save', 'click', () => download(`${fileStem}.updates`, this.updateFile()));
    on('disrupt', 'click', () => this.closeWorst());
    explorer.listen('change', () => this.showEdits());
  }

  grab(x: number, y: number): Drag | null {
    return this.explorer.grabMarker(x, y);
  }

  pick(x: number, y: number): void {
    const tool = chosen('tool');
    if (tool === 'source' || tool === 'target') this.explorer.place(tool, this.explorer.vertexAt(x, y));
    else this.pickRoad(this.layer.nearestRoad(x, y));
  }

  select(ends: Ends): void {
    [field('from').value, field('to').value] = ends.map(this.explorer.names.show);
    this.highlight(ends);
  }

  /** Of a two-way road, the arc that leads away from the source; a second click takes the other. */
  private pickRoad(road: Ends | null): void {
    if (road === null) return;
    const { graph, run } = this.explorer.workbench;
    const [from, to] = road;
    const isAgain = this.selected?.includes(from) && this.selected.includes(to);
    const wantsBack = isAgain ? this.selected?.[0] === from : run.distance(to) < run.distance(from);
    this.select(wantsBack && graph.arcsBetween(to, from).length > 0 ? [to, from] : road);
  }

  private typedEnds(): Ends {
    const { names, workbench } = this.explorer;
    if (field('from').value === '' || field('to').value === '')
      reject('pick a road on the map first, or type its two ends');
    const ends: Ends = [names.find(field('from').value), names.find(field('to').value)];
    if (workbench.graph.arcsBetween(...ends).length === 0) reject(`there is no road ${this.describe(ends)}`);
    return ends;
  }

  private selectTyped(): void {
    try {
      this.highlight(this.typedEnds());
    } catch (error) {
      // A name that is half typed is no mistake yet.
      if (!(error instanceof RetropathError)) throw error;
      this.highlight(null);
    }
  }

  private highlight(selected: Ends | null): void {
    const { graph } = this.explorer.workbench;
    this.selected = selected;
    const weights = selected === null ? [] : graph.arcsBetween(...selected).map((arc) => graph.weight(arc));
    const least = weights.reduce((low, weight) => Math.min(low, weight), Infinity);
    if (selected !== null) field('weight').value = formatNumber(least);
    this.explorer.overlay({ selected: least < Infinity ? selected : null });
  }

  /** Closes the arc with the longest way round, and one with no way round only when there is no other. */
  private closeWorst(): void {
    const { target, workbench } = this.explorer;
    const { graph, run } = workbench;
    const detours = target === null ? [] : run.detours(target);
    if (detours.length === 0) reject('there is no route to close a road on; move the target, or undo');
    const skipped = Math.floor(ROUTE_END * detours.length);
    const middle = detours.slice(skipped, detours.length - skipped);
    const score = ({ distance }: Detour): number => (distance < Infinity ? distance : -1);
    const { arc } = middle.reduce((worst, detour) => (score(detour) > score(worst) ? detour : worst));
    const ends: Ends = [graph.tail(arc), graph.head(arc)];
    this.select(ends);
    this.setWeight(ends, Infinity);
  }

  private setWeight(ends: Ends, weight: number): void {
    const { graph, undirected } = this.file;
    const [from, to] = ends;
    const arcs = graph.arcsBetween(from, to).concat(undirected ? graph.arcsBetween(to, from) : []);
    const update = { type: 'setWeight', from, to, weight } as const;
    this.edits.push({ update, before: arcs.map((arc) => [arc, graph.weight(arc)]) });
    const road = this.describe(ends);
    this.explorer.edit(weight === Infinity ? `Closed ${road}` : `Set ${road} to ${weight}`, () => {
      for (const arc of arcs) graph.setArcWeight(arc, weight);
    });
  }

  private undo(): void {
    const { update, before } = this.edits.pop() as Edit;
    this.explorer.edit(`Undid the edit of ${this.describe([update.from, update.to])}`, () => {
      for (const [arc, weight] of before) this.file.graph.setArcWeight(arc, weight);
    });
  }

  private showEdits(): void {
    const closed = this.edits.filter(({ before }) => this.file.graph.weight(before[0][0]) === Infinity);
    for (const id of ['undo', 'save']) enable(id, this.edits.length > 0);
    this.explorer.overlay({ closed: closed.map(({ update }) => [update.from, update.to]) });
    this.highlight(this.selected);
  }

  private updateFile(): string {
    const { file, edits, explorer } = this;
    const comment = `for retropath replay; the source was ${quoteName(file.nameOf(explorer.workbench.source))}`;
    return formatUpdates(
      edits.map(({ update }) => update),
      { comment, names: file.names },
    );
  }

  private describe(ends: Ends): string {
    return ends.map(this.explorer.names.show).join(this.file.undirected ? ' ↔ ' : ' → ');
  }
}
