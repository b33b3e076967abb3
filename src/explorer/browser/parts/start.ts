import { byId, clearProblem, showTexts } from './dom.js';

/** Reads what the command gzipped, and wrote in base64. */
export function unpack(base64: string): Response {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

/** Hands `open` the data that the command embedded, and the id under which this page keeps the user's steps. */
export async function startPage<Data>(open: (data: Data, pageId: string) => Promise<void>): Promise<void> {
  try {
    await open(JSON.parse(byId('data').textContent as string), byId('data').dataset.id as string);
    clearProblem();
    document.body.dataset.ready = '';
  } catch (error) {
    showTexts({ problem: `This page could not start: ${error}` });
    throw error;
  }
}
