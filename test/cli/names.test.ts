// Every command on every form of graph, and names that must stay text.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { retropath, scratch } from '../support/command.js';
import { MAP } from '../support/graph-files.js';

const { write, path } = scratch();
const json = async (...args) => JSON.parse((await retropath([...args, '--format', 'json'])).stdout);

const graphologyJson = (type, edges) =>
  JSON.stringify({
    options: { type },
    nodes: [...new Set(edges.flatMap((edge) => edge.slice(0, 2)))].map((key) => ({ key })),
    edges: edges.map(([source, target, km]) => ({ source, target, attributes: { km } })),
  });

/** In each, the first of the three vertices leads to the second in 1, and that to the third in 1. */
const FORMS = [
  [
    'CSV',
    'from,to,km,toll\nSão Paulo,Rio,1,9\nRio,"Foz, PR",1,9\n',
    ['--weight', 'km'],
    ['São Paulo', 'Rio', 'Foz, PR'],
  ],
  ['SNAP', '# Nodes: 3\n7\t900000000000\n7\t12\n', ['--undirected'], ['12', '7', '900000000000']],
  ['DIMACS', 'p sp 3 2\na 2 1 1\na 2 3 1\n', ['--undirected'], [1, 2, 3]],
  ['Matrix Market', '%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n', [], [1, 2, 3]],
  [
    'TNTP',
    '<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;\n\t1\t2\t900\t5\t1\t;\n\t2\t3\t900\t5\t1\t;\n',
    [],
    [1, 2, 3],
  ],
  [
    'graphology JSON',
    graphologyJson('undirected', [
      ['b', 'a', 1],
      ['b', 'c', 1],
    ]),
    ['--weight', 'km'],
    ['a', 'b', 'c'],
  ],
  ['a map', 'type octile\nheight 2\nwidth 2\nmap\n..\n@.\n', [], ['0,0', '1,0', '1,1']],
];

describe.concurrent.each(FORMS)('%s', (_, content, options, [a, b, c]) => {
  const graph = [write(content), ...options];

  test('answers in its own names', async () => {
    expect(await json('run', ...graph, '--source', a, '--target', c)).toEqual([
      { vertex: c, distance: 2, parent: b, path: [a, b, c] },
    ]);
    expect(await json('critical', ...graph, '--source', a, '--top', 1)).toEqual([
      { from: a, to: b, cutOff: 2, delay: 0 },
    ]);
  });

  test('replays the edits that are generated for it', async () => {
    const updates = path();
    await retropath([
      'generate',
      'updates',
      ...graph,
      '--kind',
      'mixed',
      '--count',
      60,
      '--query-every',
      9,
      '--out',
      updates,
    ]);
    const { stderr } = await retropath(['replay', graph[0], updates, ...options, '--source', a, '--verify']);
    expect(stderr).toContain('Verified every distance and parent 60 times');
  });
});

