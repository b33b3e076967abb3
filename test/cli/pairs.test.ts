// matrix, the update line r, the choice of a hierarchy, and the options that edit a graph first.
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { dijkstra, formatGraph } from '../../src/index.js';
import { COMMAND, execute, inProject, preloading, retropath, SMALL_GRAPH, scratch } from '../support/command.js';
import { grid } from '../support/graphs.js';
import { dice } from '../support/random.js';

const { write, path } = scratch();
const GRAPH = write(SMALL_GRAPH);
const TOWN = write('from,to,minutes\nDepot,=Mill,4\n=Mill,"Old, Bridge",3\nDepot,"Old, Bridge",9\n');
const ask = (words, options) => retropath([...words.split(' '), '--format', 'csv'], options);
const csv = async (...args) => (await ask(...args)).stdout;
const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });

describe.concurrent('matrix', () => {
  test.each(['', ' --hierarchy', ' --no-hierarchy'])('lists every pair%s', async (words) => {
    expect(await csv(`matrix ${GRAPH} --sources ${write('1\n4\n')} --targets ${write('3\n5\n')}${words}`)).toBe(
      'source,target,distance\n1,3,3\n1,5,inf\n4,3,3\n4,5,inf\n',
    );
  });

  test('is wide in each format, and names stay text', async () => {
    const words = ['matrix', TOWN, '--sources', write('vertex\nDepot\n=Mill\n'), '--wide', '--format'];
    const [table, commas, json] = await Promise.all(['table', 'csv', 'json'].map((it) => retropath([...words, it])));
    expect(commas.stdout).toBe("source,Depot,'=Mill\nDepot,0,4\n'=Mill,inf,0\n");
    expect(table.stdout.split('\n')[2]).toMatch(/^=Mill +inf +0$/);
    expect(JSON.parse(json.stdout)[1]).toEqual({ source: '=Mill', distances: [null, 0] });
  });

  test('names the line of an unknown vertex', async () => {
    expect(await ask(`matrix ${GRAPH} --sources ${write('1\n9\n', 'vans')}`)).toMatchObject(refusal('vans:2'));
  });

  test('streams one that could not fit', async () => {
    const many = write('1\n'.repeat(100_000));
    const script = `"$0" "$1" matrix "$2" --sources "$3" --format csv | head -n 2`;
    const { stdout } = await execute('sh', ['-c', script, process.execPath, COMMAND, GRAPH, many]);
    expect(stdout).toBe('source,target,distance\n1,1,0\n');
  });
});

describe.concurrent('the update line r', () => {
  const replay = (input, words = '', nodeArgs = []) => ask(`replay ${GRAPH} -${words}`, { input, nodeArgs });

  test.each(['', ' --hierarchy'])('needs no source, and sees each edit%s', async (words) => {
    expect(await replay('r 1 4\nu 2 3 inf\nr 1 4\nr 1 5\na 4 5 2\nr 3 5\n', ` --paths --verify${words}`)).toMatchObject(
      {
        stdout: 'line,vertex,distance,path\n1,4,4,1 2 3 4\n3,4,10,1 3 4\n4,5,inf,\n6,5,3,3 4 5\n',
        stderr: expect.stringContaining('Answered 4 pairs among 2 edits, and verified each.'),
      },
    );
  });

  test('mixes with q, which needs a source', async () => {
    expect((await replay('q 4\nr 4 2\n', ' --source 2')).stdout).toBe('line,vertex,distance\n1,4,3\n2,2,1\n');
    expect((await replay('s 2\nq 4\n')).stdout).toBe('line,vertex,distance\n2,4,3\n');
    expect(await replay('r 1 2\nq 4\n')).toMatchObject(refusal('stdin:2: a q line needs --source'));
    expect(await replay('u 1 2 3\n')).toMatchObject(refusal('replay needs --source'));
  });

  test('a wrong route fails verification', async () => {
    const fault = `import { Router } from '${pathToFileURL(inProject('dist/index.js'))}'; Router.prototype.route = () => null;`;
    expect(await replay('r 1 4\n', ' --verify', preloading(fault))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('stdin:1: verification failed'),
    });
  });
});

describe.concurrent('the choice of a hierarchy', () => {
  const roll = dice(1);
  const graph = grid(50, () => 1 + roll.below(9));
  const file = write(formatGraph(graph));
  const pairs = Array.from({ length: 4000 }, () => [roll.below(40), roll.below(2500)]);
  const runs = Array.from({ length: 40 }, (_, source) => dijkstra(graph, source));
  const lines = (letter, count) => pairs.slice(0, count).map(([from, to]) => `${letter} ${from} ${to}\n`);
  const commands = {
    run: (count) => `run ${file} --queries ${write(`p aux sp p2p ${count}\n${lines('q', count).join('')}`)}`,
    replay: (count) => `replay ${file} ${write(lines('r', count).join(''))}`,
  };

  test.each([
    ['run', 3, '', false],
    ['run', 4000, '', true],
    ['run', 3, ' --hierarchy', true],
    ['run', 4000, ' --no-hierarchy', false],
    ['replay', 3, '', false],
    ['replay', 4000, '', true],
  ])('%s with %d pairs%s', async (command, count, words, builds) => {
    const { stdout, stderr } = await ask(commands[command](count) + words);
    expect(stderr.includes('Built a hierarchy')).toBe(builds);
    const distances = stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',')[2]));
    expect(distances).toEqual(pairs.slice(0, count).map(([from, to]) => runs[from].distance(to)));
  });

  test('a large matrix builds one', async () => {
    const sources = write(
      pairs
        .slice(0, 400)
        .map(([, to]) => `${to}\n`)
        .join(''),
    );
    expect((await ask(`matrix ${file} --sources ${sources} --wide`)).stderr).toContain('Built a hierarchy');
  });
});

