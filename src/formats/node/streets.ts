import { checkOptions } from '../../common/options.js';
import type { Streets, StreetsOptions } from '../../streets/streets.js';
import { inputName, isPipe, type Path, type ProgressListener, readChunks } from './input.js';

export interface ReadStreetsOptions extends StreetsOptions {
  /** A large map is read twice, and the count then starts again. */
  onProgress?: ProgressListener;
}

/** Reads a street map of any form, which is told by content. */
export async function readStreets(path: Path, options: ReadStreetsOptions = {}): Promise<Streets> {
  checkOptions('readStreets', options, ['profile', 'rules', 'weight', 'snapRadius', 'name', 'onWarning', 'onProgress']);
  const { profile, rules, weight, snapRadius, name = inputName(path), onWarning, onProgress } = options;
  const open = (): AsyncGenerator<Uint8Array> => readChunks(path, name, onProgress);
  // A program that reads only graphs need not load the libraries of streets.
  const { Streets } = await import('../../streets/streets.js');
  const source = (await isPipe(path)) ? recorded(open) : open;
  return Streets.parse(source, { profile, rules, weight, snapRadius, name, onWarning });
}

/** A pipe cannot be opened again, so its bytes are held for the second reading. */
function recorded(open: () => AsyncIterable<Uint8Array>): () => AsyncIterable<Uint8Array> {
  const held: Uint8Array[] = [];
  return async function* (): AsyncGenerator<Uint8Array> {
    if (held.length > 0) {
      yield* held;
      return;
    }
    for await (const chunk of open()) {
      held.push(chunk);
      yield chunk;
    }
  };
}
