import { formatCount, formatFigure } from '../../../../common/units.js';

/** How the page speaks of a cost. */
export interface Units {
  /** The unit in which the limit is typed, and the cost that it stands for. */
  name: string;
  size: number;
  format(cost: number): string;
}

export function formatMetres(metres: number): string {
  return metres < 999.5 ? `${Math.round(metres)} m` : `${formatFigure(metres / 1000)} km`;
}

function formatSeconds(cost: number): string {
  const seconds = Math.round(cost);
  if (seconds < 60) return `${cost < 10 ? Number(cost.toFixed(1)) : seconds} s`;
  if (seconds >= 6000) return `${formatCount(seconds / 60)} min`;
  return `${Math.floor(seconds / 60)} min${seconds % 60 === 0 ? '' : ` ${seconds % 60} s`}`;
}

export const UNITS: Record<'duration' | 'distance', Units> = {
  duration: { name: 'minutes', size: 60, format: formatSeconds },
  distance: { name: 'kilometres', size: 1000, format: formatMetres },
};

/** The share of the reachable places that the first limit holds, at least. */
const HELD = 0.95;

export function chooseLimit(costs: Float64Array, { size }: Units): number {
  const reached = costs.filter(Number.isFinite).sort();
  return size * Math.max(1, Math.ceil((reached[Math.floor(HELD * reached.length)] ?? 0) / size));
}
