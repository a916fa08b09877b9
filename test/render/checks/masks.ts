import { Bitmap, BitmapData, BlurFilter, ColorTransform, Rectangle, SimpleButton, Sprite, TextField } from 'clipstage';
import { expectPixel, expectThat, group, rectangle } from './kit.js';

const WHITE = 0xffffff;

export const masks = {
  async 'a mask is all or nothing, and is not drawn'(open) {
    const stage = await open();
    const mask = rectangle(stage, 0x00ff00, 20, 20, 40, 40, { fillAlpha: 0.1, filters: [new BlurFilter(9, 9)] });
    rectangle(stage, 0xff0000, 0, 0, 40, 40, { mask });
    const picture = stage.snapshot();
    expectPixel(picture, 20, 20, 0xff0000, 0);
    expectPixel(picture, 19, 30, WHITE, 0);
    expectPixel(picture, 50, 50, WHITE, 0);
  },

  async 'the lines of a mask add nothing'(open) {
    const stage = await open();
    const mask = group(stage);
    mask.graphics.lineStyle(10, 0).beginFill(0).drawRect(20, 20, 20, 20);
    rectangle(stage, 0xff0000, 0, 0, 60, 60, { mask });
    expectPixel(stage.snapshot(), 21, 30, 0xff0000, 0);
    expectPixel(stage.snapshot(), 18, 30, WHITE, 0);
  },

  async "a mask's alpha counts when both are cached"(open) {
    const stage = await open();
    const mask = rectangle(stage, 0, 0, 0, 20, 20, { fillAlpha: 0.4, cacheAsBitmap: true });
    const masked = rectangle(stage, 0, 0, 0, 40, 40, { mask });
    expectPixel(stage.snapshot(), 10, 10, 0, 0);
    masked.cacheAsBitmap = true;
    expectPixel(stage.snapshot(), 10, 10, 0x999999);
    mask.alpha = 0.5;
    expectPixel(stage.snapshot(), 10, 10, 0xcccccc);
  },

  async 'a mask moves with its own ancestors, also for a cached object'(open) {
    const stage = await open();
    const carrier = group(stage);
    const mask = rectangle(carrier, 0, 0, 0, 20, 20);
    rectangle(group(stage, { cacheAsBitmap: true }), 0xff0000, 0, 0, 80, 20, { mask });
    stage.render();
    carrier.x = 40;
    expectPixel(stage.snapshot(), 10, 10, WHITE, 0);
    expectPixel(stage.snapshot(), 50, 10, 0xff0000, 0);
  },

  async 'a blend inside a mask reaches what lies behind it'(open) {
    const stage = await open({ backgroundColor: 0x808080 });
    const masked = group(stage, { mask: rectangle(stage, 0, 0, 0, 20, 20) });
    rectangle(masked, 0x804020, 0, 0, 40, 20, { blendMode: 'multiply' });
    expectPixel(stage.snapshot(), 10, 10, 0x402010);
    expectPixel(stage.snapshot(), 30, 10, 0x808080, 0);
  },

  async 'a scrollRect shifts and clips in scaled space, turned or not'(open) {
    const stage = await open();
    const view = group(stage, { x: 50, y: 10, scaleX: 2, scrollRect: new Rectangle(100, 0, 20, 20) });
    rectangle(view, 0xff0000, 0, 0, 110, 40);
    rectangle(view, 0x0000ff, 110, 0, 100, 40);
    let picture = stage.snapshot();
    for (const [x, color] of [
      [49, WHITE],
      [50, 0xff0000],
      [70, 0x0000ff],
      [90, WHITE],
    ])
      expectPixel(picture, x, 20, color, 0);
    view.rotation = 90;
    picture = stage.snapshot();
    for (const [y, color] of [
      [9, WHITE],
      [10, 0xff0000],
      [30, 0x0000ff],
      [50, WHITE],
    ])
      expectPixel(picture, 40, y, color, 0);
  },

  async 'an opaque background fills the bounds'(open) {
    const stage = await open();
    const parent = group(stage, { opaqueBackground: 0x00ff00 });
    rectangle(parent, 0, 10, 10, 5, 5);
    rectangle(parent, 0, 35, 35, 5, 5);
    const picture = stage.snapshot();
    expectPixel(picture, 39, 10, 0x00ff00, 0);
    expectPixel(picture, 40, 10, WHITE, 0);
    expectPixel(picture, 12, 12, 0, 0);
  },

  async 'colour transforms are inherited, the inner one first'(open) {
    const stage = await open();
    const outer = group(stage);
    const inner = group(outer);
    rectangle(inner, 0x804020, 0, 0, 10, 10);
    inner.addChild(new Bitmap(new BitmapData(10, 10, false, 0x804020))).x = 10;
    rectangle(inner, 0x804020, 20, 0, 10, 10, { cacheAsBitmap: true });
    inner.transform.colorTransform = new ColorTransform(1, 2, 1, 1, 32, 0, 0);
    outer.transform.colorTransform = new ColorTransform(0.5, 1, 1, 1, 0, 0, 100);
    for (const x of [5, 15, 25]) expectPixel(stage.snapshot(), x, 5, [80, 128, 132]);
  },

  async 'buttons and text fields take masks, filters and blends'(open) {
    const stage = await open({ backgroundColor: 0x808080 });
    const field = Object.assign(new TextField(), { width: 40, height: 20, background: true, backgroundColor: 0 });
    const button = new SimpleButton(rectangle(new Sprite(), 0, 0, 0, 40, 20));
    [field, button].forEach((object, i) => {
      const y = 10 + 30 * i;
      Object.assign(stage.addChild(object), { x: 20, y, filters: [new BlurFilter(5, 0)], blendMode: 'multiply' });
      object.mask = rectangle(stage, 0, 0, y, 40, 20);
      const picture = stage.snapshot();
      // Two of the box's five pixels are black.
      expectPixel(picture, 19, y + 10, [77, 77, 77]);
      expectPixel(picture, 30, y + 10, 0);
      expectThat(picture.getPixel(50, y + 10) === 0x808080, 'nothing outside the mask');
    });
  },
};