describe.concurrent('names', () => {
  const TOWNS = write('from,to,km\nOslo,Bergen,463\nOslo,New York,5900\n');

  test('stand in update files and query files, and an edit of an undirected graph goes both ways', async () => {
    const replay = (text) =>
      retropath(['replay', TOWNS, write(text), '--undirected', '--source', 'Bergen', '--changes', '--format', 'csv']);
    expect((await replay('u Oslo Bergen 500\nq "New York"\n')).stdout).toBe(
      'line,vertex,distance,before\n1,Oslo,500,463\n1,New York,6400,6363\n2,New York,6400,\n',
    );
    expect((await replay('from,to,km\nNew York,Oslo,1\n')).stdout).toContain('\n2,New York,464,6363\n');
    const pairs = write('p aux sp p2p 1\nq Oslo "New York"\n');
    expect((await retropath(['run', TOWNS, '--queries', pairs, '--format', 'chk'])).stdout).toContain(
      '\nd Oslo "New York" 5900\n',
    );
  });

  test('line up in a table', async () => {
    expect((await retropath(['run', TOWNS, '--source', 'Oslo', '--target', 'New York'])).stdout).toBe(
      'vertex        distance  parent      path\nNew York          5900  Oslo        Oslo "New York"\n',
    );
  });

  test.each([
    [['run', TOWNS, '--source', 'Olso'], '--source: the graph has no vertex "Olso": did you mean "Oslo"?'],
    [
      ['route', TOWNS, '--from', 'Oslo', '--to', 'bergen'],
      '--to: the graph has no vertex "bergen": did you mean "Bergen"?',
    ],
    [
      ['replay', TOWNS, write('q Oslo\nd Oslo Bergn\n'), '--source', 'Oslo'],
      ':2: the graph has no vertex "Bergn": did you mean',
    ],
    [['replay', TOWNS, write('d Bergen Oslo\n'), '--source', 'Oslo'], 'no arc from "Bergen" to "Oslo"'],
    [['run', write(MAP), '--source', '1,0'], 'the cell 1,0 is a wall, or lies outside the map of 4 by 2'],
    [['run', TOWNS, '--source', 'Oslo,Bergen'], 'repeat the option'],
    [['run', TOWNS, '--source', 'constructor'], 'has no vertex "constructor"'],
  ])('that are unknown get advice %#', async (args, message) => {
    expect(await retropath(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe.concurrent('awkward names', () => {
  const NAMES = [
    '=1+1',
    '</script>',
    '__proto__',
    '\x1b[2Jwipe',
    '\x9b31m',
    '@cmd',
    '-2+3',
    '+x',
    'a,"b"\nc',
    '\u202eleft',
  ];
  const GRAPH = write(
    graphologyJson(
      'directed',
      NAMES.slice(1).map((name, index) => [NAMES[index], name, 1]),
    ),
  );
  const [first, last] = [NAMES[0], NAMES.at(-1)];
  const ask = ([command, ...more]) => [command, GRAPH, ...more, '--weight', 'km'];
  const QUESTIONS = [
    ['run', '--source', first],
    ['route', '--from', first, '--to', last],
    ['critical', '--source', first],
    ['rewind', '--source', first, '--step', 4],
    ['replay', write('u =1+1 </script> 5\nq __proto__\n'), '--source', first, '--changes', '--parents', '--paths'],
  ];
  const STEERING = /[^\P{Cc}\n]|\u202e/u;

  test.each(QUESTIONS.map((question) => [question[0], question]))(
    'stay text in what %s writes',
    async (_, question) => {
      for (const format of ['table', 'csv', 'json']) {
        const { status, stdout, stderr } = await retropath([...ask(question), '--format', format]);
        expect([status, STEERING.test(stdout + stderr)]).toEqual([0, false]);
        expect(stdout).toMatch(/\\u001b\[2Jwipe/);
        if (format === 'csv')
          expect(
            parse(stdout)
              .flat()
              .filter((cell) => /^[=+\-@]/.test(cell)),
          ).toEqual([]);
      }
    },
  );

  test("keep a table's columns in line when they are spelt out", async () => {
    const { stdout } = await retropath(['run', write('from,to,km\na,\x1b[31mred,1\n'), '--source', 'a']);
    expect(stdout.split('\n')).toEqual([
      'vertex           distance  parent',
      'a                       0  -',
      '\\u001b[31mred           1  a',
      '',
    ]);
  });

  test('that start with a minus get a hint when they are taken for an option', async () => {
    const graph = write('from,to,km\n-x,b,1\n');
    const { status, stderr } = await retropath(['run', graph, '--source', '-x']);
    expect(status).toBe(2);
    expect(stderr).toContain('--source needs a value; join one that starts with a minus to it with =');
    expect((await json('run', graph, '--source=-x'))[0].vertex).toBe('-x');
  });

  test('come back whole from JSON', async () => {
    expect((await json(...ask(QUESTIONS[1])))[0].path).toEqual(NAMES);
  });

  test('are found again as CSV writes them', async () => {
    const cells = parse((await retropath([...ask(QUESTIONS[0]), '--format', 'csv'])).stdout).slice(1);
    const rows = await json(...ask([...QUESTIONS[0], ...cells.flatMap(([name]) => ['--target', name])]));
    expect(rows.map(({ vertex }) => vertex)).toEqual(NAMES);
  });

  test('stay text in messages and in generated updates', async () => {
    const { stderr } = await retropath(ask(['run', '--source', '\x9b32m']));
    expect(stderr).toContain('no vertex "\\u009b32m": did you mean "\\u009b31m"?');
    const out = path();
    await retropath(['generate', ...ask(['updates', '--kind', 'mixed', '--count', 99, '--out', out])]);
    expect(readFileSync(out, 'utf8')).not.toMatch(STEERING);
    expect((await retropath(ask(['replay', out, '--source', first, '--verify']))).status).toBe(0);
  });
});
