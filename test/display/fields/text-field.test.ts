import { Key, loadFont, TextField, TextFormat, TextLineMetrics } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockFont } from '../../assets/art/block-font.js';

// At size 10, each A is a 10-pixel square and 20 pixels wide. A field has a gutter of 2 pixels.
await loadFont('Block', blockFont());

function field(properties = {}, format = {}) {
  const stage = createTestStage({ width: 200, height: 100 });
  const text = stage.addChild(new TextField());
  text.defaultTextFormat = Object.assign(new TextFormat('Block', 10), format);
  const ink = () => {
    const { x, y, width, height } = stage.snapshot().getColorBoundsRect(0x80, 0);
    return [x, y, width, height];
  };
  return { stage, text: Object.assign(text, properties), ink };
}

test.each([
  ['left', 2],
  ['center', 30],
  ['right', 58],
])('text aligned %s starts at %s', (align, x) => {
  expect(field({ text: 'AA' }, { align }).ink()).toEqual([x, 2, 30, 10]);
});

test.each([
  ['left', 0],
  ['center', 28],
  ['right', 56],
])('autoSize %s fits the box, whose left edge is then %s', (autoSize, x) => {
  const { text } = field({ autoSize, text: 'AA' });
  expect([text.x, text.width, text.height].map(Math.round)).toEqual([x, 44, 14]);
});

test('text is cut at the box, or wraps, and lines are spaced by the leading', () => {
  expect(field({ width: 50, text: 'AAAAA' }).ink()[2]).toBeLessThanOrEqual(48);
  const { text, ink } = field({ width: 50, wordWrap: true, text: 'AAAAA' }, { leading: 5 });
  expect([text.numLines, text.getLineText(2), ink()]).toEqual([3, 'A', [2, 2, 30, 40]]);
});

test('wrapping breaks between words, loses no character and overruns no line', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcW'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 20 }), (words) => {
      const { text } = field({ wordWrap: true, text: words.join(' ') }, { font: '_sans', size: 12 });
      const lines = Array.from({ length: text.numLines }, (_, i) => text.getLineText(i));
      expect(lines.join('')).toBe(words.join(' '));
      expect(lines.flatMap((line) => line.trim().split(' '))).toEqual(words);
      expect(text.textWidth).toBeLessThanOrEqual(96);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('any line ending is one break, and a tall text scrolls', () => {
  const { text } = field({ multiline: true, height: 25, text: 'A\r\nA\nA\rAA' });
  expect([text.numLines, text.maxScrollV]).toEqual([4, 3]);
  text.scrollV = 99;
  expect([text.scrollV, text.bottomScrollV]).toEqual([3, 4]);
});

test('a range takes its own format, by setTextFormat or by htmlText', () => {
  const formatted = field({ text: 'AA' });
  formatted.text.setTextFormat({ color: 0xff0000 }, 1, 2);
  for (const { stage, text } of [formatted, field({ htmlText: 'A<font color="#ff0000">A</font>' })]) {
    expect([stage.snapshot().getPixel(5, 5), stage.snapshot().getPixel(25, 5)]).toEqual([0, 0xff0000]);
    expect([text.getTextFormat().color, text.getTextFormat().size]).toEqual([null, 10]);
  }
});

test('text stays text through htmlText, and any markup is read without an error', () => {
  const unit = fc.constantFrom('<', '>', '&', '"', 'b', '/', '<b>', '</p>', '<font size=', '&#', 'amp;', '😀', '9');
  fc.assert(
    fc.property(fc.string({ unit }), (source) => {
      const { text } = field({ text: source });
      expect(field({ htmlText: text.htmlText }).text.text).toBe(source);
      expect(field({ htmlText: source }).text.length).toBeLessThanOrEqual(source.length);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('an input field takes what is typed, within restrict and maxChars', () => {
  const { stage, text } = field({ type: 'input', restrict: '0-9', maxChars: 3 });
  let changes = 0;
  text.onChanged = () => changes++;
  stage.typeText('9');
  stage.click(10, 10);
  stage.typeText('1a234');
  expect([text.text, changes]).toEqual(['123', 3]);
  stage.pressKey(Key.LEFT);
  stage.pressKey(Key.BACKSPACE);
  expect([text.text, text.caretIndex]).toEqual(['13', 1]);
});

test('a click places the caret, and a drag selects', () => {
  const { stage, text } = field({ type: 'input', text: 'AAAA' });
  stage.click(24, 6);
  expect(text.caretIndex).toBe(1);
  stage.advanceTime(1000);
  stage.drag(24, 6, 60, 6);
  stage.typeText('x');
  expect(text.text).toBe('AxA');
});

test("a TextFormat takes Flash's arguments or an object", () => {
  const positional = new TextFormat('Block', 9, 1, true, false, true, 'u', 't', 'right', 2, 3, 4, 5);
  const named = { font: 'Block', size: 9, color: 1, bold: true, italic: false, underline: true, url: 'u', target: 't' };
  const layout = { align: 'right', leftMargin: 2, rightMargin: 3, indent: 4, leading: 5 };
  expect(positional).toMatchObject({ ...named, ...layout, bullet: null });
  expect(new TextFormat({ ...named, ...layout })).toEqual(positional);
});

test("a line's metrics are a TextLineMetrics", () => {
  const metrics = field({ text: 'AA' }).text.getLineMetrics(0);
  expect(metrics).toBeInstanceOf(TextLineMetrics);
  expect([metrics.width, metrics.ascent, metrics.descent].map((value) => Math.abs(Math.round(value)))).toEqual([
    40, 10, 0,
  ]);
});

test('a bad format is refused by name, and leaves the field as it was', () => {
  const { text } = field({ text: 'A' });
  expect(() => text.setTextFormat({ align: 'middle' })).toThrow(/got "middle"/);
  expect(() => text.setTextFormat({ bold: true }, 0, 5)).toThrow(RangeError);
  expect(text.getTextFormat()).toMatchObject({ align: 'left', bold: false });
});
