import { formatCount } from '../../../common/units.js';
import { parseNumber } from '../../../formats/text/numbers.js';
import { field, formatDistance, on, showTexts } from '../dom.js';
import type { Explorer } from '../explorer.js';
import { reject } from '../model/naming.js';

const SLIDER_STEPS = 1000;
/** How long the whole run takes to play. */
const PLAY_MS = 8000;

/** The slider that rewinds the run, and what the queue held at that moment. */
export function connectTimeline(explorer: Explorer): void {
  let frame: number | null = null;
  const pause = (): void => {
    if (frame !== null) cancelAnimationFrame(frame);
    frame = null;
    showTexts({ play: 'Play' });
  };
  const rewindToShare = (share: number): void => {
    const { farthest } = explorer.workbench.now;
    const radius = share * farthest;
    explorer.rewindTo(
      share >= 1 ? Infinity : farthest > SLIDER_STEPS ? Math.round(radius) : Number(radius.toPrecision(4)),
    );
  };
  const play = (): void => {
    const from = explorer.radius === Infinity ? 0 : explorer.radius / explorer.workbench.now.farthest;
    const started = performance.now();
    const advance = (): void => {
      rewindToShare(from + (performance.now() - started) / PLAY_MS);
      if (explorer.radius === Infinity) pause();
      else frame = requestAnimationFrame(advance);
    };
    showTexts({ play: 'Pause' });
    advance();
  };

  on('play', 'click', () => (frame === null ? play() : pause()));
  on('slider', 'input', () => {
    pause();
    rewindToShare(field('slider').valueAsNumber / SLIDER_STEPS);
  });
  on('radius', 'focus', pause);
  on('radius', 'change', () =>
    explorer.rewindTo(Math.max(0, parseNumber(field('radius').value, 'the distance', reject))),
  );
  explorer.listen('moment', () => showMoment(explorer));
}

function showMoment({ workbench, radius, names }: Explorer): void {
  const { run } = workbench;
  const { farthest } = workbench.now;
  const shownRadius = Math.min(radius, farthest);
  const nameOf = (vertex: number | undefined): string => (vertex === undefined ? 'none' : names.show(vertex));
  field('slider').value = String(farthest === 0 ? SLIDER_STEPS : (SLIDER_STEPS * shownRadius) / farthest);
  field('slider').setAttribute('aria-valuetext', `distance ${formatDistance(shownRadius)}`);
  field('radius').value = String(
    radius < farthest || Number.isInteger(farthest) ? shownRadius : Number(farthest.toPrecision(6)),
  );
  showTexts({
    farthest: formatDistance(farthest),
    settled: formatCount(run.countWithin(radius)),
    last: nameOf(run.history.lastExtracted(radius)),
    next: nameOf(run.history.getMin(radius)),
    frontier: formatCount(run.frontier(radius).length),
  });
}
