// Draws the pictures of docs/filters.md with the CPU renderer. Run it again when a filter's look changes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { importSource } from './lib/import-source.mjs';
import { fromRoot } from './lib/project.mjs';

const c = await importSource();

const [WIDTH, HEIGHT] = [140, 128];
const [PAPER, INK, PINK, AMBER, BLUE] = [0xf4f1ff, 0x241f45, 0xff5c8a, 0xffc247, 0x3aa9f0];

function star() {
  const shape = new c.Shape();
  // The clear square gives a displacement room to move the points.
  shape.graphics.beginFill(0, 0).drawRect(-50, -50, 100, 100).beginFill(PINK).moveTo(0, -42);
  for (let i = 1; i < 10; i++) {
    const radius = i % 2 ? 23 : 42;
    shape.graphics.lineTo(radius * Math.sin((i * Math.PI) / 5), -radius * Math.cos((i * Math.PI) / 5));
  }
  shape.graphics.beginFill(AMBER).drawCircle(0, 0, 12);
  return shape;
}

function stripes() {
  const shape = new c.Shape();
  [INK, BLUE, 0x63e6b0, 0xffffff].forEach((color, i) =>
    shape.graphics.beginFill(color).drawRect(-50, 25 * i - 52, 100, 25),
  );
  return shape;
}

function group(...children) {
  const sprite = new c.Sprite();
  for (const child of children) sprite.addChild(child);
  return sprite;
}

const filtered = (...filters) => Object.assign(star(), { filters });

function masked(mask, cacheAsBitmap) {
  const content = Object.assign(stripes(), { mask, cacheAsBitmap });
  return group(content, Object.assign(mask, { cacheAsBitmap }));
}

/** Writes a sheet of labelled cells. */
function sheet(name, columns, cells) {
  const entries = Object.entries(cells);
  const height = HEIGHT * Math.ceil(entries.length / columns) + 8;
  const stage = c.createTestStage({ width: WIDTH * columns, height, backgroundColor: PAPER });
  entries.forEach(([text, object], i) => {
    const [x, y] = [WIDTH * (i % columns), HEIGHT * Math.floor(i / columns)];
    Object.assign(stage.addChild(object), { x: x + WIDTH / 2, y: y + 60 });
    const label = stage.addChild(new c.TextField());
    label.defaultTextFormat = { font: '_sans', size: 12, color: INK, align: 'center' };
    Object.assign(label, { x, y: y + 110, width: WIDTH, text });
  });
  const picture = stage.snapshot();
  stage.destroy();
  const bytes = picture.encode(picture.rect, new c.PNGEncoderOptions());
  mkdirSync(fromRoot('docs/images'), { recursive: true });
  writeFileSync(fromRoot('docs/images', `${name}.png`), bytes);
  console.log(`docs/images/${name}.png: ${bytes.length} bytes`);
}

const ripples = new c.BitmapData(100, 100, false);
ripples.perlinNoise(14, 14, 1, 3, false, true);
const soft = { blurX: 12, blurY: 12, quality: 2 };
sheet('filters', 5, {
  'no filter': star(),
  Blur: filtered(new c.BlurFilter(6, 6, 2)),
  Glow: filtered(new c.GlowFilter({ ...soft, color: BLUE })),
  DropShadow: filtered(new c.DropShadowFilter({ distance: 6, alpha: 0.6, quality: 2 })),
  Bevel: filtered(new c.BevelFilter({ distance: 3, shadowAlpha: 0.6, quality: 2 })),
  GradientGlow: filtered(
    new c.GradientGlowFilter({
      ...soft,
      colors: [BLUE, BLUE, AMBER, INK],
      alphas: [0],
      distance: 0,
      strength: 2,
      type: 'outer',
    }),
  ),
  GradientBevel: filtered(
    new c.GradientBevelFilter({ colors: [INK, BLUE, PINK, AMBER, 0xffffff], alphas: [1, 1, 0], quality: 2 }),
  ),
  ColorMatrix: filtered(new c.ColorMatrixFilter([0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0])),
  Convolution: filtered(new c.ConvolutionFilter({ matrix: [-2, -1, 0, -1, 0, 1, 0, 1, 2], bias: 128 })),
  DisplacementMap: filtered(new c.DisplacementMapFilter(ripples, null, 1, 2, 24, 24, 'color')),
});

const shadow = (options) => filtered(new c.DropShadowFilter({ distance: 6, color: INK, quality: 2, ...options }));
const bevel = (type) => filtered(new c.BevelFilter({ type, highlightColor: AMBER, shadowColor: INK, strength: 2 }));
sheet('filter-options', 5, {
  inner: shadow({ inner: true }),
  knockout: shadow({ knockout: true }),
  hideObject: shadow({ hideObject: true }),
  "type: 'outer'": bevel('outer'),
  "type: 'full'": bevel('full'),
});

const modes = Object.values(c.BlendMode).filter((mode) => mode !== 'shader');
const blended = (blendMode) =>
  Object.assign(group(stripes(), Object.assign(star(), { blendMode, alpha: blendMode === 'alpha' ? 0.4 : 1 })), {
    blendMode: 'layer',
  });
sheet('blend-modes', 5, Object.fromEntries(modes.map((mode) => [mode, blended(mode)])));

const disc = () => {
  const shape = new c.Shape();
  shape.graphics.beginFill(0).drawCircle(0, -2, 38);
  return Object.assign(shape, { filters: [new c.BlurFilter(14, 14, 2)] });
};
const scrolled = Object.assign(star(), {
  x: -35,
  y: -35,
  scrollRect: new c.Rectangle(-16, -50, 70, 70),
  opaqueBackground: INK,
});
sheet('masks', 3, {
  'a blurred mask': masked(disc(), false),
  'the same, both cached': masked(disc(), true),
  scrollRect: group(scrolled),
});
