import * as flash from 'clipstage';
import { disc, expectPixel, expectSamePicture, expectThat, expectValues, group, isOnGpu, rectangle } from './kit.js';

const { Bitmap, BitmapData, BevelFilter, BlurFilter, DropShadowFilter, GlowFilter, Point, Rectangle } = flash;

export const caches = {
  async 'a move or a fade redraws nothing; a turn does'(open) {
    const stage = await open();
    const parent = group(stage);
    const object = disc(parent, 0xff0000, 30, 30, 12, { filters: [new BevelFilter(), new DropShadowFilter()] });
    stage.render();
    expectValues(stage.stats, { surfaces: 1, surfaceRedraws: 1 });
    for (const change of [() => (object.x += 7.3), () => (parent.y += 0.6), () => (object.alpha = 0.5)]) {
      change();
      stage.render();
      expectValues(stage.stats, { surfaces: 1, surfaceRedraws: 0, vectorRedraws: 0, drawCalls: 1 });
    }
    object.rotation = 30;
    stage.render();
    expectValues(stage.stats, { surfaces: 1, surfaceRedraws: 1 });
  },

  async 'when nothing changes nothing is drawn'(open) {
    const stage = await open();
    const object = disc(stage, 0xff0000, 30, 30, 12, { filters: [new GlowFilter()] });
    stage.render();
    object.x = 30;
    stage.render();
    expectValues(stage.stats, { drawCalls: 0, surfaceRedraws: 0 });
  },

  async 'identical instances share a surface until one changes'(open) {
    const stage = await open();
    const objects = [10, 30, 50].map((x) => disc(stage, 0xff0000, x, 30, 6, { filters: [new GlowFilter()] }));
    stage.render();
    expectValues(stage.stats, { surfaces: 1, surfaceRedraws: 1 });
    objects[1].graphics.beginFill(0x0000ff).drawRect(-2, -2, 4, 4);
    const picture = stage.snapshot();
    expectValues(stage.stats, { surfaces: 2 });
    expectPixel(picture, 10, 30, 0xff0000, 0);
    expectPixel(picture, 30, 30, 0x0000ff, 0);
  },

  async 'a cache lands on whole pixels'(open) {
    const stage = await open();
    rectangle(stage, 0, 33.4, 10, 10, 10, { cacheAsBitmap: true });
    const picture = stage.snapshot();
    for (const [x, color] of [
      [32, 0xffffff],
      [33, 0],
      [42, 0],
      [43, 0xffffff],
    ])
      expectPixel(picture, x, 15, color, 0);
  },

  async 'nested caches follow drawing, bitmap pixels and text'(open) {
    const stage = await open();
    const inner = group(group(stage, { cacheAsBitmap: true }), { cacheAsBitmap: true });
    const pixels = new BitmapData(10, 10, false, 0);
    const field = inner.addChild(Object.assign(new flash.TextField(), { y: 30 }));
    inner.addChild(new Bitmap(pixels));
    stage.render();
    pixels.setPixel(3, 3, 0x00ff00);
    expectPixel(stage.snapshot(), 3, 3, 0x00ff00, 0);
    inner.graphics.beginBitmapFill(pixels).drawRect(20, 0, 10, 10);
    expectPixel(stage.snapshot(), 23, 3, 0x00ff00, 0);
    pixels.fillRect(pixels.rect, 0xff0000ff);
    const withoutText = stage.snapshot();
    expectPixel(withoutText, 23, 3, 0x0000ff, 0);
    field.text = 'Hello';
    expectThat(stage.snapshot().compare(withoutText) !== 0, 'the text to show');
  },

  async 'a cache follows its displacement map'(open) {
    const stage = await open();
    const map = new BitmapData(40, 10, false, 0x808080);
    const object = rectangle(stage, 0xff0000, 0, 0, 20, 10);
    object.graphics.beginFill(0x0000ff).drawRect(20, 0, 20, 10);
    object.filters = [new flash.DisplacementMapFilter(map, new Point(), 1, 0, 40, 0)];
    expectPixel(stage.snapshot(), 12, 5, 0xff0000, 0);
    // (192 − 128) · 40 / 256 is ten pixels.
    map.fillRect(map.rect, 0xffc08080);
    expectPixel(stage.snapshot(), 12, 5, 0x0000ff, 0);
  },

  async 'many edits of a bitmap cost one upload, however often it is shown'(open) {
    const stage = await open();
    const pixels = new BitmapData(20, 20, false, 0);
    for (const x of [0, 30]) stage.addChild(new Bitmap(pixels)).x = x;
    stage.render();
    for (let i = 0; i < 20; i++) pixels.setPixel(i, i, 0xff0000);
    stage.render();
    expectValues(stage.stats, { bitmapUploads: 1 });
    expectPixel(stage.snapshot(), 49, 19, 0xff0000, 0);
  },

  async 'removed objects and their gradients are freed unasked'(open) {
    const stage = await open();
    const parent = group(stage);
    for (let i = 0; i < 30; i++) {
      const object = group(parent, { x: 2 * i, filters: [new GlowFilter(i)] });
      object.graphics.beginGradientFill('radial', [i, 0xffffff], [1, 1], [0, 255]).drawRect(0, 0, 20, 20);
    }
    stage.render();
    expectThat(stage.stats.surfaces === 30 && stage.stats.textureBytes > 0, 'a surface for each');
    stage.removeChild(parent);
    stage.render();
    expectValues(stage.stats, { surfaces: 0, surfaceBytes: 0, textureBytes: 0 });
  },

  async 'past the budget the picture is the same'(open) {
    const stage = await open();
    for (let i = 0; i < 12; i++) disc(stage, 0x110000 * i, 8 * i, 5 * i, 20, { filters: [new DropShadowFilter()] });
    const unlimited = stage.snapshot();
    const budget = Math.floor(stage.stats.surfaceBytes / 4);
    stage.surfaceBudget = budget;
    expectSamePicture(stage.snapshot(), unlimited);
    expectThat(stage.stats.surfaceBytes > 0 && stage.stats.surfaceBytes <= budget, 'surfaces within the budget');
  },

  async 'art that stops moving is drawn sharp again'(open) {
    const stage = await open();
    const object = disc(stage, 0, 30, 30, 12);
    for (let i = 0; i < 5; i++) {
      object.x += 0.35;
      stage.render();
    }
    expectValues(stage.stats, { vectorRedraws: 0 });
    stage.render();
    // On a GPU it was never resampled, and so has nothing to make up.
    expectValues(stage.stats, isOnGpu(stage) ? { vectorRedraws: 0, drawCalls: 0 } : { vectorRedraws: 1 });
    stage.render();
    expectValues(stage.stats, { drawCalls: 0 });
  },

  async 'a filter survives zooming far past 8,191 pixels'(open) {
    const stage = await open();
    const zoom = { scaleX: 5000, scaleY: 5000, filters: [new BlurFilter(5, 5)] };
    rectangle(stage, 0, 50, -50_000, 100, 100, zoom);
    const picture = stage.snapshot();
    [255, 204, 153, 102, 51, 0].forEach((value, i) => {
      for (const y of [0, 79]) expectPixel(picture, 47 + i, y, [value, value, value]);
    });
    expectThat(stage.stats.surfaceBytes < 1e6, 'a surface of about the size of the stage');
  },

  async 'a filter that cannot run is left out, with one warning'(open) {
    const stage = await open();
    const wrap = new flash.DisplacementMapFilter(new BitmapData(8, 8), new Point(), 1, 1, 90_000, 90_000);
    const object = rectangle(stage, 0xff0000, 50, -50_000, 100_000, 100_000, { filters: [wrap, wrap] });
    const { warn } = console;
    const warnings = [];
    console.warn = (text) => warnings.push(text);
    try {
      for (const rotation of [0, 0.001, 0]) {
        object.rotation = rotation;
        expectPixel(stage.snapshot(), 80, 40, 0xff0000, 0);
      }
    } finally {
      console.warn = warn;
    }
    expectThat(warnings.length === 1 && /without its filters/.test(warnings[0]), `one warning, not ${warnings}`);
  },

  async 'a bitmap wider than any texture is shown'(open) {
    const stage = await open();
    const pixels = new BitmapData(16_384, 20, false, 0x0000ff);
    pixels.fillRect(new Rectangle(16_000, 0, 384, 20), 0xffff0000);
    const bitmap = stage.addChild(Object.assign(new Bitmap(pixels), { x: -15_950 }));
    expectPixel(stage.snapshot(), 49, 10, 0x0000ff, 0);
    expectPixel(stage.snapshot(), 50, 10, 0xff0000, 0);
    pixels.setPixel(16_010, 10, 0x00ff00);
    bitmap.x -= 10;
    expectPixel(stage.snapshot(), 50, 10, 0x00ff00, 0);
  },
};
