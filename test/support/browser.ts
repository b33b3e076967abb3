import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const onPath = (...names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Each is undefined where there is no such browser. */
export const BROWSER = process.env.RETROPATH_BROWSER ?? onPath('chromium', 'chromium-browser', 'google-chrome');
export const FIREFOX = onPath('firefox-esr');

export function launchBrowser() {
  return chromium.launch({
    executablePath: BROWSER,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
}

/** Opens a file. `complaints` collects console errors, exceptions, dialogs and requests for anything else. */
export async function openPage(browser, file, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 860 }, ...options });
  // The limit only stops a hang, so it leaves room for a busy machine.
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const url = pathToFileURL(file).href;
  const complaints = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
  // A blob is the page's own memory.
  const isOwn = (address) => address === url || address.startsWith('blob:');
  page.on('request', (request) => isOwn(request.url()) || complaints.push(request.url()));
  await page.goto(url);
  return { page, complaints };
}
