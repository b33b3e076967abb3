import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { BROWSER, launchBrowser, openPage } from '../../support/browser.js';
import { inProject, scratch } from '../../support/command.js';
import { SAMPLE, toJson, toPbf, toXml } from './maps.js';

const { write } = scratch();

test.skipIf(!BROWSER)(
  'a browser reads every form, and names what is cut short',
  async () => {
    const entryPoints = [inProject('src/streets/index.ts')];
    const { outputFiles } = await build({ entryPoints, bundle: true, globalName: 'retropath', write: false });
    const whole = [toPbf(SAMPLE), gzipSync(toXml(SAMPLE)), Buffer.from(toJson(SAMPLE))];
    const files = [...whole, ...whole.map((bytes) => bytes.subarray(0, -12))].map((bytes) => [...bytes]);
    const browser = await launchBrowser();
    try {
      const { page, complaints } = await openPage(browser, write('<!doctype html><title>Streets</title>', 'page.html'));
      await page.addScriptTag({ content: outputFiles[0].text });
      const outcomes = await page.evaluate((files) => {
        const wayIn = (streets) => streets.snap([7.15, 43.1]).way;
        const parse = (bytes) => retropath.Streets.parse(Uint8Array.from(bytes), { profile: 'foot' });
        return Promise.all(files.map((bytes) => parse(bytes).then(wayIn, (error) => error.message)));
      }, files);
      expect(outcomes).toEqual([...whole.map(() => 10), ...whole.map(() => expect.stringContaining('cut short'))]);
      expect(complaints).toEqual([]);
    } finally {
      await browser.close();
    }
  },
  60_000,
);
