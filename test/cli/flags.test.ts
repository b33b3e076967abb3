import { readFileSync } from 'node:fs';
import { createGzip } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { COMMAND, inProject, launch, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { write } = scratch();
const GRAPH = write(SMALL_GRAPH);
const UPDATES = write('u 3 4 2\n');
const replay = (...more) => retropath(['replay', GRAPH, UPDATES, '--source', 1, '--format', 'csv', ...more]);

describe.concurrent('a flag with a value', () => {
  test.each([
    ['--verify=1', true],
    ['--verify=yes', true],
    ['--verify=TRUE', true],
    ['--verify=0 --verify', true],
    ['--verify=off', false],
    ['--verify=1 --no-verify', false],
  ])('%s verifies: %s', async (flags, verifies) => {
    const { status, stderr } = await replay(...flags.split(' '));
    expect([status, stderr.includes('Verified')]).toEqual([0, verifies]);
  });

  test('means the same on every flag', async () => {
    expect((await replay('--changes=1')).stdout).toBe('line,vertex,distance,before\n1,4,5,4\n');
    const cutShort = write('p sp 2 9\na 1 2 4\n');
    expect((await retropath(['generate', 'updates', cutShort, '--lenient=yes'])).status).toBe(0);
  });

  test.each([
    ['--verify=2', '--verify needs no value'],
    ['--verify=', '--verify needs no value'],
    ['--history=maybe', '--history needs no value'],
    ['--help=1', '--help takes no value'],
    ['-- --verify', 'nothing can follow --'],
    ['--updates other', 'the updates file is given twice'],
  ])('%s is refused', async (flags, message) => {
    expect(await replay(...flags.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

test.concurrent.each([' ', '\0', '{"features":['])(
  'bench --from refuses a huge gzip of %j while it is still arriving',
  async (filler) => {
    const { child, done } = launch(process.execPath, [COMMAND, 'bench', '--from', '-']);
    const gzip = createGzip();
    gzip.pipe(child.stdin);
    gzip.write(filler.repeat(4 << 20));
    gzip.flush();
    expect(await done).toMatchObject({ status: 2, stderr: expect.stringContaining('does not begin like that') });
  },
);

test.concurrent.each(['utf8', 'utf16le'])('bench --from still reads long results in %s', async (encoding) => {
  const { edits, ...rest } = JSON.parse(readFileSync(inProject('test/fixtures/bench-format-1.json'), 'utf8'));
  for (const [name, list] of Object.entries(edits)) edits[name] = Array(50_000).fill(list[0]);
  const file = write(Buffer.from(`\ufeff${JSON.stringify({ edits, ...rest }, null, 2)}`, encoding));
  expect(await retropath(['bench', '--from', file])).toMatchObject({ status: 0, stderr: '' });
});
