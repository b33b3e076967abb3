/** Each text is gzipped, in base64. */
export interface PackedGraph {
  /** The `.gr` and `.co` files. */
  graph: string;
  coordinates: string;
  /** JSON: each vertex's name, or null when vertices go by their numbers. */
  names: string;
  /** Whether an edit changes both directions of a road. */
  undirected: boolean;
}

export interface PackedGrid {
  /** The `.map` file, gzipped, in base64. Cell (x, y) is the vertex `y * width + x`. */
  map: string;
}

/** What the command embeds in the page, and the page's script reads. */
export type PageData = (PackedGraph | PackedGrid) & {
  name: string;
  /** Where these are missing, the page chooses. */
  source?: number;
  target?: number;
};
