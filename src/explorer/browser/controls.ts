import { parseNumber, parseWeight, parseWholeNumber } from '../../formats/numbers.js';
import { byId, download, field, on, reject, showTexts } from './dom.js';
import { type Explorer, SLIDER_STEPS } from './explorer.js';
import { DISTANCE_RAMP } from './palette.js';

/** How long the whole run takes to play. */
const PLAY_MS = 8000;

/** Connects the page's controls to the explorer. */
export function connectControls(explorer: Explorer, graphName: string): void {
  const { workbench, camera } = explorer;
  const vertexIn = (id: string): number => parseWholeNumber(field(id).value, `"${id}"`, reject);
  const edit = (weight: () => number): void => {
    if (field('from').value === '') reject('pick an arc on the map first, or type its two ends');
    workbench.setWeight(vertexIn('from'), vertexIn('to'), weight());
    explorer.showRun();
  };

  on('zoom-in', 'click', () => camera.zoomBy(1));
  on('zoom-out', 'click', () => camera.zoomBy(-1));
  on('zoom-fit', 'click', () => camera.fit());
  on('source', 'change', () => explorer.setSource(vertexIn('source')));
  on('target', 'change', () => explorer.setTarget(field('target').value === '' ? null : vertexIn('target')));
  for (const id of ['from', 'to'])
    on(id, 'input', () => explorer.select(field('from').valueAsNumber, field('to').valueAsNumber));
  on('arc', 'submit', () => edit(() => parseWeight(field('weight').value.trim(), reject)));
  on('close', 'click', () => edit(() => Infinity));
  on('undo', 'click', () => {
    workbench.undo();
    explorer.showRun();
  });
  on('save', 'click', () => {
    if (workbench.edits.length > 0)
      download(`${graphName.replace(/(\.gr)?(\.gz)?$/i, '')}.updates`, workbench.updateFile());
  });
  connectTimeline(explorer);

  const map = byId('map');
  for (const event of ['focus', 'blur']) map.addEventListener(event, () => explorer.drawSoon());
  new ResizeObserver(() => explorer.drawSoon()).observe(map);
  byId('ramp').style.background = `linear-gradient(to right, ${DISTANCE_RAMP.join(', ')})`;
}

function connectTimeline(explorer: Explorer): void {
  let frame: number | null = null;
  const pause = (): void => {
    if (frame !== null) cancelAnimationFrame(frame);
    frame = null;
    showTexts({ play: 'Play' });
  };
  const rewindToShare = (share: number): void => {
    const { farthest } = explorer.workbench;
    const radius = share * farthest;
    explorer.rewindTo(
      share >= 1 ? Infinity : farthest > SLIDER_STEPS ? Math.round(radius) : Number(radius.toPrecision(4)),
    );
  };
  const play = (): void => {
    const from = explorer.radius === Infinity ? 0 : explorer.radius / explorer.workbench.farthest;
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
}
