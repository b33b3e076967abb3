import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import type { Labels } from './labels.js';
import type { RunArcs } from './run-arcs.js';

/** What has been edited since a run last looked: the graph, through its journal, and the run's sources. */
export class Edits {
  /** Counts the edits of the sources. */
  sourceEditCount = 0;
  /** The first journal entry that is not yet taken into account. */
  private position: number;
  /** Vertices that may have become, or ceased to be, sources since then. Leaving the graph counts. */
  private readonly editedSources = new Set<number>();

  constructor(
    private readonly graph: Digraph,
    private readonly arcs: RunArcs,
    private readonly labels: Labels,
    readonly sources: Set<number>,
  ) {
    this.position = graph.journal.end;
  }

  get isEmpty(): boolean {
    return this.position === this.graph.journal.end && this.editedSources.size === 0;
  }

  /** False once the journal has dropped some of them. */
  get areKnown(): boolean {
    return this.position >= this.graph.journal.start;
  }

  setSource(vertex: number, isSource: boolean): void {
    if (isSource) this.sources.add(vertex);
    else this.sources.delete(vertex);
    this.editedSources.add(vertex);
    this.sourceEditCount++;
  }

  setSources(wanted: Set<number>): void {
    for (const source of this.sources) this.setSource(source, false);
    for (const source of wanted) this.setSource(source, true);
  }

  isLiveSource(vertex: number): boolean {
    return this.sources.has(vertex) && this.graph.hasVertex(vertex);
  }

  /** The heads of edited parent arcs, each once. */
  editedChildren(): number[] {
    const { graph, arcs } = this;
    const { journal } = graph;
    const heads: number[] = [];
    for (let position = this.position; position < journal.end; position++) {
      const arc = journal.arcAt(position);
      let tail = journal.tailAt(position);
      let head = journal.headAt(position);
      if (arc === NONE) {
        this.editedSources.add(head);
        continue;
      }
      if (tail === NONE && !graph.hasArc(arc)) continue;
      if (tail === NONE) [tail, head] = [arcs.behind.neighborBy(arc), arcs.ahead.neighborBy(arc)];
      else if (arcs.direction === 'to') [tail, head] = [head, tail];
      if (this.labels.parent[head] === tail) heads.push(head);
    }
    return heads.length > 1 ? [...new Set(heads)] : heads;
  }

  /** The vertices that have become sources, or ceased to be. Call after `editedChildren`, which reads the journal. */
  changedSources(): number[] {
    if (this.editedSources.size === 0) return [];
    return [...this.editedSources].filter((vertex) => this.isLiveSource(vertex) !== this.labels.isSource(vertex));
  }

  forEachArc(visit: (arc: number) => void): void {
    const { graph } = this;
    for (let position = this.position; position < graph.journal.end; position++) {
      if (graph.hasArc(graph.journal.arcAt(position))) visit(graph.journal.arcAt(position));
    }
  }

  clear(): void {
    this.position = this.graph.journal.end;
    if (this.editedSources.size > 0) this.editedSources.clear();
  }
}
