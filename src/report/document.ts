/** What a report says, apart from how it is written out. All its strings are plain text, which the renderers escape. */
export type Block = { heading: string } | { text: string } | { table: Table } | { chart: Chart };

export interface Table {
  header: string[];
  rows: string[][];
  /** How many columns, from the left, hold text and not figures. 1 by default. */
  textColumns?: number;
}

export interface Axis {
  label: string;
  /** Durations are milliseconds. Percentiles are shares from 0.5 up to, but not including, 1. Durations and numbers are logarithmic. */
  kind: 'duration' | 'number' | 'percentile' | 'linear';
}

export interface Look {
  colour: string;
  symbol: 'circle' | 'square' | 'triangle' | 'diamond' | 'cross' | 'star' | 'wye';
}

export interface Series {
  name: string;
  /** Keeps a thing's look the same in every chart of a page. By default it goes by the series' place in its chart. */
  look?: Look;
  style: 'line' | 'dots';
  points: [x: number, y: number][];
}

export interface Chart {
  /** Names the chart's file where it has one. */
  id: string;
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export interface Document {
  title: string;
  blocks: Block[];
}
