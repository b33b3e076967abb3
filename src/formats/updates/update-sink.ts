import { NONE } from '../../common/none.js';
import { UnknownVertexError } from '../../graph/errors.js';
import { findVertex, lookUp, type Names } from '../names.js';
import type { UpdatesOptions } from '../options.js';
import type { Fail } from '../text/numbers.js';
import type { NumberedUpdate } from './updates.js';

/** Collects the updates of either form. One that is skipped for an unknown name is still read to its end, and checked. */
export class UpdateSink {
  /** The first name of the present update that the graph lacks. */
  private unknown: string | null = null;

  constructor(
    private readonly options: UpdatesOptions,
    readonly updates: NumberedUpdate[],
    private readonly fail: Fail,
  ) {}

  vertex(name: string): number {
    const names = this.options.names as Names;
    if (!this.options.onUnknown) return findVertex(names, name, this.fail);
    const vertex = lookUp(names, name);
    if (vertex === undefined) this.unknown ??= name;
    return vertex ?? NONE;
  }

  push(update: NumberedUpdate): void {
    if (this.unknown === null) this.updates.push(update);
    else this.options.onUnknown?.(new UnknownVertexError(this.unknown), update.line);
    this.unknown = null;
  }
}
