import { channels, expectPixel, expectThat, group, rectangle } from './kit.js';

const hardLight = (x, y) => (x <= 0.5 ? 2 * x * y : 1 - 2 * (1 - x) * (1 - y));

/** Of the straight colours of source and backdrop. */
const FORMULAS = {
  normal: (x) => x,
  layer: (x) => x,
  multiply: (x, y) => x * y,
  screen: (x, y) => x + y - x * y,
  lighten: Math.max,
  darken: Math.min,
  difference: (x, y) => Math.abs(x - y),
  invert: (_, y) => 1 - y,
  hardlight: hardLight,
  overlay: (x, y) => hardLight(y, x),
};
const [SOURCE, BACKDROP, PAGE] = [0xe04090, 0x3080d0, 0x90f020];

/** One premultiplied channel, and the alpha. */
function blend(mode, x, sa, y, da) {
  const [s, d] = [x * sa, y * da];
  const alpha = sa + da - sa * da;
  if (mode === 'add') return [Math.min(1, d + s), alpha];
  if (mode === 'subtract') return [Math.max(0, d - s), alpha];
  if (mode === 'alpha') return [d * sa, da * sa];
  if (mode === 'erase') return [d * (1 - sa), da * (1 - sa)];
  return [s * (1 - da) + d * (1 - sa) + sa * da * FORMULAS[mode](x, y), alpha];
}

function expected(mode, sa, da) {
  return [0, 1, 2].map((i) => {
    const [x, y, page] = [SOURCE, BACKDROP, PAGE].map((color) => channels(color)[i] / 255);
    const [color, alpha] = blend(mode, x, sa, y, da);
    return 255 * Math.min(1, color + page * (1 - alpha));
  });
}

const ON_STAGE = [...Object.keys(FORMULAS), 'add', 'subtract'];

const onStage = (mode) => async (open) => {
  const stage = await open({ backgroundColor: BACKDROP });
  rectangle(stage, SOURCE, 10, 10, 20, 20, { blendMode: mode });
  rectangle(stage, SOURCE, 40, 10, 20, 20, { blendMode: mode, alpha: 0.6 });
  const picture = stage.snapshot();
  expectPixel(picture, 10, 10, expected(mode, 1, 1));
  expectPixel(picture, 59, 29, expected(mode, 0.6, 1), 2);
  expectPixel(picture, 30, 30, BACKDROP, 0);
};

const inLayer = (mode) => async (open) => {
  const stage = await open({ backgroundColor: PAGE });
  const layer = group(stage, { blendMode: 'layer' });
  rectangle(layer, BACKDROP, 10, 10, 40, 20, { fillAlpha: 0.8 });
  rectangle(layer, SOURCE, 30, 10, 40, 20, { fillAlpha: 0.6, blendMode: mode });
  const picture = stage.snapshot();
  expectPixel(picture, 20, 20, expected('normal', 0, 0.8));
  expectPixel(picture, 40, 20, expected(mode, 0.6, 0.8), 2);
  expectPixel(picture, 60, 20, expected(mode, 0.6, 0), 2);
};

export const blends = {
  ...Object.fromEntries(ON_STAGE.map((mode) => [`${mode} over the stage`, onStage(mode)])),
  ...Object.fromEntries([...ON_STAGE, 'alpha', 'erase'].map((mode) => [`${mode} in a layer`, inLayer(mode)])),

  async 'alpha and erase draw nothing outside a layer'(open) {
    const stage = await open();
    rectangle(stage, 0xff0000, 0, 0, 40, 40);
    rectangle(stage, 0, 0, 0, 20, 20, { blendMode: 'erase' });
    rectangle(stage, 0, 20, 0, 20, 20, { blendMode: 'alpha', alpha: 0.5 });
    for (const x of [10, 30]) expectPixel(stage.snapshot(), x, 10, 0xff0000, 0);
  },

  async 'children are flattened before their parent is blended'(open) {
    const stage = await open({ backgroundColor: 0x202020 });
    const parent = group(stage, { blendMode: 'add' });
    rectangle(parent, 0x400000, 0, 0, 20, 20);
    rectangle(parent, 0x004000, 10, 0, 20, 20);
    expectPixel(stage.snapshot(), 15, 10, 0x206020, 0);
  },

  async 'overlapping objects each see those drawn before'(open) {
    const stage = await open({ backgroundColor: 0x101010 });
    for (const color of [0x303030, 0x909090, 0xf0f0f0])
      rectangle(stage, color, 5, 5, 20, 20, { blendMode: 'difference' });
    // |16 − 48| = 32, |32 − 144| = 112, |112 − 240| = 128.
    expectPixel(stage.snapshot(), 10, 10, 0x808080, 0);
  },

  async 'a blend follows a backdrop that changes under it'(open) {
    const stage = await open();
    const under = rectangle(stage, 0x404040, 0, 0, 20, 20);
    rectangle(stage, 0xffffff, 0, 0, 60, 20, { blendMode: 'difference' });
    stage.render();
    under.x = 40;
    const picture = stage.snapshot();
    expectPixel(picture, 10, 10, 0, 0);
    expectPixel(picture, 50, 10, 0xbfbfbf, 0);
    expectThat(stage.stats.vectorRedraws === 0, 'no art to be drawn again');
  },
};
