import { SETTLED } from './labels.js';

/** The work of one call to `replay`. */
export interface ReplayReport {
  /** How many settled vertices lost their operations. */
  rewound: number;
  /** How many vertices were settled. */
  replayed: number;
  /** Whether the repair was large: it finished on a heap, or started again. */
  rebuilt: boolean;
}

/** The same work, with the vertices themselves. The replayed ones are in the order in which they were settled. */
export interface ReplayTrace<Vertex = number> {
  rewound: Vertex[];
  replayed: Vertex[];
  rebuilt: boolean;
}

/** Counts a driver's work since the last `reset`. */
export class Tally implements ReplayReport {
  rewound = 0;
  replayed = 0;
  rebuilt = false;
  /** Collects the vertices too, while it is set. */
  trace: ReplayTrace | null = null;

  reset(): void {
    this.rewound = this.replayed = 0;
    this.rebuilt = false;
  }

  countRewound(vertex: number): void {
    this.rewound++;
    this.trace?.rewound.push(vertex);
  }

  countReplayed(vertex: number): void {
    this.replayed++;
    this.trace?.replayed.push(vertex);
  }

  /** Starting again rewinds all `settledCount` settled vertices. */
  countRestart(states: Uint8Array, settledCount: number): void {
    this.rewound += settledCount;
    this.rebuilt = true;
    for (let vertex = 0; this.trace !== null && vertex < states.length; vertex++) {
      if (states[vertex] === SETTLED) this.trace.rewound.push(vertex);
    }
  }
}
