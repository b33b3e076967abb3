import { countVertices, formatCount, formatDuration } from '../../../common/units.js';
import { byId, formatDistance, showTexts } from '../dom.js';
import type { Explorer } from '../explorer.js';
import { CARRIED, CUT_OFF, REPLAYED, type Repair } from '../model/repair.js';

/** From this size, a repair with its history can cost as much as starting again, and the panel says why. */
const LARGE = { count: 1000, share: 0.05 };

/** What the last action did: in a sentence above the map, and in figures beside it. */
export function connectRepair(explorer: Explorer): void {
  const invitation = [...byId('last-edit').childNodes];
  const show = (): void => {
    const repair = explorer.workbench.lastRepair;
    byId('repair').hidden = repair === null;
    if (repair === null) {
      byId('last-edit').replaceChildren(...invitation);
      return;
    }
    const { counts, steps, time, rebuilt, check } = repair;
    byId('large').hidden = repair.markedCount < Math.max(LARGE.count, LARGE.share * repair.marks.length);
    showTexts({
      carried: formatCount(counts[CARRIED]),
      replayed: formatCount(counts[REPLAYED]),
      how: rebuilt ? 'were settled again, some on a heap' : 'went through the queue again',
      'cut-off': formatCount(counts[CUT_OFF]),
      time: steps === 1 ? duration(time) : `${duration(time / steps)} (mean of ${formatCount(steps)})`,
      baseline: check === null ? '…' : duration(check.time),
      agreement: check === null ? '…' : (check.disagreement ?? '✓ every distance agrees'),
    });
    if (check !== null) showTexts({ 'last-edit': summary(repair, explorer) });
  };
  explorer.listen('change', show);
  explorer.listen('rest', show);
}

/** Browsers round their clocks to a tenth of a millisecond or more. */
function duration(time: number): string {
  return time === 0 ? 'too quick for the clock' : formatDuration(time);
}

function summary({ description, markedCount, before }: Repair, { target, workbench }: Explorer): string {
  const touched = markedCount === 0 ? 'Nothing needed repair.' : `The repair touched ${countVertices(markedCount)}.`;
  if (target === null) return `${description}. ${touched}`;
  const [was, is] = [before, workbench.now].map(({ distance }) => distance[target]);
  if (was === is) return `${description}. ${touched}`;
  const route =
    is === Infinity
      ? 'T is cut off'
      : was === Infinity
        ? 'T has a route again'
        : `The distance to T went from ${formatDistance(was)} to ${formatDistance(is)}`;
  return `${description}. ${route}. ${touched}`;
}
