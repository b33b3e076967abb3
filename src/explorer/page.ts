import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { embedJson, escapeHtml } from '../common/markup.js';

/** Change it when stored steps would mean something else, so that a page leaves those of an older one alone. */
const STEPS_VERSION = '1';

/** The build puts each page's template, style and bundled scripts beside this module. */
const asset = (name: string): string => readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');

export function pack(bytes: Uint8Array | string): string {
  return gzipSync(bytes).toString('base64');
}

/** One file that needs no network. `texts` fills the `%placeholders%` of the templates. */
export function assemblePage(folder: 'graph' | 'streets', data: object, texts: Record<string, string>): string {
  const json = embedJson(data);
  const id = createHash('sha256').update(STEPS_VERSION).update(json).digest('hex');
  const markup: Record<string, string> = {
    zoom: asset('parts/zoom.html'),
    map: asset('parts/map.html'),
    style: `<style>${asset(`${folder}/page.css`)}</style>`,
    scripts: [
      `<script type="application/json" id="data" data-id="${id}">${json}</script>`,
      `<script type="text/plain" id="worker">${asset(`${folder}/worker.js`)}</script>`,
      `<script type="module">${asset(`${folder}/main.js`)}</script>`,
    ].join('\n'),
  };
  const template = asset('parts/page.html').replace('<!--body-->', () => asset(`${folder}/page.html`));
  // One pass, so that a file name which looks like a placeholder stays text.
  return template.replace(/<!--(\w+)-->|%(\w+)%/g, (_, part, text) => markup[part] ?? escapeHtml(texts[text]));
}