describe.concurrent('--updates', () => {
  const updates = write('d 2 3\nq 4\nr 1 2\nu 1 3 7\n');

  test.each([
    ['run', '--source 1 --target 4', '4,8,3,1 3 4'],
    ['run', `--queries ${write('p aux sp p2p 1\nq 1 4\n')}`, '1,4,8'],
    ['route', '--from 1 --to 4', '1,8,1 3 4'],
    ['critical', '--source 1 --by cut-off --top 1', '1,3,2,0'],
    ['matrix', `--sources ${write('1\n')} --targets ${write('4\n')}`, '1,4,8'],
  ])('%s %s applies the edits first', async (command, words, row) => {
    expect((await csv(`${command} ${GRAPH} ${words} --updates ${updates}`)).split('\n')[1]).toBe(row);
  });

  test('its sources replace those of a run, and a route says that it ignores them', async () => {
    const moving = write('s 3\n');
    expect(await csv(`run ${GRAPH} --source 1 --target 4 --updates ${moving}`)).toContain('\n4,1,3,3 4\n');
    expect((await ask(`route ${GRAPH} --from 1 --to 4 --updates ${moving}`)).stderr).toContain('no effect here');
  });

  test('--skip-unknown counts what it passes over in one warning', async () => {
    const input = 'u Depot Nowhere 1\nu =Mill Depot 1\nu Depot =Mill 2\nq Nowhere\nq =Mill\n';
    expect(await ask(`replay ${TOWN} - --source Depot`, { input })).toMatchObject(refusal('Nowhere'));
    const { stdout, stderr } = await ask(`replay ${TOWN} - --source Depot --skip-unknown`, { input });
    expect(stdout).toBe("line,vertex,distance\n5,'=Mill,2\n");
    expect(stderr.match(/^warning: .*/gm)).toEqual([expect.stringContaining('skipped 3 updates')]);
    expect(await csv(`run ${TOWN} --source Depot --updates - --skip-unknown`, { input })).toContain("'=Mill,2,Depot");
  });

  test('--lenient reads a number with a comma and three digits as the first release did', async () => {
    const input = '1;2;2.5\n2;3;1,500\n';
    expect(await ask(`run ${GRAPH} --source 1 --updates -`, { input })).toMatchObject(refusal('--lenient'));
    expect(await csv(`run ${GRAPH} --source 1 --target 3 --updates - --lenient`, { input })).toContain('\n3,4,');
    expect((await ask(`replay ${GRAPH} - --source 1 --lenient`, { input })).status).toBe(0);
  });
});

describe.concurrent('run, route and critical', () => {
  test('--owner gives the source that serves each vertex', async () => {
    expect(await csv(`run ${GRAPH} --source 1 --source 3 --owner`)).toBe(
      'vertex,distance,parent,source\n1,0,,1\n2,1,1,1\n3,0,,3\n4,1,3,3\n5,inf,,\n',
    );
  });

  test('--demand weights the harm', async () => {
    expect(await csv(`critical ${GRAPH} --source 1 --demand ${write('vertex,demand\n2,100\n4,2.5\n')}`)).toBe(
      'from,to,cutOff,delay\n1,2,100,15\n2,3,0,15\n3,4,2.5,0\n',
    );
  });

  test.each([
    ['', 'from,to,cutOff,delay\nS,T,1,0\n'],
    [' --target T', 'from,to,distance\nS,T,inf\n'],
  ])('a road that is listed both ways closes as one%s', async (words, stdout) => {
    const both = write('from,to,km\nS,T,2\nT,S,2\n');
    expect(await ask(`critical ${both} --undirected --source S${words}`)).toMatchObject({
      stdout,
      stderr: expect.stringContaining('such as "S" to "T"'),
    });
  });

  const chain = write(
    `p sp 40 78\n${Array.from({ length: 78 }, (_, arc) => `a ${(arc >> 1) + 1} ${(arc >> 1) + 2} 1\n`).join('')}`,
  );

  test.each(['', ' --alternatives'])('a count past the limit is refused where it could be met%s', async (words) => {
    expect(await ask(`route ${chain} --from 1 --to 40 --count 1000000000${words}`)).toMatchObject({
      ...refusal('at most 1,000,000'),
      stdout: '',
    });
    expect((await ask(`route ${GRAPH} --from 1 --to 4 --count 1000000000${words}`)).status).toBe(0);
  });

  test('routes that fill the memory end in an error of our own', async () => {
    const words = `route ${chain} --from 1 --to 40 --count 1000000 --out ${path()}`;
    expect(await ask(words, { nodeArgs: ['--max-old-space-size=64'] })).toMatchObject(refusal('not enough memory'));
  });
});
