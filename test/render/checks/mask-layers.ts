import { BitmapData, GlowFilter, loadAnimateAtlas, MovieClip, Rectangle, Shape, Timeline } from 'clipstage';
import { drawnAfresh, expectPixel, expectSameOffEdges, screenOf } from './kit.js';

const [WHITE, RED, GREEN, BLUE] = [0xffffff, 0xff0000, 0x00ff00, 0x0000ff];

const block = (color, width, height) => () => {
  const shape = new Shape();
  shape.graphics.beginFill(color).drawRect(0, 0, width, height);
  return shape;
};

const playing = (stage, options) => stage.addChild(Object.assign(new MovieClip(), { timeline: new Timeline(options) }));

export const maskLayers = {
  async 'one mask covers its layers and no others, as it comes, moves, is replaced and goes'(open) {
    const stage = await open();
    const clip = playing(stage, {
      layers: [
        { symbol: block(GREEN, 100, 10) },
        {
          keyframes: [
            { frame: 2, symbol: block(0, 20, 80) },
            { frame: 3, x: 40 },
            { frame: 4, symbol: block(0, 50, 80) },
            { frame: 5, symbol: null },
          ],
          masks: [20, 40].map((y, i) => ({ symbol: block([RED, BLUE][i], 100, 10), keyframes: [{ frame: 1, y }] })),
        },
        { symbol: block(GREEN, 100, 10), keyframes: [{ frame: 1, y: 60 }] },
      ],
    });
    const shownAt = { 1: [10, 50, 80], 2: [10], 3: [50], 4: [50, 80], 5: [10, 50, 80] };
    for (const frame of [1, 2, 3, 4, 5, 3, 1, 4, 2]) {
      clip.gotoAndStop(frame);
      const picture = screenOf(stage);
      for (const x of [10, 50, 80]) {
        const shown = shownAt[frame].includes(x);
        const column = { 5: GREEN, 15: WHITE, 25: shown ? RED : WHITE, 45: shown ? BLUE : WHITE, 65: GREEN };
        for (const [y, color] of Object.entries(column)) expectPixel(picture, x, +y, color);
      }
    }
  },

  async 'masks nest, and follow what code does to the children, also in a filtered clip'(open) {
    const stage = await open();
    const inner = { name: 'bar', symbol: block(0, 100, 20), masks: [{ name: 'red', symbol: block(RED, 100, 80) }] };
    const clip = playing(stage, { layers: [{ name: 'post', symbol: block(0, 20, 80), masks: [inner] }] });
    const [post, bar, red] = ['post', 'bar', 'red'].map((name) => clip.getChild(name));
    for (const filters of [[], [new GlowFilter(BLUE, 1, 2, 2)]]) {
      clip.filters = filters;
      const steps = [
        [() => (post.x = bar.y = red.x = 0), [10, 10], [10, 40], [50, 10]],
        [() => (post.x = 40), [50, 10], [10, 10], [50, 40]],
        [() => (bar.y = 30), [50, 40], [50, 10]],
        [() => (red.x = 50), [55, 40], [45, 40]],
      ];
      for (const [change, inside, ...outside] of steps) {
        change();
        const picture = screenOf(stage);
        expectPixel(picture, ...inside, RED);
        for (const point of outside) expectPixel(picture, ...point, WHITE);
      }
    }
    clip.filters = [];
    clip.removeChild(post);
    expectPixel(screenOf(stage), 90, 40, RED);
    stage.addChild(bar);
    expectPixel(screenOf(stage), 90, 70, RED);
    expectPixel(stage.snapshot(), 10, 40, 0);
    expectSameOffEdges(stage.snapshot(), drawnAfresh(stage), 1);
  },

  async 'a mask layer does nothing inside a mask'(open) {
    const stage = await open();
    const layers = [{ symbol: block(0, 20, 80), masks: [{ symbol: block(0, 60, 80) }] }];
    playing(stage, {
      layers: [{ symbol: () => playing(new MovieClip(), { layers }), masks: [{ symbol: block(RED, 100, 80) }] }],
    });
    expectPixel(stage.snapshot(), 40, 10, RED);
    expectPixel(stage.snapshot(), 80, 10, WHITE);
  },

  async "a texture atlas's mask is the outline of its part, and not its rectangle"(open) {
    const stage = await open();
    const picture = new BitmapData(80, 40, true, 0xffff0000);
    picture.fillRect(new Rectangle(0, 0, 40, 40), 0);
    picture.fillRect(new Rectangle(0, 0, 20, 40), 0x40000000);
    const SPRITES = [0, 40].map((x) => ({ SPRITE: { name: x, x, y: 0, w: 40, h: 40 } }));
    const FR = (N) => [{ E: [{ ASI: { N } }] }];
    const L = [
      { LN: 'mask', LT: 'Clp', FR: FR(0) },
      { Clpb: 'mask', FR: FR(40) },
    ];
    const files = { 'spritemap1.json': { ATLAS: { SPRITES } }, 'spritemap1.png': picture };
    const clip = stage.addChild((await loadAnimateAtlas({ AN: { TL: { L } } }, { files })).create());
    for (const x of [0, 30.5]) {
      clip.x = x;
      const shown = screenOf(stage);
      expectPixel(shown, Math.floor(x) + 10, 10, RED);
      expectPixel(shown, Math.floor(x) + 30, 10, WHITE);
    }
  },
};
