/** What the command embeds in the page, and the page's script reads. */
export interface PageData {
  name: string;
  /** Null leaves the choice to the page. */
  source: number | null;
  /** The `.gr` and `.co` files, gzipped, in base64. */
  graph: string;
  coordinates: string;
}
