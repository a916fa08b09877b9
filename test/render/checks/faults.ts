// The faults that users of other 2D libraries report most.
import { BevelFilter, Bitmap, BitmapData, BlurFilter, DropShadowFilter, GlowFilter, Matrix } from 'clipstage';
import { crop, disc, expectPixel, expectSameOffEdges, expectSamePicture, expectThat, group, rectangle } from './kit.js';

const WHITE = 0xffffff;
const hardShadow = (distance, angle) => new DropShadowFilter({ distance, angle, color: 0x0000ff, blurX: 0, blurY: 0 });

const atRatio = (resolution) => async (open) => {
  const stage = await open({ resolution });
  rectangle(stage, 0xff0000, 16, 16, 16, 16, { filters: [hardShadow(8, 0)] });
  const picture = stage.snapshot();
  const edges = [
    [16, WHITE, 0xff0000],
    [32, 0xff0000, 0x0000ff],
    [40, 0x0000ff, WHITE],
  ];
  for (const [x, before, after] of edges) {
    expectPixel(picture, x * resolution - 1, 24 * resolution, before, 0);
    expectPixel(picture, x * resolution, 24 * resolution, after, 0);
  }
};

export const faults = {
  'a filtered object is sharp and in place at ratio 2': atRatio(2),
  'a filtered object is sharp and in place at ratio 2.625': atRatio(2.625),

  async 'low quality stops bitmaps from being smoothed, in a cached object too'(open) {
    const stage = await open();
    const pair = new BitmapData(2, 1, false, 0);
    pair.setPixel(1, 0, WHITE);
    for (const y of [0, 20]) {
      const holder = group(stage, { y, cacheAsBitmap: y > 0 });
      holder.addChild(Object.assign(new Bitmap(pair, 'auto', true), { scaleX: 10, scaleY: 10 }));
    }
    // The pixel's middle is 4.5 of the 10 pixels from the black texel's middle to the white one's.
    for (const [quality, level] of [
      ['high', 115],
      ['low', 0],
      ['BEST', 115],
    ]) {
      stage.quality = quality;
      const picture = stage.snapshot();
      for (const y of [5, 25]) expectPixel(picture, 9, y, [level, level, level], 2);
    }
  },

  async 'a blur is as wide on a dense screen'(open) {
    const stage = await open({ resolution: 2 });
    rectangle(stage, 0, 20, 0, 40, 40, { filters: [new BlurFilter(5, 0)] });
    // The box is (5 − 1) · 2 + 1 = 9 device pixels wide.
    for (let black = 0; black <= 9; black++) {
      expectPixel(stage.snapshot(), 35 + black, 40, Array(3).fill(255 - (255 * black) / 9));
    }
  },

  async 'a filter and a blend work together'(open) {
    const stage = await open({ backgroundColor: 0x404040 });
    rectangle(stage, 0xc0c0c0, 10, 10, 20, 20, { filters: [hardShadow(20, 0)], blendMode: 'overlay' });
    expectPixel(stage.snapshot(), 20, 20, [96, 96, 96]);
    expectPixel(stage.snapshot(), 40, 20, [0, 0, 128]);
  },

  async 'a mask cuts a cached object after its filters'(open) {
    const stage = await open();
    const mask = rectangle(stage, 0, 20, 0, 20, 80);
    rectangle(group(stage, { cacheAsBitmap: true }), 0xff0000, 10, 10, 20, 20, { filters: [hardShadow(20, 0)], mask });
    const picture = stage.snapshot();
    for (const [x, color] of [
      [19, WHITE],
      [20, 0xff0000],
      [39, 0x0000ff],
      [40, WHITE],
    ])
      expectPixel(picture, x, 20, color, 0);
  },

  async 'a shadow is not cut to the box of a cached or filtered parent'(open) {
    const stage = await open();
    const parent = group(group(stage, { cacheAsBitmap: true }), { filters: [hardShadow(30, 90)] });
    rectangle(parent, 0xff0000, 10, 10, 10, 10, { filters: [hardShadow(60, 0)] });
    const picture = stage.snapshot();
    for (const [x, y] of [
      [79, 19],
      [10, 49],
      [79, 49],
    ])
      expectPixel(picture, x, y, 0x0000ff, 0);
  },

  async 'an object off screen casts its shadow on screen'(open) {
    const stage = await open();
    rectangle(stage, 0xff0000, -50, 10, 20, 20, { filters: [hardShadow(60, 0)] });
    expectPixel(stage.snapshot(), 10, 20, 0x0000ff, 0);
    expectPixel(stage.snapshot(), 30, 20, WHITE, 0);
  },

  async "a glow is not flattened at the screen's edge"(open) {
    const stage = await open();
    const object = disc(stage, 0xff0000, 50, 40, 15, { filters: [new GlowFilter(0, 1, 16, 16, 2, 2)] });
    const middle = crop(stage.snapshot(), 50, 40, 40, 40);
    Object.assign(object, { x: 0, y: 0, filters: [] });
    stage.render();
    object.filters = [new GlowFilter(0, 1, 16, 16, 2, 2)];
    expectSamePicture(crop(stage.snapshot(), 0, 0, 40, 40), middle);
  },

  async 'a cache does not depend on what was in view when it was made'(open) {
    const stage = await open();
    const wide = rectangle(stage, 0xff0000, 0, 0, 3000, 3000, { filters: [new BlurFilter(3, 3)] });
    wide.graphics.beginFill(0x0000ff).drawRect(2000, 0, 1000, 3000);
    for (let x = 0; x >= -1950; x -= 65) {
      wide.x = x;
      expectPixel(stage.snapshot(), 48, 40, 0xff0000, 0);
    }
    expectPixel(stage.snapshot(), 49, 40, [170, 0, 85]);
    expectPixel(stage.snapshot(), 99, 79, 0x0000ff, 0);
  },

  async 'a cache stays sharp when it is scaled up'(open) {
    const stage = await open();
    const parent = group(stage);
    rectangle(parent, 0, 2, 2, 4, 4, { cacheAsBitmap: true });
    stage.render();
    parent.scaleX = parent.scaleY = 10;
    const picture = stage.snapshot();
    for (const [x, color] of [
      [19, WHITE],
      [20, 0],
      [59, 0],
      [60, WHITE],
    ])
      expectPixel(picture, x, 40, color, 0);
  },

  async 'BitmapData.draw gives what the screen shows'(open) {
    const stage = await open();
    const scene = group(stage);
    rectangle(scene, 0x3080c0, 5, 5, 70, 50, { rotation: 7, filters: [new BevelFilter(), new DropShadowFilter()] });
    disc(scene, 0xe0a020, 60, 40, 25, { blendMode: 'hardlight', alpha: 0.8 });
    disc(scene, 0x20c040, 25, 55, 20, { mask: rectangle(scene, 0, 10, 40, 25, 25, { rotation: -20 }) });
    const drawn = new BitmapData(100, 80, false, WHITE);
    drawn.draw(scene, new Matrix());
    expectThat(drawn.getPixel(40, 20) !== WHITE, 'a picture');
    (stage.renderer === 'webgl' ? expectSameOffEdges : expectSamePicture)(drawn, stage.snapshot(), 3);
  },
};
