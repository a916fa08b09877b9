// What a scene is made of. Each `file` of parts/ is both run by the lab and quoted in the code that it hands out, so
// a part imports only from 'clipstage', and holds one function and nothing else.
import type { BitmapData, MovieClip } from 'clipstage';
import { choice, color, slider, toggle, type Control, type Values } from './controls.js';
import { createClouds } from './parts/clouds.js';
import { createColorFinder } from './parts/color-finder.js';
import { createFire } from './parts/fire.js';
import { createFlag } from './parts/flag.js';
import { createFlask } from './parts/flask.js';
import { createLensMap } from './parts/lens-map.js';
import { createMenu } from './parts/menu.js';
import { createPhoto } from './parts/photo.js';
import { createPinhole } from './parts/pinhole.js';
import { createRippleMap } from './parts/ripple-map.js';
import { createStatic } from './parts/static.js';
import { createTitle } from './parts/title.js';
import { createWaveMap } from './parts/wave-map.js';

export const STAGE = { width: 640, height: 440, frameRate: 30, backgroundColor: 0x0d0b1e };
export const BACKDROPS = ['night', 'paper', 'stripes'];

interface Part<Create> {
  file: string;
  create: Create;
  /** Whether it changes by itself. */
  moves?: boolean;
}

export interface EditablePart<Create> extends Part<Create> {
  label: string;
  controls: Control[];
  values: Values;
}

const perlin = [slider('baseX', 4, 200), slider('baseY', 4, 200), slider('octaves', 1, 8), slider('seed', 1, 99)];

export const SUBJECTS: Record<string, EditablePart<(options: never) => MovieClip>> = {
  art: {
    label: 'Vector art',
    file: 'flask',
    create: createFlask,
    controls: [color('potion')],
    values: { potion: 0xff5c8a },
  },
  text: {
    label: 'Text',
    file: 'title',
    create: createTitle,
    controls: [
      { type: 'text', name: 'text' },
      choice('font', { sans: '_sans', serif: '_serif', mono: '_typewriter' }),
      color('color'),
    ],
    values: { text: 'Hello!', font: '_sans', color: 0xffc247 },
  },
  picture: { label: 'Picture', file: 'photo', create: createPhoto, controls: [], values: {} },
  flag: { label: 'Flag', file: 'flag', create: createFlag, moves: true, controls: [], values: {} },
  menu: { label: 'Menu', file: 'menu', create: createMenu, controls: [slider('blur', 0, 30)], values: { blur: 8 } },
  static: {
    label: 'Static',
    file: 'static',
    create: createStatic,
    moves: true,
    controls: [slider('low', 0, 255), slider('high', 0, 255), slider('grain', 1, 12), toggle('grayScale')],
    values: { low: 20, high: 235, grain: 3, grayScale: true },
  },
  clouds: {
    label: 'Clouds',
    file: 'clouds',
    create: createClouds,
    moves: true,
    controls: [...perlin, slider('wind', -20, 20), toggle('fractalNoise')],
    values: { baseX: 90, baseY: 48, octaves: 5, seed: 4, fractalNoise: true, wind: 3 },
  },
  fire: {
    label: 'Fire',
    file: 'fire',
    create: createFire,
    moves: true,
    controls: [...perlin, slider('heat', 0.5, 4, 0.1)],
    values: { baseX: 26, baseY: 64, octaves: 3, seed: 5, heat: 1.7 },
  },
};

export const MAPS: Record<string, Part<(subject: MovieClip) => BitmapData>> = {
  ripples: { file: 'ripple-map', create: createRippleMap },
  waves: { file: 'wave-map', create: createWaveMap, moves: true },
  lens: { file: 'lens-map', create: createLensMap },
};

/** Things laid over the subject, made from how it looks with its filters. */
export const OVERLAYS: Record<string, EditablePart<(subject: MovieClip, options: never) => MovieClip>> = {
  pinhole: {
    label: 'Pinhole blur',
    file: 'pinhole',
    create: createPinhole,
    controls: [slider('blur', 0, 40), slider('focus', 0, 250)],
    values: { blur: 8, focus: 90 },
  },
  finder: {
    label: 'Find a colour',
    file: 'color-finder',
    create: createColorFinder,
    controls: [color('color'), slider('tolerance', 0, 128)],
    values: { color: 0xe63946, tolerance: 44 },
  },
};
