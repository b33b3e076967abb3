/** Where the town stands. It is planned as two half discs with a straight river between them, and then bent. */
import type { Random } from '../../common/random.js';

export type Point = [longitude: number, latitude: number];

/** 1 is the north bank, and -1 the south. */
export type Bank = 1 | -1;

/** A place on the plan. Rings count from the centre, and spokes from the east. Both may be fractions. */
export interface Spot {
  bank: Bank;
  ring: number;
  spoke: number;
}

export const LAST_SPOKE = 32;

/** In the open North Sea, so that nobody takes the town for a real one. */
const CENTRE: Point = [3, 55];
const METRES_A_DEGREE = { east: 63_780, north: 111_195 };
const HALF_RIVER_METRES = 55;

export class Ground {
  private readonly phases: number[];

  constructor(random: Random) {
    this.phases = Array.from({ length: 6 }, () => 2 * Math.PI * random());
  }

  /** The last ring that is built up. */
  edge(bank: Bank, spoke: number): number {
    const angle = (bank * Math.PI * spoke) / LAST_SPOKE;
    return 11.7 + 1.2 * Math.sin(3 * angle + this.phases[0]) + 0.9 * Math.cos(8 * angle);
  }

  place({ bank, ring, spoke }: Spot): Point {
    const radius = 105 * ring + 3 * ring ** 2;
    const angle = (Math.PI * spoke) / LAST_SPOKE;
    return this.bend(1.25 * radius * Math.cos(angle), bank * (HALF_RIVER_METRES + 0.9 * radius * Math.sin(angle)));
  }

  /** From metres east and north on the plan, where the river runs along `y = 0`. */
  bend(x: number, y: number): Point {
    const [, a, b, c, d, e] = this.phases;
    const meander = 170 * Math.sin(x / 430 + a) * Math.exp(-((y / 850) ** 2));
    const east = x + 110 * Math.sin(y / 420 + b) + 28 * Math.sin((x + y) / 170 + c);
    const north = y + meander + 130 * Math.sin(x / 950 + d) + 24 * Math.sin((x - y) / 190 + e);
    const round = (degrees: number): number => Number(degrees.toFixed(5));
    return [round(CENTRE[0] + east / METRES_A_DEGREE.east), round(CENTRE[1] + north / METRES_A_DEGREE.north)];
  }
}
