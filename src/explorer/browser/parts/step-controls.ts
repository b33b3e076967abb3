import { plural } from '../../../common/units.js';
import { attempt, clearProblem, enable, on } from './dom.js';
import type { Step, Steps } from './steps.js';

/** A tab's own copy comes first, so that two tabs of one page each reload their own work. */
const STORES = ['sessionStorage', 'localStorage'] as const;

/** Undo, Reset, and keeping the steps in the browser. `pageId` tells this page's steps from those of any other. */
export function connectSteps<Value>(steps: Steps<Value>, pageId: string): void {
  const key = `retropath steps ${pageId}`;
  let isStored = true;
  const showButtons = (): void => {
    enable('undo', steps.list.length > 0);
    enable('reset', steps.settings.size > 0);
  };
  const stored = load<Value>(key);
  if (stored.length > 0) steps.replace(stored, `Restored your ${plural(stored.length, 'step')}`);
  showButtons();
  steps.follow({
    apply: clearProblem,
    rest(isKept: boolean): void {
      if (isKept) isStored = store(key, steps.list);
      showButtons();
    },
  });

  on('undo', 'click', () => steps.undo());
  on('reset', 'click', () => steps.reset());
  addEventListener('keydown', (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
    // A text field has an undo of its own.
    if (!isUndo || document.activeElement?.matches('input[type=text], input[type=number]')) return;
    event.preventDefault();
    attempt(() => steps.undo());
  });
  addEventListener('beforeunload', (event) => {
    if (!isStored && steps.settings.size > 0) event.preventDefault();
  });
}

function load<Value>(key: string): Step<Value>[] {
  for (const name of STORES) {
    try {
      const text = window[name].getItem(key);
      if (text !== null) return JSON.parse(text);
    } catch {
      // The browser forbids this store.
    }
  }
  return [];
}

/** False when a store is forbidden or full. */
function store(key: string, steps: readonly unknown[]): boolean {
  const text = JSON.stringify(steps);
  const succeeds = (name: (typeof STORES)[number]): boolean => {
    try {
      window[name].setItem(key, text);
      return true;
    } catch {
      return false;
    }
  };
  return STORES.map(succeeds).every(Boolean);
}
