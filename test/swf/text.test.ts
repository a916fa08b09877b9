import { library, LoadError, TextField, TextFormat } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { blockFont } from '../assets/art/block-font.js';
import { searchLength } from '../support/length.js';
import { boxOf } from '../text/bitmap-font.js';
import { bytes, exportAssets, place, string, swf, symbolClass, tag, u16 } from './support/build-swf.js';
import { A, B, editText, font, SPACE, staticText } from './support/text-tags.js';

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];
afterEach(() => {
  vi.restoreAllMocks();
  library.clear();
});

/** Shows character 9 at (10, 10). */
async function show(tags, parts?, matrix = { tx: 10, ty: 10 }) {
  const art = await loadSwf(swf([[tags, place(1, { id: 9, name: 'label', matrix })]], parts));
  const stage = createTestStage({ width: 100, height: 70, backgroundColor: 0x808080, portableFonts: true });
  const label = stage.addChild(art.create()).getChildAt(0);
  return { art, stage, label, box: (color) => boxOf(stage.snapshot(), color) };
}
const showField = (given, tags = [font(1)], parts?) => show([tags, editText(9, given)], parts);
const widthIn = (name, format = {}) => new TextFormat({ font: name, size: 16, ...format }).getTextExtent('A').width;

const FONTS = [1, 2, 3].flatMap((version) => [true, false].map((wide) => ({ version, wide })));

describe('static text', () => {
  const runs = [
    {
      font: 1,
      size: 16,
      color: RED,
      x: 1,
      y: 12,
      glyphs: [
        [A, 9],
        [SPACE, 3],
        [A, 10],
      ],
    },
    { color: GREEN, glyphs: [[B, 5]] },
    { font: 1, size: 32, color: BLUE, alpha: 0.5, x: -3, y: 30, glyphs: [[B, 0]] },
  ];

  test.each(FONTS)('runs keep what the one before set, in %o', async (kind) => {
    const { box, art } = await show([font(1, kind), staticText(9, runs)]);
    expect([RED, GREEN, BLUE].map(box)).toEqual([
      [11, 10, 20, 12],
      [33, 18, 4, 4],
      [7, 32, 8, 8],
    ]);
    expect(art.warnings).toEqual([]);
  });

  test('has a matrix and alpha of its own, and contours that overlap make no hole', async () => {
    const { stage, box } = await show([font(1), staticText(9, runs, { withAlpha: true, place: { a: 2, tx: 5 } })]);
    expect(box(RED)).toEqual([17, 10, 40, 12]);
    const middle = stage.snapshot().getPixel(17, 36);
    expect([middle >> 16, middle & 255].map((level) => Math.round(level / 4))).toEqual([16, 48]);
  });

  test('is hit on its letters, or anywhere in its box if it is smoothed for readability', async () => {
    const hits = async (...more) => {
      const { label } = await show([font(1), staticText(9, runs), more]);
      return [label.width, label.hitTestPoint(12, 12, true), label.hitTestPoint(21, 12, true)];
    };
    expect(await hits()).toEqual([60, true, false]);
    expect(await hits(tag(74, u16(9), 0x48, Array(9).fill(0)))).toEqual([60, true, true]);
  });

  test('without its font is named in a warning', async () => {
    const { art, box } = await show([staticText(9, runs)]);
    expect(box(RED)[2]).toBe(0);
    expect(art.warnings).toEqual([expect.stringMatching(/"label": text is left out.*font 1/)]);
  });
});

