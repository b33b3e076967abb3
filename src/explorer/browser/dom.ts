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

/** Strings among the children become text, never markup. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** The value of the checked radio button of a group. */
export function chosen(group: string): string {
  return (document.querySelector(`[name=${group}]:checked`) as HTMLInputElement).value;
}

/** Unlike `disabled`, this keeps the keyboard's focus on the button. */
export function enable(id: string, isEnabled: boolean): void {
  byId(id).setAttribute('aria-disabled', String(!isEnabled));
}

/** Hides the last bits of a sum of fractions. */
export function formatDistance(distance: number): string {
  return distance.toLocaleString(
    'en-US',
    distance < 100 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 1 },
  );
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
    if (byId(id).getAttribute('aria-disabled') !== 'true') attempt(action);
  });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
