import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DATA, retropath, scratch } from '../support/command.js';

const { path } = scratch();
const answers = (text) => text.split('\n').filter((line) => /^[dg] /.test(line));

describe.skipIf(!DATA).concurrent.each([
  ['rome99', 'rome99.gr'],
  ['USA-road-d.NY', 'USA-road-d.NY.gr.gz'],
])('%s (needs RETROPATH_DATA)', (name, file) => {
  test.for(['ss', 'p2p'])("the .%s answers equal the reference solver's", async (kind, { skip }) => {
    const queries = join(DATA, 'expected', `${name}.${kind}`);
    skip(!existsSync(queries), 'RETROPATH_DATA has no reference answers');
    const { stdout } = await retropath(['run', join(DATA, file), '--queries', queries, '--format', 'chk']);
    expect(answers(stdout)).toEqual(answers(readFileSync(`${queries}.chk`, 'utf8')));
    expect(answers(stdout)).toHaveLength(21);
  });

  test('1,000 mixed edits verify after each repair', { timeout: 1_200_000 }, async () => {
    const [graph, updates] = [join(DATA, file), path()];
    await retropath(['generate', 'updates', graph, '--kind', 'mixed', '--count', 1000, '--out', updates]);
    const { status, stderr } = await retropath(['replay', graph, updates, '--source', 1, '--verify']);
    expect(stderr).toContain('Verified every distance and parent 1,000 times');
    expect(status).toBe(0);
  });
});
