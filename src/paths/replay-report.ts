/** The work of one call to `replay`. */
export interface ReplayReport {
  /** How many settled vertices lost their operations. */
  rewound: number;
  /** How many vertices were settled, carried ones included. */
  replayed: number;
  /** How many of the replayed vertices kept their parent, and only moved in time with it. */
  carried: number;
  /** Whether the repair was large: it finished on a heap, or started again. */
  rebuilt: boolean;
}

/** The same work, with the vertices themselves. The replayed and the carried are in the order of settling. */
export interface ReplayTrace<Vertex = number> {
  rewound: Vertex[];
  replayed: Vertex[];
  carried: Vertex[];
  rebuilt: boolean;
}
