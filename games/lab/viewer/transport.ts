import { byId, make } from '../../shared/dom.js';
import type { Preview } from './preview.js';

const ICONS = { Play: 'M4.5 2v12l9.5-6z', Pause: 'M3.5 2.5h3v11h-3zM9.5 2.5h3v11h-3z' };

/** The play button, the slider and the labels under the preview. */
export class Transport {
  readonly #slider = byId<HTMLInputElement>('frame');
  #shown = '';

  /** `act` runs what the user asks for, and then brings the page up to date. */
  constructor(
    readonly preview: Preview,
    readonly act: (action: () => void) => void,
  ) {
    const toggle = (): void => act(() => (preview.stage.paused ? preview.play() : preview.pause()));
    byId('play').onclick = toggle;
    byId('play-on').onclick = () => {
      byId('play').focus();
      act(() => preview.play());
    };
    this.#slider.oninput = () => act(() => preview.scrubTo(this.#slider.valueAsNumber));
    this.#slider.onkeydown = (event) => {
      if (event.key !== ' ') return;
      event.preventDefault();
      toggle();
    };
  }

  /** Call when the preview has another exhibit. */
  showTimeline(): void {
    const { totalFrames, currentLabels } = this.preview.clip;
    Object.assign(this.#slider, { max: totalFrames, disabled: totalFrames === 1 });
    const [marks, labels] = [byId('marks'), byId('labels')];
    marks.replaceChildren();
    labels.replaceChildren();
    for (const { name, frame } of currentLabels) {
      marks.appendChild(make('span')).style.left = `${(100 * (frame - 1)) / Math.max(1, totalFrames - 1)}%`;
      const onclick = (): void => this.act(() => this.preview.jumpTo(frame));
      labels.append(
        make('button', { value: name, onclick }, make('span', {}, name), ' ', make('small', {}, `${frame}`)),
      );
    }
    this.#shown = '';
  }

  update(): void {
    const { clip, stage, isStoppedByScript } = this.preview;
    const { currentFrame, totalFrames, currentLabel } = clip;
    const state = `${currentFrame} ${stage.paused} ${isStoppedByScript}`;
    if (state === this.#shown) return;
    this.#shown = state;
    const action = stage.paused ? 'Play' : 'Pause';
    Object.assign(byId('play'), { ariaLabel: action, title: action });
    byId('play-icon').setAttribute('d', ICONS[action]);
    byId('play-on').hidden = !isStoppedByScript;
    this.#slider.valueAsNumber = currentFrame;
    byId('counter').textContent = `${String(currentFrame).padStart(String(totalFrames).length)} / ${totalFrames}`;
    for (const button of byId('labels').querySelectorAll('button')) {
      button.ariaCurrent = String(button.value === currentLabel);
      // While it plays, that would pull the labels from under the pointer.
      if (stage.paused && button.value === currentLabel) button.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    }
  }
}
