/** The only module that imports Observable Plot and a DOM. The build bundles them into it, so users install neither. */
import { dot, line, type Markish, plot, type ScaleOptions, text } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { formatDuration, formatFigure } from '../common/units.js';
import type { Axis, Chart } from './document.js';

/** Okabe and Ito's palette, which colour-blind readers can tell apart. Each series has its own symbol too. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;
const WIDTH = 640;
const LEGEND_ROW = 20;
const LEFT = 76;

/** Percentiles lie on a logarithmic axis of 1 / (1 - share), which spreads out the tail. */
function position(axis: Axis, value: number): number {
  return axis.kind === 'percentile' ? 1 / (1 - value) : value;
}

function scale(axis: Axis, values: number[]): ScaleOptions {
  const positions = values.map((value) => position(axis, value));
  const low = Math.floor(Math.log10(positions.reduce((a, b) => Math.min(a, b))));
  const high = Math.max(low + 1, Math.ceil(Math.log10(positions.reduce((a, b) => Math.max(a, b))) - 1e-9));
  const ticks = Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step));
  const tickFormat = {
    duration: formatDuration,
    number: formatFigure,
    percentile: (tick: number): string => `${Number((100 - 100 / tick).toFixed(6))}%`,
  }[axis.kind];
  if (axis.kind === 'percentile') ticks[0] = 2;
  const domain = [ticks[0], ticks[ticks.length - 1]];
  return {
    type: 'log',
    label: axis.label,
    labelAnchor: 'center',
    labelArrow: 'none',
    domain,
    ticks,
    tickFormat,
    grid: true,
  };
}

/** A chart as a standalone SVG, with its legend inside it. */
export function renderChart({ title, x, y, series }: Chart): string {
  // A logarithmic axis has no place for the zero that a coarse clock can report.
  const shown = series.map((each) => ({ ...each, points: each.points.filter(([a, b]) => a > 0 && b > 0) }));
  const all = shown.flatMap(({ points }) => points);
  const legendHeight = LEGEND_ROW * Math.ceil(series.length / 2) + 30;
  const marks = shown.flatMap(({ name, style, points }, index): Markish[] => {
    const data = points.map(([a, b]) => [position(x, a), position(y, b)]);
    const look = { fill: COLOURS[index], symbol: SYMBOLS[index] };
    const key = {
      frameAnchor: 'top-left',
      dx: (index % 2) * 280 + 4,
      dy: LEGEND_ROW * (index >> 1) - legendHeight + 12,
    } as const;
    return [
      style === 'line' ? line(data, { stroke: COLOURS[index], strokeWidth: 2 }) : null,
      dot(data, style === 'line' ? { ...look, r: 3.5 } : { ...look, r: 2, fillOpacity: 0.5 }),
      dot([null], { ...look, ...key, r: 4.5 }),
      text([name], { ...key, dx: key.dx + 12, lineAnchor: 'middle' }),
    ];
  });
  const svg = plot({
    document: parseHTML('<!doctype html><html><body></body></html>').document,
    ariaLabel: title,
    width: WIDTH,
    height: 300 + legendHeight,
    marginTop: legendHeight,
    marginLeft: LEFT,
    marginRight: 44,
    marginBottom: 46,
    x: scale(x, all.length > 0 ? all.map(([a]) => a) : [1]),
    y: scale(y, all.length > 0 ? all.map(([, b]) => b) : [1]),
    marks,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('role', 'img');
  svg.setAttribute('style', 'background:#fff;color:#222;font-size:13px');
  return svg.outerHTML;
}
