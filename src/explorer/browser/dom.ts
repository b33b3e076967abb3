import { RetropathError } from '../../index.js';

export function byId<Found extends Element = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Element as Found;
}

export function field(id: string): HTMLInputElement {
  return byId<HTMLInputElement>(id);
}

/** Sets the text of elements by id. Nothing is ever written as markup. */
export function showTexts(texts: Record<string, string>): void {
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
}

export function reject(problem: string): never {
  throw new RetropathError(problem);
}

/** Runs a user's action, and shows what the library has against it. */
export function attempt(action: () => void): void {
  try {
    showTexts({ problem: '' });
    action();
  } catch (error) {
    if (!(error instanceof RetropathError)) throw error;
    showTexts({ problem: error.message });
  }
}

export function on(id: string, event: string, action: () => void): void {
  byId(id).addEventListener(event, (happened) => {
    if (event === 'submit') happened.preventDefault();
    attempt(action);
  });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
