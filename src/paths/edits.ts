import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import type { Labels } from './labels.js';
import type { RunArcs } from './run-arcs.js';
import type { SourceTable } from './source-table.js';

/** How many vertices tell whether a batch is everywhere, and how far up their paths are followed. */
const SAMPLES = 24;
const SAMPLED_DEPTH = 1024;
/** Carrying loses on road networks from about this many edits on a typical path, since each one's subtree is carried anew. */
const MANY_ON_PATH = 2;

export interface SourceChanges {
  /** The sources that may now start sooner than they are reached. */
  added: readonly number[];
  /** The vertices that start later than they did, or no longer, but for those in `replaced`. */
  dropped: readonly number[];
  /** Former sources that an open arc from a present one reaches, where neither has an offset. */
  replaced: readonly [former: number, nextDoor: number][];
  /** False when all the tree is lost. */
  keepsTree: boolean;
}

const NO_SOURCE_CHANGES: SourceChanges = { added: [], dropped: [], replaced: [], keepsTree: true };

/** What has been edited since a run last looked: the graph, through its journal, and the run's sources. */
export class Edits {
  /** The first journal entry that is not yet taken into account. */
  private position: number;

  constructor(
    private readonly graph: Digraph,
    private readonly arcs: RunArcs,
    private readonly labels: Labels,
    private readonly sources: SourceTable,
  ) {
    this.position = graph.journal.end;
  }

  get isEmpty(): boolean {
    return this.position === this.graph.journal.end && this.sources.edited.size === 0;
  }

  /** False once the journal has dropped some of them. */
  get areKnown(): boolean {
    return this.position >= this.graph.journal.start;
  }

  /** The heads of edited parent arcs, with repeats; or null, as soon as they prove so many that starting again is cheaper. */
  editedChildren(firstCheck: number): number[] | null {
    const { journal } = this.graph;
    const children: number[] = [];
    for (let position = this.position, nextCheck = firstCheck; position < journal.end; position++) {
      const child = this.childAt(position);
      if (child === NONE || children.push(child) <= nextCheck) continue;
      if (this.areEverywhere(new Set(children))) return null;
      nextCheck = 1.5 * children.length;
    }
    return children;
  }

  /** Call after `editedChildren`, which finds the vertices that came or went. */
  sourceChanges(): SourceChanges {
    const { sources, labels } = this;
    if (sources.edited.size === 0) return NO_SOURCE_CHANGES;
    const added: number[] = [];
    const dropped: number[] = [];
    const replaced: [number, number][] = [];
    let fresh = 0;
    for (const vertex of sources.edited) {
      const offset = sources.offsetOf(vertex);
      const before = labels.isStart(vertex) ? labels.distance[vertex] : Infinity;
      if (offset === before) continue;
      fresh += +(before === Infinity);
      const nextDoor = before === 0 && offset === Infinity ? this.sourceNextTo(vertex) : NONE;
      if (nextDoor !== NONE) replaced.push([vertex, nextDoor]);
      else (offset < before ? added : dropped).push(vertex);
    }
    return { added, dropped, replaced, keepsTree: replaced.length > 0 || sources.size > fresh };
  }

  forEachArc(visit: (arc: number) => void): void {
    const { graph } = this;
    for (let position = this.position; position < graph.journal.end; position++) {
      if (graph.hasArc(graph.journal.arcAt(position))) visit(graph.journal.arcAt(position));
    }
  }

  private sourceNextTo(vertex: number): number {
    const { behind } = this.arcs;
    for (let slot = behind.start(vertex); slot < behind.end(vertex); slot++) {
      if (behind.weight[slot] < Infinity && this.sources.offsetOf(behind.neighbor[slot]) === 0)
        return behind.neighbor[slot];
    }
    return NONE;
  }

  /** The vertex whose parent arc a journal entry concerns, or NONE. It also notes a vertex that came or went. */
  private childAt(position: number): number {
    const { graph, arcs } = this;
    const { journal } = graph;
    const { parent } = this.labels;
    const arc = journal.arcAt(position);
    const from = journal.tailAt(position);
    const to = journal.headAt(position);
    if (arc === NONE) this.sources.edited.add(to);
    if (arc === NONE || (from === NONE && !graph.hasArc(arc))) return NONE;
    const isTurned = arcs.direction === 'to';
    const head = from === NONE ? arcs.ahead.neighborBy(arc) : isTurned ? from : to;
    const tail = from === NONE ? arcs.behind.neighborBy(arc) : isTurned ? to : from;
    return parent[head] === tail ? head : NONE;
  }

  /** Whether the paths of most vertices go through several of these. */
  private areEverywhere(children: Set<number>): boolean {
    const { labels } = this;
    let crowdedPaths = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      let vertex = Math.floor((this.graph.vertexLimit * (sample + 0.5)) / SAMPLES);
      let edits = 0;
      for (let depth = 0; vertex !== NONE && depth < SAMPLED_DEPTH && edits < MANY_ON_PATH; depth++) {
        edits += +children.has(vertex);
        vertex = labels.parentIfReached(vertex);
      }
      crowdedPaths += +(edits === MANY_ON_PATH);
    }
    return crowdedPaths > SAMPLES / 2;
  }

  clear(): void {
    this.position = this.graph.journal.end;
    if (this.sources.edited.size > 0) this.sources.edited.clear();
  }
}
