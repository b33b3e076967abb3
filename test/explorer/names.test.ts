import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BROWSER } from '../support/browser.js';
import { retropath, SMALL_GRAPH, scratch } from '../support/command.js';
import { replaySaved, usePages, writePage } from './view.js';

const { write, path, folder } = scratch();
const NAME = "<!--scripts--> %name% $' <img src=x onerror=alert(1)>.gr";
const COMMENT = '</script><script>alert(2)</script></pre><!--';
const MARKED_UP = write(`c ${COMMENT}\n${SMALL_GRAPH}`, NAME);

const ODD_NAMES = ['=1+1', '</script><img src=x onerror=alert(3)>', '__proto__', 'red\u001b[31m', 'São Paulo'];
const SHOWN = ODD_NAMES.with(3, 'red\\u001b[31m');
const CHAIN = write(
  `from,to,weight\n${ODD_NAMES.slice(1)
    .map((name, index) => `${ODD_NAMES[index]},${name},${index + 1}\n`)
    .join('')}`,
  'chain.csv',
);

test('embedded data holds no <', async () => {
  const [, data] = /id="data".*?>(.*?)<\/script>/s.exec(readFileSync(await writePage(path(), [MARKED_UP]), 'utf8'));
  expect([data.includes('<'), JSON.parse(data).input.path]).toEqual([false, MARKED_UP]);
});

test("graphology JSON's own coordinates spare a layout, whatever its size", async () => {
  const nodes = Array.from({ length: 10_001 }, (_, x) => ({ key: `n${x}`, attributes: { x, y: 0 } }));
  const graph = write(JSON.stringify({ nodes, edges: [{ source: 'n0', target: 'n1', attributes: { weight: 1 } }] }));
  expect(readFileSync(await writePage(path(), [graph]), 'utf8')).toContain('10,001 vertices');
});

test('a graph of 5,000 vertices is laid out', async () => {
  const graph = path();
  await retropath(['generate', 'road', '--vertices', 5000, '--out', graph]);
  expect(readFileSync(await writePage(path(), [graph]), 'utf8')).toContain('5,000 vertices');
});

test.each([
  [[CHAIN, '--target', 'Sao Paolo'], /--target: .*São Paulo/],
  [[CHAIN, '--coordinates', write('p aux sp co 1\nv =1+1 0 0\n')], /<\/script>.* has no coordinates/],
  [[write('type octile\nheight 1\nwidth 2\nmap\n@@\n')], /no vertices/],
  [[write(`type octile\nheight 1200\nwidth 1200\nmap\n${`.${'@'.repeat(1199)}\n`.repeat(1200)}`)], /a page can hold/],
])('explore %j is refused', async (args, message) => {
  const { status, stderr } = await retropath(['explore', ...args, '--out', path()]);
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});

describe.skipIf(!BROWSER)("a file's own words in the page (needs Chromium)", () => {
  const open = usePages(path);

  test("markup in the file's name or a comment stays text", async () => {
    const { page, complaints, text } = await open([MARKED_UP]);
    expect([await page.textContent('h1'), await page.title(), await text('comments')]).toEqual([
      NAME,
      `${NAME} · retropath`,
      COMMENT,
    ]);
    expect(complaints).toEqual([]);
  });

  test('names stay text in fields, tables, messages and saved edits', async () => {
    const { page, value, rows, enter, text, idle, number, save, complaints } = await open([CHAIN]);
    expect([await value('source'), await value('target')]).toEqual([SHOWN[0], SHOWN[4]]);
    expect((await rows('stays')).map(([name]) => name)).toEqual(SHOWN);
    await page.click('#rank');
    await idle('rank');
    await page.check('[value=cutOff]');
    expect((await rows('worst'))[0][0]).toBe(`${SHOWN[0]} → ${SHOWN[1]}`);

    for (const index of [0, 1, 2, 3]) {
      await enter('from', SHOWN[index]);
      await enter('to', SHOWN[index + 1]);
      await page.fill('#weight', '10');
      await page.press('#weight', 'Enter');
      expect(await text('last-edit')).toContain(`Set ${SHOWN[index]} → ${SHOWN[index + 1]} to 10.`);
    }
    await enter('target', 'constructor');
    expect(await text('problem')).toContain('did you mean');
    await enter('target', '__proto__');
    expect([await number('route'), await page.locator('img').count(), complaints]).toEqual([20, 0, []]);

    const saved = await save();
    expect([saved.name, await replaySaved(folder, saved)]).toEqual(['chain.updates', [20]]);
  });

  test('an edit of an undirected graph changes both directions, as its replay does', async () => {
    const file = write('from,to,km,minutes\na,b,1,5\nb,c,2,6\n');
    const { page, enter, number, text } = await open([
      file,
      '--undirected',
      '--weight',
      'minutes',
      '--source',
      'c',
      '--target',
      'a',
    ]);
    expect(await number('route')).toBe(11);
    await enter('from', 'a');
    await enter('to', 'b');
    await page.click('#close');
    expect(await text('last-edit')).toContain('Closed a ↔ b. T is cut off');
    await page.click('#undo');
    expect(await number('route')).toBe(11);
  });

  const nodes = ['1', '2', '3'].map((key) => ({ key }));
  const edges = [
    { source: '1', target: '2', attributes: { weight: 3 } },
    { source: '2', target: '3', attributes: { weight: 4 } },
  ];
  test.each([
    ['a list between blanks', '# a comment\n1 2 3\n2 3 4\n'],
    ['Matrix Market', '%%MatrixMarket matrix coordinate integer general\n3 3 2\n1 2 3\n2 3 4\n'],
    [
      'TNTP',
      '<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n' +
        '~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;\n\t1\t2\t9\t9\t3\t;\n\t2\t3\t9\t9\t4\t;\n',
    ],
    ["graphology's JSON", JSON.stringify({ options: { type: 'directed' }, nodes, edges })],
  ])('%s opens on its route', async (_, content) => {
    const { value, number, complaints } = await open([write(content)]);
    expect([await value('source'), await value('target'), await number('route'), complaints]).toEqual([
      '1',
      '3',
      7,
      [],
    ]);
  });
});
