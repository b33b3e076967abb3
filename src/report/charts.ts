/** The kinds of chart that the report and the project's own benchmarks share. */
import type { Chart, Look, Series } from './document.js';
import { quantile } from './measure.js';

export const TIME = { label: 'Time', kind: 'duration' } as const;
export const HISTORY_SIZE = { label: 'Operations in the history, m', kind: 'number' } as const;

export function spreadChart(id: string, samplesByName: [name: string, samples: number[], look?: Look][]): Chart {
  const series = samplesByName.map(([name, samples, look]): Series => {
    const shares = [0.5, 0.75, 0.9, 0.97, 0.99, 0.997, 0.999, 0.9997, 0.9999].filter(
      (share) => share === 0.5 || samples.length * (1 - share) > 0.99,
    );
    return { name, look, style: 'line', points: shares.map((share) => [share, quantile(samples, share)]) };
  });
  return {
    id,
    title: 'Time per edit by percentile',
    x: { label: 'Share of edits that took no longer', kind: 'percentile' },
    y: TIME,
    series,
  };
}

export function batchChart(id: string, series: Series[]): Chart {
  return {
    id,
    title: 'Time for a batch of edits',
    x: { label: 'Random edits in one batch', kind: 'number' },
    y: TIME,
    series,
  };
}

export function queueChart(id: string, title: string, series: Series[]): Chart {
  return { id, title, x: HISTORY_SIZE, y: TIME, series };
}
