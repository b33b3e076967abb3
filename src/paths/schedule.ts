/** What the driver needs of a priority queue. The keys are in the run's labels. */
export interface Schedule {
  /** The open vertex with the smallest key, or NONE. */
  next(): number;
  /** Gives a vertex a smaller key, and queues it. `state` is the one it had before. */
  open(vertex: number, state: number, distance: number, flat: number): void;
  /** Forgets a vertex that is open or settled, while it still has its key. */
  withdraw(vertex: number, state: number): void;
  /** Takes the vertex that `next` returned. */
  settle(vertex: number): void;
  /** A settled vertex keeps its key, but its parent, or its parent's distance, is new. */
  reparent(vertex: number): void;
  /** Makes room for the vertices below `capacity`. */
  reserve(capacity: number): void;
}
