import type { RepairLimits } from '../paths/driver.js';
import type { ReachOptions } from '../paths/shortest-paths.js';

export interface RunOptions extends ReachOptions {
  /** False keeps no history. The run is then smaller, but answers no questions about its past. */
  history?: boolean;
  /** @internal Lets tests reach every method of repair on small graphs. */
  limits?: Partial<RepairLimits>;
}

export interface ChangeOptions {
  /** Also lists the vertices whose parent changed at the same distance, and gives every row both parents. */
  parents?: boolean;
}
