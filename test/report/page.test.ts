import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BROWSER, launchBrowser, openPage } from '../support/browser.js';
import { inProject, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { write, path } = scratch();
const NAME = '<img src=x onerror=alert(1)>|*b*[c](d).gr';
const COMMENT = `</script><script>alert(2)</script> <!-- & https://x.example/${'long'.repeat(20)}`;
const PHONE = { width: 390, height: 844 };

async function bench(...args) {
  expect(await retropath(['bench', ...args])).toMatchObject({ status: 0 });
}

describe.skipIf(!BROWSER)('the page (needs Chromium)', () => {
  let browser = null;
  let results = null;
  beforeAll(async () => {
    await bench(write(`c ${COMMENT}\n${SMALL_GRAPH}`, NAME), '--edits', 50, '--out', path('measured.json'));
    results = JSON.parse(readFileSync(path('measured.json'), 'utf8'));
    await bench('--from', path('measured.json'), '--out', path('measured.html'));
    await bench('--from', inProject('test/fixtures/bench-format-1.json'), '--out', path('stored.html'));

    // The widest figures and the longest axes that a continent's graph gives.
    const large = structuredClone(results);
    large.graph.vertices = 24_000_000;
    large.baseline = [3456];
    large.edits.resettled[0] = 20_000_000;
    large.edits.large[0] = 1;
    large.batches.push({ ...large.batches[0], size: 100_000 });
    large.queue.push({ ...large.queue[0], size: 1_000_000 });
    await bench('--from', write(JSON.stringify(large)), '--out', path('large.html'));
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test('opens with the verdict, draws four charts, and needs no script or network', async () => {
    const { edits, baseline, checks } = results;
    const { page, complaints } = await openPage(browser, path('measured.html'));
    const verdict = await page.textContent('h1 + p');
    const speedups = [...verdict.matchAll(/([\d.,]+) times (faster|slower)/g)].map(
      ([, figure, direction]) => Number(figure.replace(',', '')) ** (direction === 'faster' ? 1 : -1),
    );
    const median = baseline.toSorted((a, b) => a - b)[baseline.length >> 1];
    for (const [index, samples] of [edits.distances, edits.driver].entries()) {
      expect((speedups[index] * samples.reduce((a, b) => a + b)) / 50 / median).toBeCloseTo(1, 1);
    }
    expect(verdict).toContain(`Of those edits, ${edits.moved.filter((count) => count === 0).length} (`);
    expect(verdict).toContain(`In ${checks} checks`);
    expect(await page.textContent('h1')).toBe(`retropath on ${NAME}`);
    expect(await page.textContent('body')).toContain(COMMENT);
    expect([await page.getByRole('img').count(), await page.locator('script, img').count()]).toEqual([4, 0]);
    expect(complaints).toEqual([]);
  });

  test.each(['measured', 'stored', 'large'])('on a phone, the %s report fits and can be read', async (name) => {
    const { page } = await openPage(browser, path(`${name}.html`), PHONE);
    expect(await page.getByRole('img').count()).toBe(4);
    const speedup = await page.getByRole('columnheader', { name: 'Speed-up' }).boundingBox();
    expect(speedup.x + speedup.width).toBeLessThan(PHONE.width);
    const faults = await page.evaluate(() => {
      const found = [...document.querySelectorAll('html, div')]
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => `scrolls: ${box.textContent.slice(0, 40)}`);
      for (const svg of document.querySelectorAll('.narrow > svg')) {
        const frame = svg.getBoundingClientRect();
        const labels = [...svg.querySelectorAll('text')].filter((label) => label.textContent !== '');
        for (const axis of ['x', 'y']) {
          const ticks = svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text:not(:empty)`);
          if (ticks.length < 2) found.push(`no scale: ${axis} of ${svg.ariaLabel}`);
        }
        const boxes = labels.map((label) => label.getBoundingClientRect());
        for (const [index, label] of labels.entries()) {
          const box = boxes[index];
          const touches = (other) =>
            other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom;
          const pixels = Number.parseFloat(getComputedStyle(label).fontSize) * svg.getScreenCTM().a;
          if (pixels < 12) found.push(`small: ${label.textContent}`);
          if (box.left < frame.left || box.right > frame.right) found.push(`cut: ${label.textContent}`);
          if (boxes.slice(0, index).some(touches)) found.push(`overlaps: ${label.textContent}`);
        }
      }
      return found;
    });
    expect(faults).toEqual([]);
  });

  test('a colour means one thing in all the charts, and a thing has one colour', async () => {
    const { page } = await openPage(browser, path('large.html'));
    // A legend's entry is a text that follows its dot.
    const entries = await page.$$eval('.wide [aria-label=dot] + [aria-label=text]', (texts) =>
      texts.map((text) => [text.textContent, text.previousElementSibling.getAttribute('fill')]),
    );
    const distinct = (part) => new Set(entries.map(part)).size;
    expect([distinct(([name]) => name), distinct(([, colour]) => colour), distinct(String)]).toEqual([10, 10, 10]);
    expect(entries.length).toBeGreaterThan(10);
  });
});
