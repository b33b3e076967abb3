import type { Cell } from '../../src/grid/index.js';

export const BERLIN = 'grids/Berlin_0_512.map';

export interface Scenario {
  from: Cell;
  to: Cell;
  length: number;
}

/** The rows of a Moving AI `.map.scen` file: `bucket map width height x1 y1 x2 y2 length`. */
export function parseScenarios(text: string): Scenario[] {
  return text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => {
      const [x1, y1, x2, y2, length] = line.trim().split(/\s+/).slice(4).map(Number);
      return { from: [x1, y1], to: [x2, y2], length };
    });
}
