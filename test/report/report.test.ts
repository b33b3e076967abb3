import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatDuration } from '../../src/common/units.js';
import { parseGraph, RetroactiveDijkstra } from '../../src/index.js';
import { medianOfMeans, timeSteps } from '../../src/report/measure.js';
import { BROWSER, launchBrowser, openPage } from '../support/browser.js';
import { inProject, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { write, path } = scratch();
const NAME = '<img src=x onerror=alert(1)>|*b*[c](d).gr';
const COMMENT = '</script><script>alert(2)</script> <!-- & https://x.example';
const GRAPH = write(`c ${COMMENT}\n${SMALL_GRAPH}`, NAME);
const STORED = inProject('test/fixtures/bench-format-1.json');

async function report(ending, ...args) {
  const out = path(`report-${args.length}${ending}`);
  expect(await retropath(['bench', ...args, '--out', out])).toMatchObject({ status: 0 });
  return { out, text: readFileSync(out, 'utf8') };
}

test('each step is timed once and in order, and an error is not swallowed', () => {
  const steps = [];
  expect(timeSteps(4, (index) => steps.push(index)).samples).toHaveLength(4);
  expect(steps).toEqual([0, 1, 2, 3]);
  expect(() => timeSteps(1, () => JSON.parse('{'))).toThrow(SyntaxError);
});

test('a median of means counts rare work that recurs, and not one disturbance', () => {
  const samples = Array.from({ length: 90 }, (_, index) => (index % 5 === 0 ? 11 : 1));
  samples[42] = 1000;
  expect(medianOfMeans(samples)).toBe(3);
  expect(medianOfMeans([5, 100, 1])).toBe(5);
});

test.each([
  [0.000999, '999 ns'],
  [0.0009996, '1 µs'],
  [0.9996, '1 ms'],
  [999.5, '1 s'],
  [999.6, '1 s'],
  [1_234_000, '1,234 s'],
])('%d ms is written as %s', (milliseconds, text) => expect(formatDuration(milliseconds)).toBe(text));

test("the JSON has the library's counts for the user's edits", async () => {
  const results = JSON.parse(
    (await report('.json', GRAPH, '--source', 1, '--updates', write('u 1 2 2\nq 1\nu 1 3 20\nd 3 4\n'))).text,
  );
  const graph = parseGraph(SMALL_GRAPH);
  const run = new RetroactiveDijkstra(graph, 1);
  const edits = [() => graph.setWeight(1, 2, 2), () => graph.setWeight(1, 3, 20), () => graph.removeArc(3, 4)];
  expect(results).toMatchObject({ formatVersion: 1, checks: 3, graph: { name: NAME, vertices: 5, arcs: 6 } });
  expect(results.edits.resettled).toEqual(edits.map((edit) => [edit(), run.replay().replayed][1]));
});

test('with no arguments it prints a table for the bundled graph', async () => {
  expect((await retropath(['bench'])).stdout).toMatch(/^Over 20,000 edits.*Median.*riverton\.gr/s);
});

test('stored JSON of format 1 opens whole', async () => {
  expect(JSON.parse((await report('.json', '--from', STORED)).text)).toEqual(JSON.parse(readFileSync(STORED, 'utf8')));
});

test.each([
  [(text) => text.replace(/"formatVersion": ?1/, '"formatVersion":2'), 'its format version is 2'],
  [(text) => text.replace('"baseline"', '"other"'), 'baseline is missing'],
  [(text) => text.slice(0, 50), 'it is not JSON'],
  [(text) => Buffer.from(text.replace('small', 'petit é'), 'latin1'), 'not JSON in UTF-8'],
  [() => 'null', 'whose "format" is'],
])('damaged JSON %# is refused', async (damage, message) => {
  const result = await retropath(['bench', '--from', write(damage(readFileSync(STORED, 'utf8')))]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('markup in a name or a comment stays text in Markdown', async () => {
  const { text } = await report('.md', GRAPH, '--edits', 20);
  expect(text).toContain('# retropath on &lt;img src=x onerror=alert(1)&gt;\\|\\*b\\*\\[c\\](d).gr\n');
  expect(text).toContain('&lt;/script&gt;&lt;script&gt;alert(2)&lt;/script&gt; &lt;!-- &amp; https\\://x.example');
  expect(text).not.toContain('<');
});

describe.skipIf(!BROWSER)('the page (needs Chromium)', () => {
  test('opens with the verdict, draws four charts, and needs no script or network', async () => {
    const { out: stored, text } = await report('.json', GRAPH, '--edits', 50);
    const { edits, baseline, checks } = JSON.parse(text);
    const speedup = baseline.sort((a, b) => a - b)[baseline.length >> 1] / (edits.driver.reduce((a, b) => a + b) / 50);
    const browser = await launchBrowser();
    try {
      const { page, complaints } = await openPage(browser, (await report('.html', '--from', stored)).out);
      const [, figure, direction, checked] = /was ([\d.,]+) times (\w+) .* all (\d+) results/.exec(
        await page.textContent('h1 + p'),
      );
      expect(Number(figure.replace(',', '')) ** (direction === 'faster' ? 1 : -1) / speedup).toBeCloseTo(1, 1);
      expect(Number(checked)).toBe(checks);
      expect(await page.textContent('h1')).toBe(`retropath on ${NAME}`);
      expect(await page.textContent('body')).toContain(COMMENT);
      expect([await page.locator('svg[role=img]').count(), await page.locator('script, img').count()]).toEqual([4, 0]);
      expect(complaints).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
