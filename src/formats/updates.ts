import { InvalidArgumentError } from '../common/errors.js';
import type { Digraph } from '../graph/digraph.js';
import { UnknownArcError } from '../graph/errors.js';

/** One line of an update file. `arc` counts from 0 like every arc id, though the file counts from 1. */
export type Update =
  | { type: 'setWeight'; from: number; to: number; weight: number }
  | { type: 'setArcWeight'; arc: number; weight: number }
  | { type: 'addArc'; from: number; to: number; weight: number }
  | { type: 'removeArc'; from: number; to: number }
  | { type: 'query'; vertex: number };

/** An update with its line in the file. */
export type NumberedUpdate = Update & { line: number };

export function refuseUpdate(update: unknown): never {
  throw new InvalidArgumentError('an update', update, 'a setWeight, setArcWeight, addArc, removeArc or query');
}

/**
 * Applies an update file's lines to the graph that it was written for. `w K` means the graph file's K-th arc, so it must
 * not reach an added arc that has taken over the id of a deleted one.
 */
export class UpdateApplier {
  private readonly fileArcs: number;
  private readonly deleted = new Set<number>();

  constructor(private readonly graph: Digraph) {
    this.fileArcs = graph.arcLimit;
  }

  /** A query only has its vertex checked. A bad update throws, and changes nothing. */
  apply(update: Update): void {
    const { graph } = this;
    switch (update.type) {
      case 'setWeight':
        graph.setWeight(update.from, update.to, update.weight);
        break;
      case 'setArcWeight':
        this.requireFileArc(update.arc);
        graph.setArcWeight(update.arc, update.weight);
        break;
      case 'addArc':
        graph.addArc(update.from, update.to, update.weight);
        break;
      case 'removeArc':
        for (const arc of graph.arcsBetween(update.from, update.to)) this.deleted.add(arc);
        graph.removeArc(update.from, update.to);
        break;
      case 'query':
        graph.vertexSet.require(update.vertex);
        break;
      default:
        refuseUpdate(update);
    }
  }

  private requireFileArc(arc: number): void {
    if (arc >= this.fileArcs) throw new UnknownArcError(arc, `number ${arc + 1}: its file has ${this.fileArcs} arcs`);
    if (this.deleted.has(arc)) throw new UnknownArcError(arc, `number ${arc + 1}: an earlier line deleted it`);
  }
}
