import { BROWSER, FIREFOX } from './browser.js';

/** Says, after all tests, what this machine could not run. */
export function teardown() {
  if (!process.env.RETROPATH_DATA) console.log('Skipped the tests on real road networks: RETROPATH_DATA is not set.');
  if (!BROWSER) console.log('Skipped the browser tests: no Chromium on PATH, and RETROPATH_BROWSER is not set.');
  if (!FIREFOX) console.log('Skipped the test in Firefox: no firefox-esr on PATH.');
}
