import { Key, loadFont, TextFormat } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { blockFont } from '../assets/art/block-font.js';
import { searchLength } from '../support/length.js';
import { CHECKS, runCheck } from './bitmap-font-checks.js';
import { addField, boxOf, FONT, loadBlocks } from './bitmap-font.js';

await loadBlocks();
afterEach(() => vi.restoreAllMocks());

const make = (properties, format?) =>
  addField(createTestStage({ width: 120, height: 60, backgroundColor: 0 }), properties, format);
const linesOf = (field) => Array.from({ length: field.numLines }, (_, i) => field.getLineText(i));
const widthOf = (text, format = {}) =>
  new TextFormat({ font: 'Blocks', size: 10, ...format }).getTextExtent(text).width;

test.each(Object.keys(CHECKS))('%s', (name) => runCheck(name, createTestStage));

test('measures are those of the file, scaled by the size', () => {
  const field = make({ text: 'AV😀\nB', autoSize: 'left' }, { size: 15, leading: 1 });
  expect(field.getLineMetrics(0)).toMatchObject({ width: 45, ascent: 13.5, descent: 4.5, height: 19 });
  expect([field.width, field.height]).toEqual([49, 41]);
});

test('kerning and letter spacing add up', () => {
  expect(widthOf('AV')).toBe(18);
  expect(widthOf('AV', { kerning: true })).toBe(15);
  expect(widthOf('AV', { kerning: true, letterSpacing: 2 })).toBe(19);
  expect(widthOf('😀A', { kerning: true })).toBe(26);
});

test('runs kern with each other only in one font and size', () => {
  expect(make({ htmlText: '<u>😀</u>A<font color="#ff0000">V</font>' }, { kerning: true }).textWidth).toBe(31);
  expect(make({ htmlText: 'A<font size="20">V</font>' }, { kerning: true }).textWidth).toBe(26);
});

test('a line breaks by the kerning that it is drawn with, across spaces and within a cut word', () => {
  const wrapped = (text, room) => linesOf(make({ text, wordWrap: true, width: room + 4 }, { kerning: true }));
  expect(wrapped('A AV', 27)).toEqual(['A AV']);
  expect(wrapped('A AV', 26)).toEqual(['A ', 'AV']);
  expect(wrapped('AVAVAV', 30)).toEqual(['AVAV', 'AV']);
});

test('a word that is wider than the field adds no blank line', () => {
  const wrapped = (text, width) => linesOf(make({ text, wordWrap: true, width }));
  expect(wrapped('AAA V', 24)).toEqual(['AA', 'A ', 'V']);
  expect(wrapped('A 😀😀', 6)).toEqual(['A ', '😀', '😀']);
});

test('every wrapped line fits, and the next word would not', () => {
  const random = seededRandom('bitmap font');
  const pick = (list) => list[Math.floor(random() * list.length)];
  const advances = Object.fromEntries(FONT.chars.map(({ id, xadvance }) => [String.fromCodePoint(id), xadvance]));
  const kerning = { AV: -3, ' A': -2, 'A ': -1 };
  const measure = (text) =>
    [...text].reduce((sum, letter, i) => sum + advances[letter] + (kerning[text.slice(i, i + 2)] ?? 0), 0);
  const field = make({ wordWrap: true }, { kerning: true });
  for (let round = 0; round < searchLength(40, 1000); round++) {
    const room = 30 + Math.floor(60 * random());
    const text = Array.from({ length: 12 }, () => pick(['A', 'AV', 'VA', 'BAV', 'AVA'])).join(' ');
    const lines = linesOf(Object.assign(field, { text, width: room + 4 }));
    lines.forEach((line, i) => {
      expect(field.getLineMetrics(i).width).toBe(measure(line.trimEnd()));
      expect(measure(line.trimEnd())).toBeLessThanOrEqual(room);
      if (lines[i + 1]) expect(measure(line + lines[i + 1].split(' ')[0])).toBeGreaterThan(room);
    });
  }
});

test('characters are found, and typed between, where they are drawn', () => {
  const field = make({ text: 'AV😀', type: 'input', x: 10 }, { kerning: true });
  expect([0, 1, 2].map((i) => field.getCharBoundaries(i).x)).toEqual([2, 9, 17]);
  expect([8, 9, 28, 30].map((x) => field.getCharIndexAtPoint(x, 5))).toEqual([0, 1, 2, -1]);
  field.stage.click(20, 5);
  field.stage.typeText('B');
  field.stage.pressKey(Key.END);
  field.stage.pressKey(Key.BACKSPACE);
  expect([field.text, field.textWidth]).toEqual(['ABV', 24]);
});

test('a missing character is named once, and takes no room unless the font has a glyph for those', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect([widthOf('AéA'), widthOf('éé'), widthOf('A\u200d\ufe0f\xa0')]).toEqual([20, 0, 15]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"Blocks" has no glyph for "é" (U+00E9)')]]);
  await loadBlocks('Boxed', { chars: [FONT.chars[1], { ...FONT.chars[2], id: -1 }] });
  const field = make({ text: '🦊' }, { font: 'Boxed' });
  expect([field.textWidth, boxOf(field.stage.snapshot(), 0xffffff)]).toEqual([8, [2, 7, 4, 4]]);
  expect(widthOf(' ', { font: 'Boxed' })).toBe(3);
});

test('a family has a file for each face, and text on show takes the newest', async () => {
  const field = make({ text: 'A' }, { font: 'Nothing, faces', bold: true });
  const sized = (size) => ({ info: { size } });
  await loadBlocks('Faces');
  expect(field.textWidth).toBe(10);
  await loadBlocks('Faces', sized(5), { bold: true });
  await loadBlocks('Faces', sized(-20));
  expect([field.textWidth, widthOf('A', { font: 'Faces' }), widthOf('A', { font: 'Faces', italic: true })]).toEqual([
    20, 5, 5,
  ]);
  await loadFont('Faces', blockFont(3), { bold: true });
  expect(field.textWidth).toBe(30);
});

test('it shares a baseline with other fonts', async () => {
  await loadFont('Block', blockFont());
  const field = make({ htmlText: 'V<font face="Block" size="20" color="#ff0000">A</font>' });
  const picture = field.stage.snapshot();
  expect([boxOf(picture, 0xffffff), boxOf(picture, 0xff0000)]).toEqual([
    [2, 18, 4, 4],
    [10, 2, 20, 20],
  ]);
});
