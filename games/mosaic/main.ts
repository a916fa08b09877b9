import { createStage } from 'clipstage';
import { byId } from '../shared/dom.js';
import { watchForFiles } from '../shared/own-files.js';
import { buildPicker, describe } from './picker.js';
import { HEIGHT, PICTURES, WIDTH } from './pictures/index.js';
import { canvasOf, loadedSlide, paintedSlide, type Slide } from './slides.js';
import { Slideshow } from './slideshow.js';

const onClick = (id: string, action: () => void): void => byId(id).addEventListener('click', action);
const sliders = {
  factor: byId<HTMLInputElement>('factor'),
  duration: byId<HTMLInputElement>('duration'),
  steps: byId<HTMLInputElement>('steps'),
  chunk: byId<HTMLInputElement>('chunk'),
};

const stage = await createStage({
  parent: byId('screen'),
  width: WIDTH,
  height: HEIGHT,
  backgroundColor: 0x0d0b1e,
  scaleMode: 'exactFit',
  renderer: new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto',
});
const show = new Slideshow(stage);

function readSliders(): void {
  const { factor, duration, steps, chunk } = sliders;
  show.options = {
    duration: duration.valueAsNumber,
    factor: factor.valueAsNumber,
    steps: steps.valueAsNumber,
    chunkSize: chunk.valueAsNumber || undefined,
  };
}

function labelSlider(slider: HTMLInputElement, text: string, shown = true): void {
  slider.previousElementSibling!.textContent = text;
  slider.parentElement!.hidden = !shown;
}

function refreshControls(): void {
  const { effect, step, blockSize, blocks } = show;
  const { factor, duration, steps, chunkSize } = show.options;
  const isMosaic = effect === 'mosaic';
  labelSlider(sliders.factor, `× ${factor}`);
  labelSlider(sliders.duration, `${(duration! / 1000).toFixed(1)} s`);
  labelSlider(sliders.steps, `${steps} each way`, isMosaic);
  labelSlider(sliders.chunk, chunkSize ? `${chunkSize} px` : 'auto', !isMosaic);
  const settings = isMosaic ? `, factor: ${factor}, steps: ${steps}` : chunkSize ? `, chunkSize: ${chunkSize}` : '';
  byId('call').textContent = `transition(a, b, '${effect}', { duration: ${duration}${settings} })`;

  byId('title').textContent = show.slides[show.index].title;
  byId('readout').textContent = show.changing
    ? describe(effect)
    : `Step ${step} · ${step ? `${blockSize} px blocks` : 'original'} · ${blocks.join('×')}`;
  byId('play').setAttribute('aria-pressed', String(show.playing));
  byId<HTMLButtonElement>('finer').disabled = byId<HTMLButtonElement>('original').disabled = step === 0;
  if (step > 0 || show.playing) byId('invitation').hidden = true;
  [...byId('filmstrip').children].forEach((thumb, i) => thumb.setAttribute('aria-current', String(i === show.index)));
}

function addSlide(slide: Slide): HTMLElement {
  const index = show.slides.push(slide) - 1;
  const thumb = Object.assign(document.createElement('button'), { title: slide.title });
  thumb.append(canvasOf(slide.original.bitmapData, 192, 128));
  thumb.addEventListener('click', () => show.show(index));
  return byId('filmstrip').appendChild(thumb);
}

async function addFiles(files: readonly File[]): Promise<void> {
  const problems: string[] = [];
  let first: [index: number, thumb: HTMLElement] | undefined;
  for (const file of files) {
    try {
      const thumb = addSlide(await loadedSlide(file));
      first ??= [show.slides.length - 1, thumb];
    } catch (error) {
      problems.push((error as Error).message);
    }
  }
  Object.assign(byId('problem'), { textContent: problems.join(' '), hidden: problems.length === 0 });
  if (!first) return;
  show.show(first[0]);
  first[1].scrollIntoView({ block: 'nearest' });
}

// Past a single block there is nothing coarser, so the next click starts again.
const coarser = (): void => show.setStep(show.blocks[0] > 1 ? show.step + 1 : 0);

show.onChange = refreshControls;
onClick('screen', coarser);
onClick('coarser', coarser);
onClick('finer', () => show.setStep(show.step - 1));
onClick('original', () => show.setStep(0));
onClick('previous', () => show.show(show.index - 1));
onClick('next', () => show.show(show.index + 1));
onClick('play', () => (show.playing ? show.pause() : show.play()));
onClick('add', () => byId('files').click());
watchForFiles(byId('files'), (files) => void addFiles(files));
for (const slider of Object.values(sliders)) {
  slider.addEventListener('input', () => {
    readSliders();
    if (slider === sliders.factor && show.step > 0) show.setStep(show.step);
    else refreshControls();
  });
}
byId('calm').hidden = !matchMedia('(prefers-reduced-motion: reduce)').matches;

readSliders();
for (const { title, paint } of PICTURES) {
  addSlide(paintedSlide(title, paint()));
  // The first picture does not wait for the others, or for a transition that their painting would hold up.
  if (show.slides.length === 1) show.show(0, { duration: 0 });
  // Lets the page draw between pictures.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
await buildPicker(byId('picker'), (effect) => {
  show.effect = effect;
  show.show(show.index + 1, { reducedMotion: false });
});
refreshControls();
