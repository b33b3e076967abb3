import { NONE } from '../common/none.js';
import type { Agenda } from './agenda.js';
import type { Labels } from './labels.js';
import type { Ledger } from './ledger.js';
import { ARCS_IN, ARCS_OUT, type Relaxer } from './relaxer.js';
import type { RunArcs } from './run-arcs.js';
import type { SourceTable } from './source-table.js';

/** From this share of all vertices, a scan in the order of their numbers saves more cache misses than it costs. */
const ORDERED_SHARE = 1 / 256;
const FEWEST_ORDERED = 256;
/**
 * On a grid, most vertices that would rise have a tied tail to hang from, and their subtrees can stay. A walk looks for
 * one until this many looks in a row have found none, which is soon on a road network.
 */
const PATIENCE = 32;
/** The same before it has found any. */
const FIRST_PATIENCE = 8;

/** Carries subtrees: gives each vertex the key that its parent now offers, parents first. */
export class Carrier {
  /** The first `count` have been visited, and their arcs are not yet relaxed. */
  private visited: Int32Array = new Int32Array(0);
  private count = 0;
  /** By visited vertex: the arcs to relax. */
  private due: Uint8Array = new Uint8Array(0);
  /** How many more times the present walk may look for a tie in vain. */
  private patience = 0;
  /** A bit for each vertex, all 0 between uses. */
  private bitmap: Int32Array = new Int32Array(0);

  constructor(
    private readonly arcs: RunArcs,
    private readonly sources: SourceTable,
    private readonly labels: Labels,
    private readonly ledger: Ledger,
    private readonly agenda: Agenda,
    private readonly relaxer: Relaxer,
  ) {}

  reserve(capacity: number): void {
    // A vertex that stays by a tie is visited again if that tail rises. That is allowed until the list is half full.
    this.visited = new Int32Array(2 * capacity + 2);
    this.due = new Uint8Array(capacity);
    this.bitmap = new Int32Array(Math.ceil(capacity / 32));
  }

  /** Carries a vertex whose parent arc was edited, or that starts later than it did. */
  carryRoot(root: number): void {
    this.moveRoot(root);
    // With no open arc from its parent, it could never be carried back in.
    if (this.labels.weight[root] === Infinity) this.labels.hang(root, NONE, Infinity);
  }

  /** Carries what hangs from a vertex that has just been settled. */
  carrySettled(vertex: number): void {
    this.due[vertex] = ARCS_OUT;
    this.carryBelow(vertex);
  }

  /** Relaxes the arcs of all that was carried. It must wait for all the roots, or a head might not have moved yet. */
  relaxCarried(): void {
    const { visited, due, count } = this;
    if (count > FEWEST_ORDERED && count > ORDERED_SHARE * due.length) this.sortVisited();
    this.ledger.carryingWork += count + this.relaxer.relaxCarried(visited, this.count, due);
    this.count = 0;
  }

  private moveRoot(root: number): void {
    const { labels } = this;
    const offered = this.offerTo(root);
    const flat =
      offered === Infinity || labels.parent[root] === NONE ? 0 : labels.flatAfter(labels.parent[root], offered);
    if (offered === labels.distance[root] && (offered === Infinity || flat === labels.flats.of(root))) return;
    this.patience = FIRST_PATIENCE;
    if (offered > labels.distance[root] && this.staysByTie(root)) return;
    this.shift(root, offered, flat);
    this.carryBelow(root);
  }

  /** The list of visited vertices is also the walk's queue. A link is always written to it, and kept unless it is NONE. */
  private carryBelow(top: number): void {
    const { visited, due, ledger } = this;
    const { farthest } = this.arcs;
    const { firstChild, nextSibling, distance, parent, weight, isOpen, flats } = this.labels;
    visited[this.count++] = top;
    let { count } = this;
    visited[count] = firstChild[top];
    let index = count;
    for (count += +(firstChild[top] !== NONE); index < count; index++) {
      const vertex = visited[index];
      visited[count] = nextSibling[vertex];
      count += +(nextSibling[vertex] !== NONE);
      const above = distance[parent[vertex]];
      const offered = above + weight[vertex];
      const before = distance[vertex];
      if (this.patience > 0 && offered > before && index < due.length && this.staysByTie(vertex)) continue;
      // Nearly always a settled vertex just goes from one distance to another, which needs little of `follow`.
      const isPlain = above < offered && offered <= farthest && before <= farthest && before !== offered;
      if (isPlain && isOpen[vertex] === 0) {
        ledger.noteMove(vertex);
        distance[vertex] = offered;
        flats.set(vertex, 0);
        due[vertex] = offered < before ? ARCS_OUT : ARCS_IN;
      } else if (!this.follow(vertex)) {
        continue;
      }
      visited[count] = firstChild[vertex];
      count += +(firstChild[vertex] !== NONE);
    }
    this.count = count;
  }

  /** Gives a vertex the key that its parent offers. Returns false if it has that key, so that its subtree stays. */
  private follow(vertex: number): boolean {
    const { labels } = this;
    const offered = this.offerTo(vertex);
    if (offered === Infinity && labels.distance[vertex] === Infinity) return false;
    const flat = offered === Infinity ? 0 : labels.flatAfter(labels.parent[vertex], offered);
    if (offered !== labels.distance[vertex] || flat !== labels.flats.of(vertex)) {
      this.shift(vertex, offered, flat);
      return true;
    }
    // Rounding swallowed the parent's move. The insertion moves all the same, and a tied tail may now be preferred.
    this.ledger.noteMove(vertex);
    this.due[vertex] = ARCS_IN;
    return false;
  }

  private staysByTie(vertex: number): boolean {
    const stays = this.relaxer.hangFromTie(vertex);
    this.patience = stays ? PATIENCE : this.patience - 1;
    return stays;
  }

  private offerTo(vertex: number): number {
    const { distance, parent, weight } = this.labels;
    const offered = parent[vertex] === NONE ? this.sources.offsetOf(vertex) : distance[parent[vertex]] + weight[vertex];
    return offered > this.arcs.farthest ? Infinity : offered;
  }

  private shift(vertex: number, distance: number, flat: number): void {
    const { labels } = this;
    const before = labels.distance[vertex];
    let due = distance < before || (distance === before && flat < labels.flats.of(vertex)) ? ARCS_OUT : ARCS_IN;
    this.ledger.noteMove(vertex);
    if (labels.isOpen[vertex] === 1) {
      this.agenda.close(vertex);
      due |= ARCS_OUT;
    }
    if (distance === Infinity) this.ledger.noteLost(vertex);
    labels.setKey(vertex, distance, flat);
    this.due[vertex] = due;
  }

  private sortVisited(): void {
    const { visited, bitmap, count } = this;
    for (let index = 0; index < count; index++) bitmap[visited[index] >> 5] |= 1 << visited[index];
    let index = 0;
    for (let word = 0; word < bitmap.length; word++) {
      for (let bits = bitmap[word]; bits !== 0; bits &= bits - 1)
        visited[index++] = 32 * word + 31 - Math.clz32(bits & -bits);
      bitmap[word] = 0;
    }
    this.count = index;
  }
}
