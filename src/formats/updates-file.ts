import { requireWholeNumber } from '../common/errors.js';
import { InvalidWeightError, isWeight } from '../graph/errors.js';
import { commentLines, type FormatOptions, refuseLine } from './dimacs.js';
import { Fields } from './fields.js';
import type { LineParser } from './lines.js';
import { formatNumber } from './numbers.js';
import { type NumberedUpdate, refuseUpdate, type Update } from './updates.js';

export const EXPECTED_UPDATE = 'an update ("u U V W", "w K W", "a U V W", "d U V" or "q V")';

/** Reads our own form of update file. */
export class UpdatesParser implements LineParser<NumberedUpdate[]> {
  private readonly fields: Fields;
  private isFirst = true;

  /** Each update is pushed to `updates` as soon as its line is read. */
  constructor(
    file: string,
    private readonly updates: NumberedUpdate[] = [],
  ) {
    this.fields = new Fields(file);
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    const letter = this.fields.open(bytes, start, end, line);
    if (letter === '') return;
    const [update, form] = this.read(letter, line);
    this.fields.close(form);
    this.updates.push(update);
    this.isFirst = false;
  }

  finish(): NumberedUpdate[] {
    return this.updates;
  }

  private read(letter: string, line: number): [NumberedUpdate, string] {
    const { fields } = this;
    if (letter === 'q') return [{ line, type: 'query', vertex: fields.wholeNumber('the vertex') }, 'q V'];
    if (letter === 'w') {
      const arc = fields.wholeNumber('the arc') - 1;
      if (arc < 0) fields.fail('there is no arc 0: arcs count from 1 here');
      return [{ line, type: 'setArcWeight', arc, weight: fields.weight() }, 'w K W'];
    }
    if (letter !== 'u' && letter !== 'a' && letter !== 'd') refuseLine(fields, EXPECTED_UPDATE, this.isFirst);
    const from = fields.wholeNumber('the tail');
    const to = fields.wholeNumber('the head');
    if (letter === 'd') return [{ line, type: 'removeArc', from, to }, 'd U V'];
    return [
      { line, type: letter === 'u' ? 'setWeight' : 'addArc', from, to, weight: fields.weight() },
      `${letter} U V W`,
    ];
  }
}

export function* updatesLines(updates: Iterable<Update>, options: FormatOptions): Generator<string> {
  yield* commentLines(options);
  for (const update of updates) yield `${updateLine(update)}\n`;
}

function updateLine(update: Update): string {
  const id = (name: string, value: number): number => {
    requireWholeNumber(`the ${name} of an update`, value, Number.MAX_SAFE_INTEGER);
    return value;
  };
  const weight = (value: number): string => {
    if (!isWeight(value)) throw new InvalidWeightError(value, 'an update');
    return formatNumber(value);
  };
  switch (update?.type) {
    case 'setWeight':
    case 'addArc':
      return `${update.type === 'addArc' ? 'a' : 'u'} ${id('tail', update.from)} ${id('head', update.to)} ${weight(update.weight)}`;
    case 'setArcWeight':
      return `w ${id('arc', update.arc) + 1} ${weight(update.weight)}`;
    case 'removeArc':
      return `d ${id('tail', update.from)} ${id('head', update.to)}`;
    case 'query':
      return `q ${id('vertex', update.vertex)}`;
    default:
      return refuseUpdate(update);
  }
}
