// Writes texture atlases as Animate does, in either spelling.
import { BitmapData, loadAnimateAtlas, Rectangle } from 'clipstage';
import { createTestStage } from 'clipstage/testing';

export const [WHITE, RED, GREEN, BLUE] = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff];

const SHORT_KEYS = Object.fromEntries(
  `ANIMATION:AN SYMBOL_DICTIONARY:SD Symbols:S metadata:MD framerate:FRT SYMBOL_name:SN TIMELINE:TL LAYERS:L name:N
  Layer_name:LN Layer_type:LT Clipped_by:Clpb Frames:FR index:I duration:DU elements:E ATLAS_SPRITE_instance:ASI
  SYMBOL_Instance:SI Instance_Name:IN symbolType:ST firstFrame:FF lastFrame:LF loop:LP Matrix3D:M3D Matrix:MX color:C
  mode:M alphaMultiplier:AM tintColor:TC tintMultiplier:TM brightness:BRT RedMultiplier:RM greenMultiplier:GM
  blueMultiplier:BM redOffset:RO greenOffset:GO blueOffset:BO AlphaOffset:AO filters:F BlurFilter:BLF GlowFilter:GF
  DropShadowFilter:DSF BevelFilter:BF GradientGlowFilter:GGF GradientBevelFilter:GBF AdjustColorFilter:ACF blurX:BLX
  blurY:BLY quality:Q strength:STR alpha:A angle:AL distance:DST knockout:KK inner:IN hideObject:HO type:TP ratio:R
  shadowColor:SC highlightColor:HC shadowAlpha:SA highlightAlpha:HA GradientEntries:GE contrast:CT saturation:SAT hue:H
  blend:B transformationPoint:TRP`
    .split(/\s+/)
    .map((pair) => pair.split(':')),
);
const SHORT_WORDS = {
  symbolType: { graphic: 'G', movieclip: 'MC', button: 'B' },
  loop: { loop: 'LP', playonce: 'PO', singleframe: 'SF' },
  mode: { Alpha: 'CA', Tint: 'T', Brightness: 'CBRT', Advanced: 'AD' },
  Layer_type: { Clipper: 'Clp' },
};

export function optimised(value, key = '') {
  if (key === 'Matrix3D') return Object.values(value);
  if (Array.isArray(value)) return value.map((item) => optimised(item));
  if (typeof value !== 'object') return SHORT_WORDS[key]?.[value] ?? value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [SHORT_KEYS[name] ?? name, optimised(item, name)]),
  );
}

/** `place` is `[x, y]`, or a whole matrix. */
function matrix3D(place) {
  const [a, b, c, d, x, y] = place.length === 2 ? [1, 0, 0, 1, ...place] : place;
  const cells = [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, x, y, 0, 1];
  return Object.fromEntries(cells.map((cell, i) => [`m${i >> 2}${i & 3}`, cell]));
}

export const part = (name, place = [0, 0]) => ({ ATLAS_SPRITE_instance: { name, Matrix3D: matrix3D(place) } });

const instance =
  (usual) =>
  (symbol, place = [0, 0], more = {}) => ({
    SYMBOL_Instance: { SYMBOL_name: symbol, Instance_Name: '', ...usual, Matrix3D: matrix3D(place), ...more },
  });
export const graphic = instance({ symbolType: 'graphic', firstFrame: 0, loop: 'loop' });
export const movieClip = instance({ symbolType: 'movieclip' });
export const named = (name, symbol, place = [0, 0], more = {}) =>
  movieClip(symbol, place, { Instance_Name: name, ...more });

/** Each keyframe is `[duration, elements, more]`. */
export function layer(keyframes, more = {}) {
  let end = 0;
  const Frames = keyframes.map(([duration, elements, rest]) => ({
    index: (end += duration) - duration,
    duration,
    elements,
    ...rest,
  }));
  return { Layer_name: 'Layer_1', ...more, Frames };
}

export const still = (...elements) => [layer([[1, elements]])];

/** Symbols that every test may use: a red square, and one that is red, green and blue in turn. */
const STOCK = {
  Square: still(part('red')),
  Lights: [layer(['red', 'green', 'blue'].map((name) => [1, [part(name)]]))],
};

/** Layers are listed from the front. */
export const animation = (layers, symbols = {}) => ({
  ANIMATION: { name: 'doc', SYMBOL_name: 'Main', TIMELINE: { LAYERS: layers } },
  SYMBOL_DICTIONARY: {
    Symbols: Object.entries({ ...STOCK, ...symbols }).map(([name, LAYERS]) => ({
      SYMBOL_name: name,
      TIMELINE: { LAYERS },
    })),
  },
  metadata: { framerate: 30 },
});

export const spritemap = (image, sprites) => ({
  ATLAS: {
    SPRITES: Object.entries(sprites).map(([name, [x, y, w, h, rotated = false]]) => ({
      SPRITE: { name, x, y, w, h, rotated },
    })),
  },
  meta: { image, resolution: '1' },
});

/**
 * Three squares of 10 pixels; `flag`, 20×10 with red left of blue, packed turned clockwise; and `glass`, whose left half
 * is faintly black and whose right half is clear.
 */
export const picture = new BitmapData(50, 20, true, 0);
for (const [x, y, width, color] of [
  [0, 0, 10, 0xffff0000],
  [10, 0, 10, 0xff00ff00],
  [20, 0, 10, 0xff0000ff],
  [40, 0, 10, 0xffff0000],
  [40, 10, 10, 0xff0000ff],
  [0, 10, 5, 0x40000000],
]) {
  picture.fillRect(new Rectangle(x, y, width, 10), color);
}
export const SPRITES = {
  red: [0, 0, 10, 10],
  green: [10, 0, 10, 10],
  blue: [20, 0, 10, 10],
  flag: [40, 0, 10, 20, true],
  glass: [0, 10, 10, 10],
};
export const FILES = { 'spritemap1.json': spritemap('spritemap1.png', SPRITES), 'spritemap1.png': picture };

export const load = (json, options = {}) => loadAnimateAtlas(json, { files: FILES, ...options });

export function show(art, symbol?) {
  const stage = createTestStage({ width: 60, height: 40 });
  const clip = stage.addChild(art.create(symbol));
  const colorAt = (x = 5, y = 5) => stage.snapshot().getPixel(x, y);
  const watch = (count, read = () => colorAt()) =>
    Array.from({ length: count }, (_, i) => (i > 0 && stage.advance(), read()));
  return { art, stage, clip, colorAt, watch };
}
