// Checks of what shapes look like. They run in Node and in a page, on a white stage of 100 × 80.
import { BitmapData, JPEGEncoderOptions, PNGEncoderOptions, Rectangle } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { expectPixel, expectThat, expectValues, screenOf } from '../../render/checks/kit.js';
import { boxRecords, defineMorph, defineShape, jpegWithAlpha, lossless } from '../support/art-tags.js';
import { bytes, fixed, fixed8, place, rgba, sprite, swf, tag, u16 } from '../support/build-swf.js';

const [RED, GREEN, BLUE, BLACK, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0, 0xffffff];

/** Shows the character 1 of these tags, and gives a check of the picture's pixels: x, y and colour. */
async function show(stage, tags, placement = {}, { atRest = false, ...file } = {}) {
  const art = await loadSwf(swf([[tags, place(1, { id: 1, ...placement })]], file));
  const clip = stage.addChild(art.create());
  const picture = atRest ? stage.snapshot() : screenOf(stage);
  stage.removeChild(clip);
  expectThat(art.warnings.length === 0, `no warning, not ${art.warnings}`);
  const has = (pixels, tolerance = 2) =>
    pixels.forEach(([x, y, color]) => expectPixel(picture, x, y, color, tolerance));
  return Object.assign(has, { picture });
}

const filled = (fill, version = 4) =>
  defineShape(1, { version, fills: [fill], records: boxRecords(0, 0, 100, 80, { right: 1 }) });
const lined = (line, ...points) =>
  defineShape(1, { lines: [{ fill: BLACK, ...line }], records: [{ move: points[0], line: 1 }, ...points.slice(1)] });
const grey = (level) => [level, level, level];
/** The ink in a column, in pixels. */
const inkAt = ({ picture }, x) =>
  Array.from({ length: 80 }, (_, y) => 1 - (picture.getPixel(x, y) & 255) / 255).reduce((sum, each) => sum + each);
const expectNear = (value, wanted, slack) => expectThat(Math.abs(value - wanted) <= slack, `${wanted}, not ${value}`);

const BLACK_TO_WHITE = [
  [0, BLACK],
  [255, WHITE],
];
/** Red and green over blue and black, as a bitmap with the id 9. */
const FOUR_PIXELS = lossless(
  9,
  { width: 2, height: 2, format: 5 },
  [0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0],
);

/** A disc within the right one of two fills that meet along a slanted curve. */
const neighbours = (fills) =>
  defineShape(1, {
    fills,
    // prettier-ignore
    records: [
      { move: [31.3, 0], left: 2, right: 1 }, [60, 30, 22.7, 80],
      { left: 0 }, [0, 80], [0, 0], [31.3, 0],
      { right: 2 }, [100, 0], [100, 80], [22.7, 80],
      { move: [70.4, 22], left: 2, right: 3 }, [88, 22, 88, 40], [88, 58, 70.4, 58], [53, 58, 53, 40], [53, 22, 70.4, 22],
    ],
  });

/** None of the fills has any blue, so all of it is the stage's. */
const seamless =
  (fills, blue, slack, placement = {}) =>
  async (stage) => {
    const { picture } = await show(stage, [FOUR_PIXELS, neighbours(fills)], placement);
    const found = [...picture.getVector(new Rectangle(2, 2, 96, 76))].map((pixel) => pixel & 255);
    for (const level of [Math.min(...found), Math.max(...found)]) expectNear(level, blue, slack);
  };
const WARM = {
  gradient: 'radial',
  box: [0, 0, 100, 80],
  stops: [
    [0, RED],
    [255, GREEN],
  ],
};

function picturesOf(color, encoder) {
  const bitmap = new BitmapData(16, 8, true, color);
  return bitmap.encode(bitmap.rect, encoder);
}
const showBitmap = (stage, ...tags) => show(stage, [tags, filled({ bitmap: 9, matrix: { a: 5, d: 5 } })]);

/** A JPEG as its tables and the rest, each between a start and an end marker. */
function splitJpeg(jpeg) {
  const [tables, rest] = [[], []];
  let at = 2;
  for (let end; jpeg[at + 1] !== 0xda; at = end) {
    end = at + 2 + jpeg[at + 2] * 256 + jpeg[at + 3];
    ([0xdb, 0xc4].includes(jpeg[at + 1]) ? tables : rest).push(jpeg.subarray(at, end));
  }
  return [bytes(0xff, 0xd8, tables, 0xff, 0xd9), bytes(0xff, 0xd8, rest, jpeg.subarray(at))];
}