describe('a field', () => {
  test.each(FONTS.slice(2))('shows what a game sets in the embedded glyphs of %o', async (kind) => {
    const { label, box } = await showField({ text: 'B' }, [font(1, kind)]);
    expect(label).toBeInstanceOf(TextField);
    expect(box(RED)).toEqual([10, 18, 4, 4]);
    label.text = 'A AB';
    expect([box(RED), label.textWidth, label.textHeight]).toEqual([[10, 10, 28, 12], 30, 16]);
    label.setTextFormat({ kerning: true });
    expect(label.textWidth).toBe(28);
  });

  test.each(FONTS.slice(0, 2))('spaces the glyphs of %o, which has no measures, by their ink', async (kind) => {
    const { label } = await showField({ text: 'A B' }, [font(1, kind)]);
    expect(label.textWidth).toBe(8.5 + 4 + 4.5);
  });

  test('cuts each advance to twentieths of a pixel', async () => {
    // 0.625 ems of 11.1 pixels are 6.9375.
    expect((await showField({ text: 'AAAA', size: 11.1 })).label.textWidth).toBe(27.6);
  });

  test('is placed and sized by its box, which need not start at its origin', async () => {
    const { label, box } = await showField({ text: 'A', box: [5, 7, 40, 20] });
    expect([label.x, label.y, label.width, label.height, label.transform.matrix.tx]).toEqual([15, 17, 40, 20, 10]);
    Object.assign(label, { x: 20.05, y: 30 });
    expect([label.x, label.y]).toEqual([20.05, 30]);
    Object.assign(label, { x: 20, autoSize: 'right' });
    expect([label.x, label.width, box(RED)]).toEqual([46, 14, [48, 32, 8, 12]]);
    label.autoSize = 'none';
    expect([label.x, label.height, box(RED)]).toEqual([46, 20, [48, 32, 8, 12]]);
  });

  test('has its margins, indent, leading and alignment', async () => {
    const layout = { left: 3, right: 5, indent: 4, leading: 2 };
    const starts = async (align, parts?) => {
      const { label } = await showField(
        { text: 'AA AA AA \rA', wordWrap: true, multiline: true, layout: { ...layout, align } },
        undefined,
        parts,
      );
      expect([label.getLineText(0), label.textHeight]).toEqual(['AA AA ', 52]);
      return [0, 1].map((line) => label.getLineMetrics(line).x - 2);
    };
    expect(await starts(0)).toEqual([7, 3]);
    expect(await starts(1)).toEqual([11, 35]);
    expect(await starts(2)).toEqual([9, 19]);
    // The spaces at the end count.
    expect(await starts(1, { version: 7 })).toEqual([7, 31]);
  });

  test("has Flash's tabs and underline, and no indent past its edge", async () => {
    const { label, box } = await showField({ text: 'A\tA', layout: { indent: -5 } });
    expect([label.getLineMetrics(0).x, label.textWidth]).toEqual([2, 53.2]);
    Object.assign(label, { text: 'A\t\tA' }).setTextFormat({ tabStops: [20], underline: true });
    expect([label.textWidth, box(RED)]).toEqual([30, [10, 10, 30, 15]]);
  });

  test("reads HTML, with the file's faces by name and style", async () => {
    const tags = [font(1), font(2, { bold: true, stretch: 2 }), font(3, { name: 'Other', italic: true, stretch: 3 })];
    const text = '<p align="right"><b>A</b><i>A</i><font face="other" color="#00ff00" size="8.9">A</font></p>';
    const { label, box } = await showField({ text, html: true }, tags);
    expect([label.text, label.textWidth, box(GREEN)]).toEqual(['AAA', 45, [55, 16, 4, 6]]);
  });

  test('of input takes typing, up to its limit, and hides a password', async () => {
    const { stage, label } = await showField({ readOnly: false, password: true, maxChars: 2 });
    stage.click('label');
    stage.typeText('ABA');
    expect([label.type, label.text, label.textWidth]).toEqual(['input', 'AB', 6]);
  });

  test('with a border is white, on whole pixels, and keeps its text out of the gutters', async () => {
    const { box } = await show(
      [font(1), editText(9, { border: true, box: [0, 0, 20, 30] })],
      {},
      { tx: 10.5, ty: 10.5 },
    );
    expect([box(0), box(0xffffff)]).toEqual([
      [10, 10, 21, 31],
      [11, 11, 19, 29],
    ]);
    expect((await showField({ text: 'AAA', box: [0, 0, 20, 30] })).box(RED)).toEqual([12, 12, 16, 12]);
  });

  test('may fit its text', async () => {
    const { label } = await showField({ text: 'A', autoSize: true, noSelect: true });
    label.text = 'AAA';
    expect([label.x, label.width, label.height, label.selectable]).toEqual([8, 34, 20, false]);
  });

  test("without embedFonts uses the device's", async () => {
    const { label } = await showField({ text: 'A', embed: false, size: 20 }, [font(1, { name: 'Courier New' })]);
    expect(label.textWidth).toBeCloseTo(12, 0);
    label.embedFonts = true;
    expect(label.textWidth).toBe(12.5);
  });

  test('names what it cannot do', async () => {
    const given = { text: 'A<img src="a">', html: true, variable: 'score' };
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { art, label } = await showField(given, [font(1, { name: '_sans', glyphs: [] })]);
    expect(label.textWidth).toBeCloseTo(10.7, 1);
    expect(art.warnings).toEqual(
      [/variable "score"/, /images/, /lacks the glyphs.*"_sans"/].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('keeps its own font when another file has one of that name', async () => {
    const fields = [await showField({ text: 'A' }), await showField({ text: 'A' }, [font(1, { stretch: 2 })])];
    expect(fields.map(({ label }) => label.textWidth)).toEqual([10, 20]);
  });
});

describe('fonts in the library', () => {
  test('are those that are exported, by either name, and serve other files', async () => {
    const tags = [
      font(1, { name: 'Real Name' }),
      font(2, { name: '_sans', stretch: 2 }),
      symbolClass({ 'fonts.Title': 1 }),
    ];
    const { art } = await showField({}, tags);
    expect(widthIn('Real Name')).toBeCloseTo(10.7, 1);
    art.addToLibrary();
    expect(['Real Name', 'fonts.Title', '_sans'].map((name) => widthIn(name))).toEqual([10, 10, 10.7]);
    expect((await showField({ text: 'A', font: 0, fontClass: 'fonts.Title' }, [])).label.textWidth).toBe(10);
    expect((await showField({ text: 'A', embed: false }, [font(1, { name: 'Real Name' })])).label.textWidth).toBe(10.7);
  });

  test('include OpenType ones', async () => {
    const openType = (id, name) => tag(91, u16(id), 4, string(name), blockFont(3));
    const { art, stage } = await showField({}, [
      font(1),
      openType(2, 'Open'),
      openType(3, 'Shut'),
      exportAssets({ Mine: 2 }),
    ]);
    art.addToLibrary();
    await stage.advanceAsync(0);
    expect([widthIn('Open'), widthIn('Mine'), widthIn('Shut')]).toEqual([48, 48, 10.7]);
    expect(art.warnings).toEqual([expect.stringMatching(/character 3: its font is for TLF/)]);
  });
});

test('a glyph past the limit is left out with a warning', async () => {
  const glyphs = [{ code: 65, advance: 640, boxes: Array(4500).fill([0, -1, 1, 1]) }];
  const { art, box } = await showField({ text: 'A' }, [font(1, { glyphs, version: 2 })]);
  expect(box(RED)[2]).toBe(0);
  expect(art.warnings).toEqual([expect.stringMatching(/a glyph is left out.*limit of 65536/)]);
});

test('damaged text gives a LoadError, a warning or a picture, and nothing else', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const random = seededRandom('text');
  const runs = [
    {
      font: 2,
      size: 16,
      color: RED,
      y: 12,
      glyphs: [
        [A, 9],
        [B, 3],
      ],
    },
  ];
  const field = editText(9, { text: '<b>A</b> B', html: true, wordWrap: true, border: true, layout: { align: 2 } });
  const clean = bytes(font(1), font(2, { version: 1 }), staticText(8, runs), field, exportAssets({ Damaged: 1 }));
  const stage = createTestStage({ width: 40, height: 30, portableFonts: true });
  let warned = 0;
  for (let round = 0; round < searchLength(30, 300); round++) {
    const tags = clean.slice();
    for (let i = 0; i < 3; i++) tags[Math.floor(random() * tags.length)] = Math.floor(256 * random());
    const art = await loadSwf(swf([[tags, place(1, { id: 8 }), place(2, { id: 9 })]])).catch((error) => {
      expect(error).toBeInstanceOf(LoadError);
    });
    if (!art) continue;
    const clip = stage.addChild(art.addToLibrary().create());
    stage.snapshot();
    expect(clip.width).not.toBeNaN();
    stage.removeChild(clip);
    warned += art.warnings.length;
  }
  expect(warned).toBeGreaterThan(0);
});
