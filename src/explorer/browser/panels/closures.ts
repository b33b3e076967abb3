import { formatCount, plural } from '../../../common/units.js';
import type { Closure } from '../../../index.js';
import { byId, chosen, element, formatDistance, on, showTexts } from '../dom.js';
import type { Explorer } from '../explorer.js';
import type { Ends } from '../map/scene.js';
import type { Harm } from '../model/ranking.js';
import { Search } from '../search.js';
import type { Answers } from '../worker.js';

/** The list of the roads whose closure hurts most. A click on one hands it to `select`. */
export function connectClosures(explorer: Explorer, select: (ends: Ends) => void): void {
  const { workbench, names, camera } = explorer;
  const search = new Search('closures', explorer, 'rank');
  /** Null while the list is hidden. */
  let ranking: Answers['closures'] | null = null;
  /** The run that was ranked. */
  let { now, source } = workbench;

  const endsOf = ({ arc }: Closure): Ends => [workbench.graph.tail(arc), workbench.graph.head(arc)];
  const rowOf = (closure: Closure, index: number): HTMLElement => {
    const ends = endsOf(closure);
    const button = element('button', 'link', ends.map(names.show).join(' → '));
    button.onclick = () => {
      select(ends);
      camera.visit(ends[1]);
      byId('stage').scrollIntoView({ block: 'nearest' });
    };
    const cells = [String(index + 1), button, formatDistance(closure.delay), formatCount(closure.cutOff)];
    return element('tr', '', ...cells.map((cell) => element('td', '', cell)));
  };
  const showState = (): void => {
    if (ranking === null) return;
    const { tried, total } = ranking;
    const state = search.isRunning
      ? `The worst so far, after trying ${formatCount(tried)} of ${plural(total, 'arc')}.`
      : `Tried the ${plural(total, 'arc')} that shortest routes use.`;
    showTexts({ ranked: now === workbench.now ? state : `${state} These figures are from before your latest edit.` });
  };
  let shownRows = '';
  const show = (): void => {
    const worst = ranking?.[chosen('harm') as Harm] ?? [];
    byId('closures').hidden = ranking === null;
    byId('rank').setAttribute('aria-pressed', String(ranking !== null));
    byId('harmless').hidden = worst.length > 0 || search.isRunning;
    showState();
    // Rows that stay the same keep the keyboard's focus while the search goes on.
    if (JSON.stringify(worst) === shownRows) return;
    shownRows = JSON.stringify(worst);
    byId('worst').replaceChildren(...worst.map(rowOf));
    explorer.overlay({ ranked: worst.map(endsOf) });
  };
  const hide = (): void => {
    search.stop();
    ranking = null;
    show();
  };

  on('rank', 'click', () => {
    if (ranking !== null) return hide();
    ({ now, source } = workbench);
    ranking = { delay: [], cutOff: [], tried: 0, total: workbench.run.countWithin(Infinity) - 1 };
    search.start((answer) => {
      ranking = answer;
      show();
    });
    show();
  });
  on('closures', 'change', show);
  explorer.listen('change', () => (source === workbench.source ? showState() : hide()));
}
