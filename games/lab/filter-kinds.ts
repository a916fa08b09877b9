import {
  BevelFilter,
  BlurFilter,
  ColorMatrixFilter,
  ConvolutionFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
  type BitmapFilter,
} from 'clipstage';
import { MAPS } from './catalog.js';
import { choice, color, slider, toggle, type Control, type Values } from './controls.js';
import { COLOR_MATRICES, KERNELS } from './matrices.js';

export interface FilterKind {
  label: string;
  Filter: new (options: object) => BitmapFilter;
  controls: Control[];
  /** Every property, set so that a new filter is easy to see. */
  values: Values;
}

const alpha = (name = 'alpha'): Control => slider(name, 0, 1, 0.01);
const BLUR = [slider('blurX', 0, 255, 0.5, 2), slider('blurY', 0, 255, 0.5, 2), slider('quality', 0, 15)];
const SHADE = [...BLUR, slider('strength', 0, 255, 0.1, 4)];
const OFFSET = [slider('distance', -100, 100, 0.5, 2), slider('angle', 0, 359)];
const PLACE = [choice('type', ['inner', 'outer', 'full']), toggle('knockout')];
const GRADIENT: Control[] = [{ type: 'stops' }, ...OFFSET, ...SHADE, ...PLACE];
export const CHANNELS = { none: 0, red: 1, green: 2, blue: 4, alpha: 8 };

const soft = (size: number, strength = 1): Values => ({
  blurX: size,
  blurY: size,
  quality: 2,
  strength,
  knockout: false,
});

/** By the name of the class. */
export const FILTER_KINDS = {
  DropShadowFilter: {
    label: 'Drop shadow',
    Filter: DropShadowFilter,
    controls: [color('color'), alpha(), ...OFFSET, ...SHADE, toggle('inner'), toggle('knockout'), toggle('hideObject')],
    values: { color: 0, alpha: 0.6, distance: 12, angle: 60, ...soft(14), inner: false, hideObject: false },
  },
  GlowFilter: {
    label: 'Glow',
    Filter: GlowFilter,
    controls: [color('color'), alpha(), ...SHADE, toggle('inner'), toggle('knockout')],
    values: { color: 0x57d9ff, alpha: 1, ...soft(28, 1.5), inner: false },
  },
  BevelFilter: {
    label: 'Bevel',
    Filter: BevelFilter,
    controls: [
      color('highlightColor'),
      alpha('highlightAlpha'),
      color('shadowColor'),
      alpha('shadowAlpha'),
      ...OFFSET,
      ...SHADE,
      ...PLACE,
    ],
    values: {
      highlightColor: 0xffffff,
      highlightAlpha: 0.8,
      shadowColor: 0,
      shadowAlpha: 0.6,
      distance: 5,
      angle: 45,
      ...soft(8),
      type: 'inner',
    },
  },
  BlurFilter: { label: 'Blur', Filter: BlurFilter, controls: BLUR, values: { blurX: 8, blurY: 8, quality: 2 } },
  GradientGlowFilter: {
    label: 'Gradient glow',
    Filter: GradientGlowFilter,
    controls: GRADIENT,
    values: {
      colors: [0x6a3cff, 0xff3d9a, 0xffc247],
      alphas: [0, 0.8, 1],
      ratios: [0, 110, 230],
      distance: 0,
      angle: 45,
      ...soft(32, 1.6),
      type: 'outer',
    },
  },
  GradientBevelFilter: {
    label: 'Gradient bevel',
    Filter: GradientBevelFilter,
    controls: GRADIENT,
    values: {
      colors: [0x4a1d00, 0xb8650a, 0xffc247, 0xffe9a3, 0xffffff],
      alphas: [1, 1, 0, 1, 1],
      ratios: [0, 70, 128, 190, 255],
      distance: 4,
      angle: 60,
      ...soft(7, 1.2),
      type: 'inner',
    },
  },
  ColorMatrixFilter: {
    label: 'Colour matrix',
    Filter: ColorMatrixFilter,
    controls: [{ type: 'colorMatrix' }],
    values: COLOR_MATRICES['Rotate hues'],
  },
  ConvolutionFilter: {
    label: 'Convolution',
    Filter: ConvolutionFilter,
    controls: [
      { type: 'kernel' },
      slider('divisor', -1000, 1000, 1, 3),
      slider('bias', -255, 255),
      toggle('preserveAlpha'),
      toggle('clamp'),
      color('color'),
      alpha(),
    ],
    values: { ...KERNELS.Emboss, preserveAlpha: true, clamp: true, color: 0, alpha: 0 },
  },
  DisplacementMapFilter: {
    label: 'Displacement',
    Filter: DisplacementMapFilter,
    controls: [
      choice('mapBitmap', Object.keys(MAPS)),
      slider('scaleX', -400, 400, 1, 2),
      slider('scaleY', -400, 400, 1, 2),
      { type: 'point', name: 'mapPoint' },
      choice('componentX', CHANNELS),
      choice('componentY', CHANNELS),
      choice('mode', ['wrap', 'clamp', 'ignore', 'color']),
      color('color'),
      alpha(),
    ],
    values: {
      mapBitmap: 'ripples',
      mapPoint: { x: 0, y: 0 },
      componentX: 1,
      componentY: 2,
      scaleX: 30,
      scaleY: 30,
      mode: 'color',
      color: 0,
      alpha: 0,
    },
  },
} satisfies Record<string, FilterKind>;

export type FilterName = keyof typeof FILTER_KINDS;
