import { NONE } from '../common/none.js';
import type { Agenda } from './agenda.js';
import type { Labels } from './labels.js';
import type { Ledger } from './ledger.js';
import type { RunArcs } from './run-arcs.js';
import type { SourceTable } from './source-table.js';

/** Which arcs of a carried vertex may now improve a key: those out if it fell or was open, and those in if it did not fall. */
export const ARCS_OUT = 1;
export const ARCS_IN = 2;

/** Ties could bring a vertex back once for each of its arcs, so a hub is not hung from one. */
const MOST_ARCS_FOR_TIE = 16;

/** Relaxes arcs whose tail is settled. An open tail is left alone, since its arcs are relaxed when it is settled. */
export class Relaxer {
  constructor(
    private readonly arcs: RunArcs,
    private readonly sources: SourceTable,
    private readonly labels: Labels,
    private readonly ledger: Ledger,
    private readonly agenda: Agenda,
  ) {}

  relaxArc(arc: number): void {
    const { ahead, behind } = this.arcs;
    const tail = behind.neighborBy(arc);
    if (this.labels.isOpen[tail] === 0) this.relax(tail, ahead.neighborBy(arc), ahead.weightOf(arc));
  }

  /** Offers a source its own offset, which wins a tie. Does nothing for another vertex. */
  relaxSource(vertex: number): void {
    const { labels } = this;
    const offset = this.sources.offsetOf(vertex);
    if (offset > labels.distance[vertex] || offset > this.arcs.farthest) return;
    if (offset < labels.distance[vertex] || labels.flats.of(vertex) > 0) {
      this.agenda.open(vertex, offset, 0, NONE, 0);
    } else if (labels.parent[vertex] !== NONE) {
      this.ledger.noteNewParent(vertex);
      labels.hang(vertex, NONE, 0);
    }
  }

  relaxOut(tail: number): void {
    const { range, neighbor, weight } = this.arcs.ahead;
    const { distance } = this.labels;
    const reached = distance[tail];
    for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
      if (reached + weight[slot] <= distance[neighbor[slot]]) this.relax(tail, neighbor[slot], weight[slot]);
    }
  }

  /**
   * Relaxes the arcs that are `due` for each of the first `count` vertices, clears those marks, and returns how many arcs
   * they are. Nearly always only a tree arc is tight, which a loop with no branch finds out.
   */
  relaxCarried(vertices: Int32Array, count: number, due: Uint8Array): number {
    const { farthest, ahead, behind } = this.arcs;
    const { range: outRange, neighbor: heads, weight: outWeight } = ahead;
    const { range: inRange, neighbor: tails, weight: inWeight } = behind;
    const { distance, parent, isOpen } = this.labels;
    const { sources } = this;
    // A source that hangs from a parent may have been carried past its own offset.
    if (sources.hasOffsets) {
      for (const vertex of sources.size < count ? sources.vertices() : vertices.subarray(0, count))
        this.relaxSource(vertex);
    }
    let scanned = 0;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      const arcs = due[vertex];
      due[vertex] = 0;
      if ((arcs & ARCS_IN) !== 0) {
        const own = parent[vertex];
        const limit = Math.min(distance[vertex], farthest);
        // A tie matters only from a tail that is no farther than the parent.
        const rival = own === NONE || distance[vertex] > farthest ? Infinity : distance[own];
        const end = inRange[2 * vertex + 1];
        let matters = 0;
        scanned += end - inRange[2 * vertex];
        for (let slot = inRange[2 * vertex]; slot < end; slot++) {
          const from = distance[tails[slot]];
          const offered = from + inWeight[slot];
          matters |= +(offered < limit) | (+(offered === limit) & +(from <= rival) & +(tails[slot] !== own));
        }
        if (matters !== 0) this.relaxIn(vertex);
      }
      if ((arcs & ARCS_OUT) !== 0 && isOpen[vertex] === 0) {
        const reached = distance[vertex];
        const end = outRange[2 * vertex + 1];
        let matters = 0;
        scanned += end - outRange[2 * vertex];
        for (let slot = outRange[2 * vertex]; slot < end; slot++) {
          const offered = reached + outWeight[slot];
          const held = distance[heads[slot]];
          const rival = parent[heads[slot]];
          if ((+(offered <= held) & +(rival !== vertex)) === 0) continue;
          matters |= +(offered < held || rival === NONE || reached <= distance[rival]);
        }
        if (matters !== 0) this.relaxOut(vertex);
      }
    }
    return scanned;
  }

  /** Hangs a settled vertex from the best tail that gives it the key that it has. Returns false if there is none. */
  hangFromTie(vertex: number): boolean {
    const { labels } = this;
    const { distance, isOpen } = labels;
    const { behind } = this.arcs;
    if (isOpen[vertex] === 1 || behind.degree(vertex) > MOST_ARCS_FOR_TIE) return false;
    const key = distance[vertex];
    let best = NONE;
    for (let slot = behind.start(vertex), end = behind.end(vertex); slot < end; slot++) {
      const tail = behind.neighbor[slot];
      const offered = distance[tail] + behind.weight[slot];
      // A better offer must go through `relax`, which opens the vertex.
      if (offered < key) return false;
      if (offered > key || isOpen[tail] === 1 || labels.flatAfter(tail, key) !== labels.flats.of(vertex)) continue;
      if (best === NONE || labels.compare(tail, best) < 0) best = tail;
    }
    if (best === NONE) return false;
    this.ledger.noteNewParent(vertex);
    labels.hang(vertex, best, this.arcs.lightestBetween(best, vertex));
    return true;
  }

  private relaxIn(head: number): void {
    const { range, neighbor, weight } = this.arcs.behind;
    const { distance, isOpen } = this.labels;
    for (let slot = range[2 * head], end = range[2 * head + 1]; slot < end; slot++) {
      const tail = neighbor[slot];
      if (distance[tail] + weight[slot] <= distance[head] && isOpen[tail] === 0) this.relax(tail, head, weight[slot]);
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