export const PICTURES = {
  async 'each version fills, and from the third with alpha'(stage) {
    for (const version of [1, 2, 3, 4]) {
      (await show(stage, filled([RED, 0.6], version)))([[50, 40, version < 3 ? RED : [255, 102, 102]]]);
    }
  },

  async 'a later style table lies over the lines of an earlier one'(stage) {
    const styles = { fills: [GREEN, BLUE] };
    const records = [...boxRecords(10, 10, 50, 50, { right: 1, line: 1 }), { left: 0, right: 0, line: 0, styles }];
    records.push(...boxRecords(40, 20, 40, 20, { right: 2 }));
    const has = await show(
      stage,
      defineShape(1, { version: 2, fills: [RED], lines: [{ width: 6, fill: BLACK }], records }),
    );
    has([
      [20, 30, RED],
      [60, 50, BLACK],
      [60, 30, BLUE],
      [45, 30, BLUE],
      [90, 30, WHITE],
    ]);
  },

  async 'a table may have more than 254 styles'(stage) {
    const fills = Array.from({ length: 300 }, (_, i) => i * 200);
    (await show(stage, defineShape(1, { version: 2, fills, records: boxRecords(0, 0, 50, 50, { right: 300 }) })))([
      [9, 9, 59800],
    ]);
  },

  async 'outlines that overlap make a hole, unless the shape asks for non-zero winding'(stage) {
    const records = [...boxRecords(0, 0, 60, 60, { right: 1 }), ...boxRecords(30, 30, 60, 40)];
    for (const nonZero of [false, true]) {
      (await show(stage, defineShape(1, { fills: [RED], records, nonZero })))([
        [45, 45, nonZero ? RED : WHITE],
        [80, 50, RED],
      ]);
    }
  },

  async 'an outline that does not close is closed by one line, in whatever order it comes'(stage) {
    const records = [{ move: [80, 10], right: 1 }, [80, 70], [10, 70], { move: [10, 10] }, [80, 10]];
    (await show(stage, defineShape(1, { fills: [RED], records })))([
      [20, 15, RED],
      [20, 60, RED],
      [70, 40, RED],
      [5, 40, WHITE],
    ]);
  },

  'no seam shows between colours': seamless([RED, GREEN, BLACK], 0, 4),
  'no seam shows between a gradient and a bitmap': seamless(
    [WARM, { bitmap: 9, matrix: { a: 200, d: 200 } }, WARM],
    0,
    4,
  ),
  'no seam shows between translucent fills': seamless(
    [RED, GREEN, BLACK].map((color) => [color, 0.8]),
    51,
    10,
  ),
  'no seam shows in a faded shape': seamless([RED, GREEN, BLACK], 64, 10, { tint: { multiply: [1, 1, 1, 0.75] } }),

  async 'the cure for seams does not show past a thin outline'(stage) {
    const records = [
      ...boxRecords(10, 10, 60, 40, { right: 2 }),
      ...boxRecords(10.2, 10.2, 59.6, 39.6, { left: 2, right: 1 }),
    ];
    (await show(stage, defineShape(1, { fills: [RED, BLACK], records })))([
      [40, 9, WHITE],
      [9, 30, WHITE],
      [40, 50, WHITE],
    ]);
  },

  async 'a linear gradient pads, reflects and repeats'(stage) {
    // From x = 20.5 to 60.5, so the pixel 70 is a quarter past its end. Flash reads the reserved mode as the first.
    for (const [spread, beyond] of [255, 191, 64, 255].entries()) {
      const has = await show(
        stage,
        filled({ gradient: 'linear', box: [20.5, 0, 40, 80], stops: BLACK_TO_WHITE, spread }),
      );
      has(
        [
          [30, 5, grey(64)],
          [70, 5, grey(beyond)],
        ],
        3,
      );
    }
  },

  async 'a gradient may mix in linear light'(stage) {
    const fill = { gradient: 'linear', box: [0.5, 0, 100, 80], stops: BLACK_TO_WHITE, linearRGB: true };
    (await show(stage, filled(fill)))([[50, 5, grey(188)]], 3);
  },

  async 'a radial gradient runs from its focus to its rim'(stage) {
    const fill = { gradient: 'radial', box: [10.5, 0.5, 80, 80], stops: BLACK_TO_WHITE };
    (await show(stage, filled(fill)))(
      [
        [50, 40, BLACK],
        [70, 40, grey(128)],
        [50, 10, grey(191)],
      ],
      4,
    );
    (await show(stage, filled({ ...fill, focus: 0.5 })))(
      [
        [70, 40, BLACK],
        [80, 40, grey(128)],
        [40, 40, grey(128)],
      ],
      4,
    );
  },

  async 'each stop has a 256th of the ramp, however they are crowded or ordered'(stage) {
    // The pixel x is at the ratio x.
    const stops = [
      [10, RED],
      [10, GREEN],
      [10, BLUE],
      [5, BLACK],
      [45, WHITE],
    ];
    const has = await show(stage, filled({ gradient: 'linear', box: [0.5, 0, 255, 80], stops }));
    has(
      [
        [9, 5, RED],
        [11, 5, GREEN],
        [12, 5, BLUE],
        [13, 5, grey(51)],
        [25, 5, grey(128)],
      ],
      24,
    );
  },

  async 'a gradient with no stops is black'(stage) {
    (await show(stage, filled({ gradient: 'linear', box: [0, 0, 9, 9], stops: [] })))([[50, 40, BLACK]]);
  },

  async 'a bitmap fill repeats or extends its edges, smoothed or not'(stage) {
    const matrix = { a: 20, d: 20, tx: 0.5, ty: 0.5 };
    for (const [repeat, smooth] of [
      [true, true],
      [true, false],
      [false, true],
      [false, false],
    ]) {
      const has = await show(stage, [FOUR_PIXELS, filled({ bitmap: 9, matrix, repeat, smooth })]);
      has(
        [
          [10, 10, RED],
          [10, 30, BLUE],
          [50, 10, repeat ? RED : GREEN],
          [15, 10, smooth ? [191, 64, 0] : RED],
        ],
        10,
      );
    }
    const old = await show(stage, [FOUR_PIXELS, filled({ bitmap: 9, matrix, smooth: true }, 1)], {}, { version: 7 });
    old([[15, 10, RED]]);
  },

  async 'an unsmoothed bitmap at half size shows the first of each two pixels'(stage) {
    for (const repeat of [false, true]) {
      (await show(stage, [FOUR_PIXELS, filled({ bitmap: 9, matrix: { a: 0.5, d: 0.5 }, repeat })]))([[0, 0, RED]]);
    }
  },

  async 'the bitmap 65535 is none'(stage) {
    const records = [...boxRecords(0, 0, 40, 40, { right: 1 }), ...boxRecords(50, 0, 40, 40, { right: 2 })];
    (await show(stage, defineShape(1, { fills: [{ bitmap: 65535 }, RED], records })))([
      [20, 20, WHITE],
      [70, 20, RED],
    ]);
  },

  async 'lines have their caps, which may differ at the two ends'(stage) {
    const reaches = { none: [WHITE, WHITE], round: [BLACK, WHITE], square: [BLACK, BLACK] };
    for (const [cap, endCap] of [
      ['none', 'none'],
      ['round', 'round'],
      ['square', 'square'],
      ['round', 'square'],
      ['square', 'none'],
    ]) {
      const has = await show(stage, lined({ width: 20, cap, endCap }, [30, 40], [70, 40]));
      has([
        [50, 40, BLACK],
        [22, 40, reaches[cap][0]],
        [21, 31, reaches[cap][1]],
      ]);
      has([
        [77, 40, reaches[endCap][0]],
        [78, 31, reaches[endCap][1]],
      ]);
    }
  },

  async 'lines have their joints'(stage) {
    const joints = [
      ['bevel', 3, WHITE, WHITE],
      ['round', 3, BLACK, WHITE],
      ['miter', 3, BLACK, BLACK],
      ['miter', 1, BLACK, WHITE],
    ];
    for (const [join, miter, near, far] of joints) {
      const has = await show(stage, lined({ width: 30, join, miter }, [20, 30], [60, 30], [60, 70]));
      has([
        [68, 21, near],
        [73, 16, far],
      ]);
    }
  },

  async 'a line that comes back is joined there, unless it says not to close'(stage) {
    for (const noClose of [false, true]) {
      const has = await show(
        stage,
        lined({ width: 10, join: 'miter', cap: 'none', noClose }, [20, 20], [60, 20], [20, 60], [20, 20]),
      );
      has([[17, 17, noClose ? WHITE : BLACK]]);
    }
  },

  async 'a line of no length is a dot'(stage) {
    (await show(stage, lined({ width: 10 }, [20, 20], [20, 20])))([
      [20, 20, BLACK],
      [27, 20, WHITE],
    ]);
  },

  async 'a line scales as its flags say, and is never under a pixel'(stage) {
    const inkOf = async (line, matrix) => inkAt(await show(stage, lined(line, [0, 10], [40, 10]), { matrix }), 5);
    expectNear(await inkOf({ width: 4 }, { a: 2, d: 3 }), 12, 0.3);
    expectNear(await inkOf({ width: 4, noHScale: true, noVScale: true }, { a: 2, d: 3 }), 4, 0.3);
    expectNear(await inkOf({ width: 4, noVScale: true }, { a: 2, d: 3 }), 8, 0.3);
    expectNear(await inkOf({ width: 4, noHScale: true }, { a: 2, d: 3 }), 12, 0.3);
    expectNear(await inkOf({ width: 0.05 }, { a: 3, d: 3 }), 1, 0.1);
    expectNear(await inkOf({ width: 2 }, { a: 0.25, d: 0.25 }), 1, 0.1);
  },

  async 'a hinted line lies on whole pixels'(stage) {
    const has = await show(stage, lined({ width: 1, hinted: true }, [10, 20.2], [60, 20.2]), {}, { atRest: true });
    has([
      [30, 19, WHITE],
      [30, 20, BLACK],
      [30, 21, WHITE],
    ]);
  },

  async 'a line may have a gradient or a bitmap'(stage) {
    const gradient = { gradient: 'linear', box: [0.5, 0, 100, 80], stops: BLACK_TO_WHITE };
    (await show(stage, lined({ width: 10, fill: gradient }, [0, 30], [100, 30])))(
      [
        [25, 30, grey(64)],
        [25, 40, WHITE],
      ],
      3,
    );
    const fill = { bitmap: 9, matrix: { a: 20, d: 20 } };
    (await show(stage, [FOUR_PIXELS, lined({ width: 10, fill }, [0, 20], [100, 20])]))([
      [9, 17, RED],
      [9, 22, BLUE],
    ]);
  },

  async 'a morph mixes its edges, colours and widths'(stage) {
    const start = {
      fills: [RED],
      lines: [{ width: 2, fill: BLACK }],
      records: boxRecords(10, 10, 20, 20, { right: 1, line: 1 }),
    };
    // Its lower edge bends, and at the end hangs 20 pixels down.
    const records = [{ move: [50, 10] }, [90, 10], [90, 50], [70, 90, 50, 50], [50, 10]];
    const end = { fills: [BLUE], lines: [{ width: 10, fill: GREEN }], records };
    for (const version of [1, 2]) {
      const has = await show(stage, defineMorph(1, start, end, version), { ratio: 32768 });
      const [fill, line] = [
        [127, 0, 128],
        [0, 128, 0],
      ];
      has([
        [26, 25, WHITE],
        [27, 25, line],
        [32, 25, line],
        [33, 25, fill],
        [45, 45, fill],
        [45, 51, line],
        [45, 54, WHITE],
      ]);
      (await show(stage, defineMorph(1, start, end, version), { ratio: 65535 }))([
        [70, 60, BLUE],
        [20, 20, WHITE],
      ]);
    }
  },

  async 'a morph mixes gradients and the places of bitmaps'(stage) {
    const morph = (...fills) =>
      defineMorph(
        1,
        ...fills.map((fill, i) => ({ fills: [fill], records: boxRecords(0, 0, 100, 80, i ? {} : { right: 1 }) })),
      );
    const from = { gradient: 'radial', box: [0.5, 0.5, 80, 80], stops: BLACK_TO_WHITE, focus: 0 };
    const to = {
      gradient: 'radial',
      box: [20.5, 0.5, 80, 80],
      stops: [
        [0, RED],
        [255, WHITE],
      ],
      focus: 1,
    };
    (await show(stage, morph(from, to), { ratio: 32768 }))(
      [
        [70, 40, [128, 0, 0]],
        [40, 40, [191, 128, 128]],
      ],
      4,
    );
    const tiles = [10, 50].map((a) => ({ bitmap: 9, matrix: { a, d: 80 } }));
    (await show(stage, [FOUR_PIXELS, morph(...tiles)], { ratio: 32768 }))([
      [28, 9, RED],
      [32, 9, GREEN],
    ]);
  },

  async 'a JPEG is read with shared tables, with the stray markers of old files, and with no end'(stage) {
    const jpeg = picturesOf(0xff3060c0, new JPEGEncoderOptions(95));
    const [tables, rest] = splitJpeg(jpeg);
    const files = [
      tag(21, u16(9), jpeg),
      [tag(8, tables), tag(6, u16(9), rest)],
      [tag(8), tag(6, u16(9), jpeg)],
      [tag(8, 0xff, 0xd9, 0xff, 0xd8, tables), tag(6, u16(9), 0xff, 0xd9, 0xff, 0xd8, rest)],
      tag(21, u16(9), 0xff, 0xd9, 0xff, 0xd8, jpeg),
      tag(21, u16(9), tables, rest),
      tag(21, u16(9), jpeg.subarray(0, -2)),
      jpegWithAlpha(9, jpeg, null),
    ];
    for (const tags of files) (await showBitmap(stage, tags))([[20, 20, 0x3060c0]], 4);
  },

  async 'a JPEG is not turned as its EXIF data says'(stage) {
    const jpeg = picturesOf(0xff000000, new JPEGEncoderOptions(95));
    // prettier-ignore
    const exif = [0xff, 0xe1, 0, 34, 69, 120, 105, 102, 0, 0, 77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0];
    const alpha = Array.from({ length: 128 }, (_, i) => (i % 16 < 8 ? 255 : 0));
    const has = await showBitmap(stage, jpegWithAlpha(9, bytes(0xff, 0xd8, exif, jpeg.subarray(2)), alpha));
    has([
      [5, 7, BLACK],
      [5, 12, BLACK],
      [60, 2, WHITE],
    ]);
  },

  async 'a JPEG with alpha is premultiplied already, and no brighter than its alpha'(stage) {
    const jpeg = picturesOf(0xff640000, new JPEGEncoderOptions(95));
    const alpha = Array.from({ length: 128 }, (_, i) => [255, 128, 50, 0][(i % 16) >> 2]);
    for (const deblocked of [false, true]) {
      const has = await showBitmap(stage, jpegWithAlpha(9, jpeg, alpha, deblocked));
      has(
        [
          [10, 9, [100, 0, 0]],
          [30, 9, [227, 127, 127]],
          [50, 9, [255, 205, 205]],
          [70, 9, WHITE],
        ],
        4,
      );
    }
  },

  async 'a JPEG tag may hold a PNG or a GIF, whose alpha is its own'(stage) {
    const png = picturesOf(0x80ff0000, new PNGEncoderOptions());
    (await showBitmap(stage, tag(21, u16(9), png)))([[20, 20, [255, 127, 127]]]);
    (await showBitmap(stage, jpegWithAlpha(9, png, new Uint8Array(128))))([[20, 20, [255, 127, 127]]]);
    // One blue pixel.
    const gif = bytes(
      [71, 73, 70, 56, 57, 97],
      u16(1),
      u16(1),
      [128, 0, 0, 0, 0, 255, 0, 0, 0, 44, 0, 0, 0, 0],
      u16(1),
      u16(1),
      [0, 2, 2, 68, 1, 0, 59],
    );
    (await showBitmap(stage, tag(21, u16(9), gif)))([[2, 2, BLUE]]);
  },

  async 'a filtered clip has the corner of its bounds on a whole pixel'(stage) {
    const box = defineShape(2, { fills: [BLACK], records: boxRecords(10.4, 10.4, 20, 20, { right: 1 }) });
    const clip = sprite(1, [[place(1, { id: 2 })]]);
    const has = await show(stage, [box, clip], { cache: true, matrix: { tx: 0.3 } });
    has([
      [10, 20, WHITE],
      [11, 20, BLACK],
      [30, 20, BLACK],
      [31, 20, WHITE],
      [20, 9, WHITE],
      [20, 10, BLACK],
    ]);
    expectValues(has.picture.getColorBoundsRect(WHITE, WHITE, false), { width: 20, height: 20 });
  },

  async 'that corner allows for the filters of what is inside'(stage) {
    const box = defineShape(3, { fills: [BLACK], records: boxRecords(10, 10, 20, 20, { right: 1 }) });
    // A clear glow of 4.25 pixels in one pass puts the corner at 5.75, so the box moves on by a quarter of a pixel.
    const glow = [2, rgba(0, 0), fixed(4.25), fixed(4.25), fixed8(1), 0x21];
    const inner = sprite(2, [[place(1, { id: 3 })]]);
    const outer = sprite(1, [[place(1, { id: 2, filters: [glow] }), place(2, { id: 3, matrix: { tx: 40 } })]]);
    (await show(stage, [box, inner, outer], { cache: true }))(
      [
        [50, 20, grey(64)],
        [70, 20, grey(191)],
      ],
      4,
    );
  },
};

export async function checkPicture(name, createStage) {
  const stage = await createStage({ width: 100, height: 80, backgroundColor: WHITE, resolution: 1 });
  try {
    await PICTURES[name](stage);
  } finally {
    stage.destroy();
  }
}
