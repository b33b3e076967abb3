import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { RetroactiveDijkstra } from '../../src/index.js';
import { readGraph } from '../../src/node.js';
import { BROWSER, launchBrowser, openPage } from '../support/browser.js';
import { DATA, inProject, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { write, path } = scratch();
const NAME = "<!--scripts--> %name% $' <img src=x onerror=alert(1)>.gr";
const COMMENT = '</script><script>alert(2)</script></pre><!--';
const MARKED_UP = write(`c ${COMMENT}\n${SMALL_GRAPH}`, NAME);

async function writePage(...args) {
  const out = `${path()}.html`;
  expect(await retropath(['explore', ...args, '--out', out])).toMatchObject({ status: 0 });
  return out;
}

test('embedded data holds no <', async () => {
  const [, data] = /id="data">(.*?)<\/script>/s.exec(readFileSync(await writePage(MARKED_UP), 'utf8'));
  expect([data.includes('<'), JSON.parse(data).name]).toEqual([false, NAME]);
});

test('a graph of 5,000 vertices is laid out', async () => {
  const graph = path();
  await retropath(['generate', 'road', '--vertices', 5000, '--out', graph]);
  expect(readFileSync(await writePage(graph), 'utf8')).toContain('5,000 vertices');
});

describe.skipIf(!BROWSER)('the page (needs Chromium)', () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(...args) {
    const { page, complaints } = await openPage(browser, await writePage(...args));
    await page.waitForSelector('body[data-ready]', { timeout: 120_000 });
    const number = async (id) => Number(/[\d,]+/.exec(await page.textContent(`#${id}`))[0].replaceAll(',', ''));
    const value = async (id) => Number(await page.inputValue(`#${id}`));
    const enter = async (id, text) => {
      await page.fill(`#${id}`, String(text));
      await page.press(`#${id}`, 'Tab');
    };
    const picture = () =>
      page.evaluate('new Promise(requestAnimationFrame).then(() => document.querySelector("canvas").toDataURL())');
    return { page, complaints, number, value, enter, picture };
  }

  async function expectMoment({ number, value }, run) {
    const radius = await value('radius');
    expect(await Promise.all(['settled', 'last', 'next', 'frontier'].map(number))).toEqual([
      run.countWithin(radius),
      run.history.lastExtracted(radius),
      run.history.getMin(radius),
      run.frontier(radius).length,
    ]);
  }

  async function expectRepair({ page, number }, run, target) {
    const { rewound, replayed } = run.replay();
    expect(replayed).toBeGreaterThan(0);
    expect(await Promise.all(['rewound', 'replayed', 'route'].map(number))).toEqual([
      rewound,
      replayed,
      run.distance(target),
    ]);
    expect(await page.textContent('#agreement')).toContain('every distance agrees');
  }

  const MAPS = [['the bundled graph', inProject('datasets/riverton.gr'), inProject('datasets/riverton.co')]];
  if (DATA) MAPS.push(['New York', join(DATA, 'USA-road-d.NY.gr.gz'), join(DATA, 'USA-road-d.NY.co.gz')]);

  test.each(MAPS)(
    "rewinds, closes an arc, saves and undoes on %s, with the library's numbers",
    async (_, file, coordinates) => {
      const view = await open(file, '--coordinates', coordinates);
      const { page, enter, picture } = view;
      const graph = await readGraph(file);
      const source = await view.value('source');
      const run = new RetroactiveDijkstra(graph, source);
      const whole = await picture();
      await page.fill('#slider', '400');
      await expectMoment(view, run);
      expect(await picture()).not.toBe(whole);

      const target = run.nth(15_000);
      const arc = run.arcPath(target).at(-25);
      const [from, to, weight] = [graph.tail(arc), graph.head(arc), graph.weight(arc)];
      await enter('target', target);
      await enter('from', from);
      await enter('to', to);
      await page.press('#close', 'Enter');
      graph.setWeight(from, to, Infinity);
      await expectRepair(view, run, target);
      await expectMoment(view, run);
      expect(await page.locator('#history .changed').count()).toBeGreaterThan(0);

      const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
      const input = `${readFileSync(await download.path(), 'utf8')}q ${target}\n`;
      const { stdout } = await retropath(['replay', file, '-', '--source', source, '--format', 'json'], { input });
      expect(JSON.parse(stdout).distance).toBe(run.distance(target));

      await page.click('#undo');
      graph.setWeight(from, to, weight);
      await expectRepair(view, run, target);
      await expectMoment(view, run);
      expect(view.complaints).toEqual([]);
    },
  );

  test('picks by mouse and by keyboard, pans, zooms and plays', async () => {
    const line = write('p sp 3 4\na 1 2 10\na 2 1 10\na 2 3 20\na 3 2 20\n');
    const view = await open(line, '--coordinates', write('p sp co 3\nv 1 0 0\nv 2 1 0\nv 3 2 0\n'), '--source', 1);
    const { page, value, number } = view;
    const { width, height } = await page.locator('#map').boundingBox();
    const click = (share) => page.click('#map', { position: { x: share * width, y: height / 2 } });
    await page.check('[value=target]');
    await click(0.95);
    await page.check('[value=arc]');
    await click(0.75);
    expect(await Promise.all(['target', 'from', 'to', 'weight'].map(value))).toEqual([3, 2, 3, 20]);
    await page.fill('#weight', '-1');
    await page.press('#weight', 'Enter');
    expect([await page.textContent('#problem'), await number('route')]).toEqual(['the weight -1 is negative', 30]);
    await page.fill('#weight', '5');
    await page.press('#weight', 'Enter');
    expect([
      await number('route'),
      await page.locator('#history .segment').count(),
      await page.locator('#history .ray').count(),
    ]).toEqual([15, 3, 3]);
    expect(await page.getAttribute('#history .changed', 'data-vertex')).toBe('3');

    await page.check('[value=source]');
    await page.press('#map', 'Enter');
    expect([await value('source'), await number('route')]).toEqual([2, 5]);
    for (const key of ['-', '-', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter'])
      await page.press('#map', key);
    expect(await value('source')).toBe(3);

    await page.press('#play', 'Space');
    await expect.poll(() => number('settled'), { timeout: 30_000 }).toBeLessThan(3);
    await expect.poll(() => page.textContent('#play'), { timeout: 60_000 }).toBe('Play');
    expect([await number('settled'), view.complaints]).toEqual([3, []]);
  });

  test('markup in a name or a comment stays text', async () => {
    const { page, complaints } = await open(MARKED_UP);
    expect([await page.textContent('h1'), await page.title(), await page.textContent('#comments')]).toEqual([
      NAME,
      `${NAME} · retropath`,
      COMMENT,
    ]);
    expect(complaints).toEqual([]);
  });

  test('a single vertex makes a page too', async () => {
    const { number, complaints } = await open(write('p sp 1 0\n'));
    expect([await number('settled'), complaints]).toEqual([1, []]);
  });
});
