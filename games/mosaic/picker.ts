import { createStage, Shape } from 'clipstage';
import { transition, transitionNames } from 'clipstage/director';
import { canvasOf } from './slides.js';
import type { Effect } from './slideshow.js';

const FAMILIES: readonly [label: string, pattern: RegExp][] = [
  ['Blocks', /^mosaic|^checker|Blinds$|^random|^zoom/],
  ['Dissolve', /^dissolve/],
  ['Wipe, push', /^wipe|^push/],
  ['Open, shut', /^center|^edges/],
  ['Cover', /^cover/],
  ['Reveal', /^reveal/],
  ['Strips', /^strips/],
];

const EFFECTS: readonly Effect[] = ['mosaic', ...transitionNames];
const ICON = { width: 36, height: 26 };

/** 'Push left (11)' for 'pushLeft'. */
export function describe(effect: Effect): string {
  const words = effect[0].toUpperCase() + effect.slice(1).replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`);
  return effect === 'mosaic' ? words : `${words} (${EFFECTS.indexOf(effect)})`;
}

function card(background: number, disc: number): Shape {
  const shape = new Shape();
  shape.graphics.beginFill(background).drawRect(0, 0, ICON.width, ICON.height).endFill();
  shape.graphics.beginFill(disc).drawCircle(ICON.width / 2, ICON.height / 2, 8.5);
  return shape;
}

/** Each icon is its own transition, stopped part of the way on a stage that is never shown. */
async function drawIcons(): Promise<Map<Effect, HTMLCanvasElement>> {
  const parent = document.createElement('div');
  const stage = await createStage({
    ...ICON,
    parent,
    resolution: 2,
    scaleMode: 'noScale',
    renderer: 'cpu',
    autoStart: false,
  });
  const icons = EFFECTS.map((effect) => {
    const old = stage.addChild(card(0x352f5e, 0x6a62a3));
    const chunkSize = /Boxy/.test(effect) ? 4 : undefined;
    const options = { duration: 1000, steps: 1, chunkSize, reducedMotion: false };
    const running = transition(old, card(0xff5c8a, 0xffe3ec), effect, options);
    stage.advanceTime(/^mosaic|^cover/.test(effect) ? 680 : /^reveal/.test(effect) ? 340 : 500);
    const icon = canvasOf(stage.snapshot());
    running.cancel();
    stage.removeChildren();
    return [effect, icon] as const;
  });
  stage.destroy();
  return new Map(icons);
}

/** Fills `holder` with a radio button for every transition, a family to a row. */
export async function buildPicker(holder: HTMLElement, onPick: (effect: Effect) => void): Promise<void> {
  const icons = await drawIcons();
  for (const [family, pattern] of FAMILIES) {
    const row = document.createElement('div');
    for (const effect of EFFECTS.filter((name) => pattern.test(name))) {
      const radio = document.createElement('input');
      Object.assign(radio, { type: 'radio', name: 'effect', value: effect, checked: effect === 'mosaic' });
      radio.setAttribute('aria-label', describe(effect));
      // A click, not a change, so that picking the same one again replays it. Arrow keys also click.
      radio.addEventListener('click', () => onPick(effect));
      const label = Object.assign(document.createElement('label'), { title: describe(effect) });
      label.append(radio, icons.get(effect)!);
      row.append(label);
    }
    holder.append(Object.assign(document.createElement('span'), { textContent: family }), row);
  }
}
