import type { Agenda } from './agenda.js';
import type { Labels } from './labels.js';
import type { Ledger } from './ledger.js';
import type { RunArcs } from './run-arcs.js';

/** Relaxes arcs whose tail is settled. An open tail is left alone, since its arcs are relaxed when it is settled. */
export class Relaxer {
  constructor(
    private readonly arcs: RunArcs,
    private readonly labels: Labels,
    private readonly ledger: Ledger,
    private readonly agenda: Agenda,
  ) {}

  relaxArc(arc: number): void {
    const { ahead, behind } = this.arcs;
    const tail = behind.neighborBy(arc);
    if (this.labels.isOpen[tail] === 0) this.relax(tail, ahead.neighborBy(arc), ahead.weightOf(arc));
  }

  relaxOut(tail: number): void {
    const { range, neighbor, weight } = this.arcs.ahead;
    const { distance } = this.labels;
    const reached = distance[tail];
    for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
      if (reached + weight[slot] <= distance[neighbor[slot]]) this.relax(tail, neighbor[slot], weight[slot]);
    }
  }

  /** The same for a tail whose children have been carried. Nearly always no other arc matters, which a loop with no branch finds out. */
  relaxOutOfCarried(tail: number): void {
    const { range, neighbor, weight } = this.arcs.ahead;
    const { distance, parent } = this.labels;
    const reached = distance[tail];
    let matters = 0;
    for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
      const head = neighbor[slot];
      matters |= +(reached + weight[slot] <= distance[head]) & +(parent[head] !== tail);
    }
    if (matters !== 0) this.relaxOut(tail);
  }

  /** Relaxes the arcs into a carried vertex, but for those from its parent. */
  relaxIntoCarried(head: number): void {
    const { range, neighbor, weight } = this.arcs.behind;
    const { distance, isOpen } = this.labels;
    const parent = this.labels.parent[head];
    const limit = Math.min(distance[head], this.arcs.farthest);
    for (let slot = range[2 * head], end = range[2 * head + 1]; slot < end; slot++) {
      const tail = neighbor[slot];
      const matters = +(distance[tail] + weight[slot] <= limit) & +(tail !== parent);
      if (matters !== 0 && isOpen[tail] === 0) this.relax(tail, head, weight[slot]);
    }
  }

  private relax(tail: number, head: number, weight: number): void {
    const { labels } = this;
    const offered = labels.distance[tail] + weight;
    if (offered > labels.distance[head] || offered > this.arcs.farthest) return;
    const flat = labels.flatAfter(tail, offered);
    if (offered < labels.distance[head] || flat < labels.flats.of(head))
      this.agenda.open(head, offered, flat, tail, weight);
    else if (flat === labels.flats.of(head)) this.breakTie(tail, head, weight);
  }

  private breakTie(tail: number, head: number, weight: number): void {
    const { labels } = this;
    const isPreferred = labels.prefers(head, tail, weight);
    // A parent that has moved moves its child's insertion, even where rounding leaves the child's key as it was.
    if (isPreferred || tail === labels.parent[head]) this.ledger.noteNewParent(head);
    if (isPreferred) labels.hang(head, tail, weight);
  }
}
