import { describe, expect, test } from 'vitest';
import { BROWSER } from '../support/browser.js';
import { inProject, scratch } from '../support/command.js';
import { PHONE, usePages } from './view.js';

const { write, path } = scratch();

const PLAIN = [
  write(`type octile\nheight 41\nwidth 41\nmap\n${`${'.'.repeat(41)}\n`.repeat(41)}`),
  ...['--source', '20,20', '--target', '0,0'],
];

describe.skipIf(!BROWSER)('a touch screen 390 pixels wide (needs Chromium)', () => {
  const open = usePages(path);

  test.each([
    ['roads', []],
    ['cells', PLAIN],
    ['streets', [inProject('datasets/millbrook.osm')]],
  ])('shows the map of %s with its answer and tools, in controls that a finger can hit', async (kind, args) => {
    const { page, idle, complaints } = await open(args, PHONE);
    await page.tap('#disrupt');
    await idle('disrupt');
    const boxes = (selector) =>
      page.$$eval(selector, (all) =>
        all.filter((each) => each.checkVisibility()).map((each) => each.getBoundingClientRect().toJSON()),
      );
    const [map, ...around] = [...(await boxes('#map')), ...(await boxes('#actions, #answer, #dock, #zoom'))];
    expect([map.height > 300, around.length]).toEqual([true, 4]);
    const isBesideMap = ({ top, bottom }) => top >= 0 && bottom <= 700 && (bottom <= map.top || top >= map.bottom);
    expect(around.filter((box) => !isBesideMap(box))).toEqual([]);

    if (kind !== 'cells') await page.tap('#rank');
    await idle('rank');
    const controls = await boxes('button, input[type=text], input[type=number], .choices label');
    expect(controls.filter(({ width, height }) => Math.min(width, height) < 44)).toEqual([]);
    expect([await page.evaluate('document.documentElement.scrollWidth'), complaints]).toEqual([390, []]);
  });

  test('builds no wall by a swipe, a tap or an uneven pinch, but by a stroke of the chosen brush', async () => {
    const { page, touch, picture, number, value, place } = await open(PLAIN, PHONE);
    const [x, y] = await place([0.5, 0.5]);
    await touch([[x + 18, y]], [[x + 30, y + 30]], [[x + 42, y]]);
    expect(await value('source')).toBe('(25,20)');
    await page.tap('#undo');

    const swipe = [100, 70, 40, 10].map((down) => [[x + 90, y + down]]);
    const before = await picture();
    await touch(...swipe);
    await touch(swipe[0]);
    expect([await page.isDisabled('#undo'), (await picture()) === before]).toEqual([true, false]);

    await page.tap('#zoom-fit');
    await page.tap('[value=wall]');
    const [[first]] = swipe.slice(-1);
    await touch(...swipe, [first, [x - 60, y]], [first, [x - 90, y]]);
    expect([await page.isDisabled('#undo'), await number('settled')]).toEqual([true, 41 * 41]);
    await touch(...swipe);
    expect(await number('settled')).toBeLessThan(41 * 41 - 5);
  });
});
