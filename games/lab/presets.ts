import { COLOR_MATRICES, KERNELS } from './matrices.js';
import { layer, overlay, subject, type Layer, type Pick, type Setup } from './setup.js';

export interface Preset {
  id: string;
  title: string;
  note: string;
  /** Copy it before editing. */
  setup: Setup;
}

function preset(title: string, note: string, subject: Pick, layers: Layer[], rest: Partial<Setup> = {}): Preset {
  const setup: Setup = { subject, layers, blendMode: 'normal', backdrop: 'night', overlay: null, ...rest };
  return { id: title.toLowerCase().replace(/\W+/g, '-'), title, note, setup };
}

const photo = subject('picture');
const sepia = [
  layer('ColorMatrixFilter', COLOR_MATRICES.Grayscale),
  layer('ColorMatrixFilter', COLOR_MATRICES['Sepia tint']),
];
const kernel = (name: keyof typeof KERNELS): Layer[] => [layer('ConvolutionFilter', KERNELS[name])];
const blurred = (size: number): { blurX: number; blurY: number } => ({ blurX: size, blurY: size });
const vignette = layer('GlowFilter', { color: 0, alpha: 0.7, ...blurred(70), strength: 1.8, quality: 3, inner: true });

export const PRESETS: Preset[] = [
  preset('Sticker', 'Filters apply in order: a hard white glow, a soft one, then a shadow.', subject('art'), [
    layer('GlowFilter', { color: 0xffffff, ...blurred(10), strength: 10 }),
    layer('GradientGlowFilter', {
      colors: [0x6a3cff, 0x8a4dff, 0xff5cc8],
      alphas: [0, 0.6, 0.9],
      ...blurred(44),
      strength: 1.2,
    }),
    layer('DropShadowFilter'),
  ]),
  preset(
    'Neon',
    'Knockout keeps only the outline; a gradient glow is the light around the tube.',
    subject('text', { text: 'Open' }),
    [
      layer('GlowFilter', { color: 0xfff0fa, ...blurred(6), strength: 8, knockout: true }),
      layer('GradientGlowFilter', {
        colors: [0x6a3cff, 0xff2d95, 0xff8ad0],
        alphas: [0, 0.65, 1],
        ...blurred(20),
        strength: 3.6,
      }),
    ],
  ),
  preset(
    'Gold',
    'A gradient bevel picks a colour for each slope of the outline. Try your own name.',
    subject('text', { text: 'Gold', font: '_serif' }),
    [layer('GradientBevelFilter'), layer('DropShadowFilter', { distance: 8, alpha: 0.8, ...blurred(8) })],
  ),
  preset(
    'Blend',
    'The hardlight mode shines the subject onto the backdrop. Try the other thirteen.',
    subject('art'),
    [layer('BevelFilter')],
    { blendMode: 'hardlight', backdrop: 'stripes' },
  ),
  preset(
    'Sepia',
    'One colour matrix takes the colour out, and a second tints the grey. Swap them and see.',
    photo,
    sepia,
  ),
  preset(
    'Old print',
    'Sepia, and then a shadow appended to the filters that the picture already has.',
    photo,
    [...sepia, { ...layer('DropShadowFilter', { distance: 8, ...blurred(12) }), appended: true }],
    { backdrop: 'paper' },
  ),
  preset(
    'Pinhole',
    'A tint, a dark inner glow, and a blurred copy under a radial alpha mask.',
    photo,
    [...sepia, vignette],
    { overlay: overlay('pinhole'), backdrop: 'paper' },
  ),
  preset('Lens', 'Three gradients make a map that bulges like a sphere. Drag it around.', photo, [
    layer('DisplacementMapFilter', {
      mapBitmap: 'lens',
      mapPoint: { x: 270, y: 20 },
      scaleX: 120,
      scaleY: 120,
      mode: 'clamp',
    }),
  ]),
  preset('Flag', 'A flat rectangle, with waves in its displacement map.', subject('flag'), [
    layer('DisplacementMapFilter', { mapBitmap: 'waves', scaleX: 10, scaleY: 40 }),
  ]),
  preset(
    'Menu',
    'Each button has its own blur. Point at one, or touch it, to bring it into focus.',
    subject('menu'),
    [],
  ),
  preset(
    'Gaussian',
    'A 9×9 kernel, heaviest in the middle. Dividing by its sum keeps the brightness.',
    photo,
    kernel('Gaussian'),
  ),
  preset(
    'Brighten',
    'The weights add up to 40 and the divisor is 32, so every colour gains a quarter.',
    photo,
    kernel('Brighten'),
  ),
  preset('Sharpen', 'Each pixel is pushed away from its four neighbours.', photo, kernel('Sharpen')),
  preset(
    'Outline',
    'Weights that add up to 0 turn flat areas black, and keep the edges that brighten to the right.',
    photo,
    kernel('Outline'),
  ),
  preset('Static', 'noise() with a new seed on every frame, and an inner glow for the tube.', subject('static'), [
    vignette,
  ]),
  preset('Clouds', 'Grey fractal perlinNoise(), turned into sky by a colour matrix.', subject('clouds'), [
    layer('ColorMatrixFilter', { matrix: [2.2, 0, 0, 0, -150, 0, 1.3, 0, 0, 15, 0, 0, 0.4, 0, 190, 0, 0, 0, 1, 0] }),
  ]),
  preset('Fire', 'Rising perlinNoise(), coloured by paletteMap().', subject('fire'), [
    layer('GlowFilter', { color: 0xff3d00, alpha: 0.6, ...blurred(48), strength: 1 }),
  ]),
  preset(
    'Find a colour',
    'getPixel() visits every pixel and rings the best match. Click any colour to look for it.',
    photo,
    [],
    { overlay: overlay('finder') },
  ),
];
