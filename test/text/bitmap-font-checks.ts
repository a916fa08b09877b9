// What a bitmap font draws, for every renderer. Each check takes a function that opens a stage.
import { ColorTransform, GlowFilter } from 'clipstage';
import {
  crowded,
  expectPixel,
  expectThat,
  expectValues,
  group,
  isOnGpu,
  rectangle,
  screenOf,
} from '../render/checks/kit.js';
import { addField, boxOf, loadBlocks, makePages } from './bitmap-font.js';

function expectBox(picture, color, expected) {
  const found = boxOf(picture, color);
  expectThat(`${found}` === `${expected}`, `${color.toString(16)} to cover ${expected}, not ${found}`);
}

function expectOnly(picture, colors) {
  for (let i = 0; i < picture.width * picture.height; i++) {
    const color = picture.getPixel(i % picture.width, Math.floor(i / picture.width));
    expectThat(colors.includes(color), `no blend of colours, but found ${color.toString(16)}`);
  }
}

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];

export const CHECKS = {
  async 'glyphs of two pages lie at their offsets, in the colours of their runs'(open) {
    const stage = await open();
    const htmlText = '<font color="#ff0000">A</font><font color="#00ff00">V</font><font color="#0000ff">B</font>\n😀';
    addField(stage, { htmlText }, { kerning: true });
    const picture = stage.snapshot();
    expectBox(picture, RED, [3, 3, 6, 8]);
    expectBox(picture, GREEN, [9, 7, 4, 4]);
    expectBox(picture, BLUE, [17, 4, 4, 4]);
    expectPixel(picture, 18, 4, 0, 0);
    expectBox(picture, WHITE, [2, 15, 8, 8]);
  },

  async 'centred text keeps to whole pixels, and is cut at the edge of its field'(open) {
    const stage = await open();
    addField(stage, { text: 'A', width: 25, x: 0.25, y: 0.25 }, { align: 'center' });
    addField(stage, { text: 'AA', width: 16, height: 7, y: 20 }, { color: RED });
    const picture = stage.snapshot();
    expectOnly(picture, [0, WHITE, RED]);
    expectBox(picture, WHITE, [9, 3, 6, 8]);
    expectBox(picture, RED, [3, 23, 13, 4]);
  },

  async 'an enlarged glyph is smoothed, and takes nothing from its neighbour on the page'(open) {
    await loadBlocks('Painted', {}, { image: makePages(0xffff0000, 0xff00ff00) });
    const stage = await open();
    addField(stage, { text: 'A' }, { font: 'Painted', size: 40, color: 0 });
    const picture = stage.snapshot();
    expectPixel(picture, 18, 20, RED);
    // The right edge is at 30, and fades over four pixels.
    expectPixel(picture, 29, 10, [255 * 0.625, 0, 0], 10);
    expectPixel(picture, 30, 10, [255 * 0.375, 0, 0], 10);
    expectThat(picture.getColorBoundsRect(GREEN, 0, false).width === 0, 'no green');
  },

  async 'colours multiply those of a coloured font, and fill a black or an opaque one'(open) {
    await loadBlocks('Painted', {}, { image: makePages(0xffff8040) });
    await loadBlocks('Black', {}, { image: makePages(0xff000000) });
    await loadBlocks('Opaque', {}, { image: makePages(0xffffffff, 0xffffffff, 0xff000000) });
    const stage = await open({ backgroundColor: BLUE });
    ['Painted', 'Black', 'Opaque'].forEach((font, i) =>
      addField(stage, { text: 'B', x: 20 * i }, { font, color: 0x80ff00 }),
    );
    addField(stage, { text: 'B', y: 20 }, { color: 0 });
    const picture = stage.snapshot();
    [0x808000, 0x80ff00, 0x80ff00].forEach((color, i) => expectPixel(picture, 20 * i + 2, 4, color));
    for (const x of [3, 23, 43]) expectPixel(picture, x, 4, BLUE);
    expectPixel(picture, 2, 24, 0);
  },

  async 'it fades, takes a colour transform and a filter, and masks'(open) {
    const stage = await open();
    addField(stage, { text: 'A', alpha: 0.5 });
    addField(stage, { text: 'A', x: 20 }).transform.colorTransform = new ColorTransform(0, 1, 0, 1, 64);
    addField(stage, { text: 'A', x: 40, filters: [new GlowFilter({ color: RED, blurX: 4, blurY: 4, strength: 20 })] });
    rectangle(stage, BLUE, 0, 20, 40, 20, { cacheAsBitmap: true }).mask = addField(stage, {
      text: 'A',
      y: 20,
      cacheAsBitmap: true,
    });
    const picture = stage.snapshot();
    expectPixel(picture, 5, 5, 0x808080, 2);
    expectPixel(picture, 25, 5, 0x40ff00);
    expectPixel(picture, 45, 5, WHITE);
    expectPixel(picture, 42, 6, RED);
    expectBox(picture, BLUE, [3, 23, 6, 8]);
  },

  async 'on a pixelArt stage it is crisp at every size and place'(open) {
    const stage = await open({ pixelArt: true });
    const world = crowded(group(stage));
    const field = addField(world, { text: 'B' }, { size: 30 });
    const picture = stage.snapshot();
    expectBox(picture, WHITE, [2, 8, 12, 12]);
    expectPixel(picture, 4, 10, WHITE, 0);
    expectPixel(picture, 5, 10, 0, 0);
    for (let i = 1; i < 6; i++) {
      world.x = world.y = 0.35 * i;
      if (i > 2) field.scaleX = field.scaleY = 1 + i / 7;
      expectOnly(screenOf(stage), [0, WHITE]);
    }
  },

  async 'scores that change on every frame share a draw call, and need no raster'(open) {
    const stage = await open();
    const fields = Array.from({ length: 8 }, (_, i) =>
      addField(stage, { x: 40 * (i % 2), y: 12 * (i >> 1) }, { color: i ? WHITE : RED }),
    );
    for (const text of ['AB', 'BV', 'VAB', 'A']) {
      for (const field of fields) field.text = text;
      stage.render();
      if (isOnGpu(stage)) expectValues(stage.stats, { drawCalls: 1, vectorRedraws: 0, bitmapUploads: 0 });
    }
    expectBox(screenOf(stage), RED, [3, 3, 6, 8]);
  },

  async 'a distance field is sharp at any size'(open) {
    // The distance to the edge of a square of 8 pixels, in a range of 4.
    const image = makePages()[0];
    for (let i = 0; i < 256; i++) {
      const inside = 4 - Math.max(Math.abs((i % 16) - 7.5), Math.abs((i >> 4) - 7.5));
      image.setPixel32(
        i % 16,
        i >> 4,
        0xff000000 + 0x10101 * Math.round(255 * Math.max(0, Math.min(1, 0.5 + inside / 4))),
      );
    }
    const chars = [{ id: 65, x: 0, y: 0, width: 16, height: 16, xoffset: -4, yoffset: -4, xadvance: 10 }];
    await loadBlocks(
      'Field',
      { chars, pages: ['a.png'], distanceField: { fieldType: 'msdf', distanceRange: 4 } },
      { image },
    );
    const stage = await open();
    addField(stage, { text: 'A' }, { font: 'Field', size: 40, color: RED });
    const picture = stage.snapshot();
    [0, RED, RED, 0].forEach((color, i) => expectPixel(picture, [1, 2, 33, 34][i], 18, color, 12));
  },
};

export async function runCheck(name, createStage) {
  let stage;
  await loadBlocks();
  try {
    const defaults = { width: 80, height: 50, backgroundColor: 0, resolution: 1 };
    await CHECKS[name](async (options) => (stage = await createStage({ ...defaults, ...options })));
  } finally {
    stage?.destroy();
  }
}
