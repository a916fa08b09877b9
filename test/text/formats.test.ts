import { Key, TextField, TextFormat } from 'clipstage';
import { expect, test } from 'vitest';
import { blockField } from './block-field.js';

test('an empty font name leaves the font as it was', () => {
  const { field } = blockField({ text: 'A' });
  field.setTextFormat(new TextFormat('', 16));
  field.defaultTextFormat = new TextFormat('', 16);
  expect([field.getTextFormat(), field.defaultTextFormat]).toMatchObject(Array(2).fill({ font: 'Block', size: 16 }));
});

test.each(['left', 'center', 'right'])('measures are in twips, and autoSize %s adds just the gutters', (autoSize) => {
  for (const text of ['H', 'Hello', 'Hello\nWorld!']) {
    const field = Object.assign(new TextField(), { autoSize, text });
    const { textWidth, textHeight } = field;
    for (const value of [textWidth, textHeight, field.x, ...Object.values(field.getLineMetrics(0))]) {
      expect(value * 20).toBeCloseTo(Math.round(value * 20), 9);
    }
    expect([field.width - textWidth, field.height - textHeight]).toEqual([expect.closeTo(4, 9), expect.closeTo(4, 9)]);
  }
});

test('getTextExtent measures text without a field', () => {
  const format = new TextFormat('Block', 10);
  expect(format.getTextExtent('AAA')).toMatchObject({ width: 60, height: 10, textFieldWidth: 64, textFieldHeight: 14 });
  expect(format.getTextExtent('AAA', 50)).toMatchObject({ width: 40, height: 20, textFieldWidth: 50 });
});

test('the paragraph methods take the index past the end, as Flash does', () => {
  const { field } = blockField({ text: 'AA\nAAA' });
  const paragraphs = [2, 3, 6, 7].map((i) => [field.getFirstCharInParagraph(i), field.getParagraphLength(i)]);
  expect(paragraphs.join(' ')).toBe('0,3 3,3 3,4 -1,-1');
});

test('the cursor is a hand over a link alone, wherever the text has scrolled', () => {
  const { stage, field } = blockField({ multiline: true, height: 14, htmlText: 'AA<br>A<a href="event:x">A</a>' });
  const isHand = (x) => (stage.mouseMove(x, 6), stage.shownCursor === 'pointer');
  expect(isHand(30)).toBe(false);
  field.scrollV = 2;
  expect([10, 30, 50].map(isHand)).toEqual([false, true, false]);
});

function typeIn(properties, typed) {
  const { stage, field } = blockField({ type: 'input', ...properties });
  stage.focus = field;
  stage.typeText(typed);
  const command = (keyCode, ...modifiers) => {
    for (const key of [Key.CONTROL, ...modifiers]) stage.keyDown(key);
    stage.pressKey(keyCode);
    for (const key of [Key.CONTROL, ...modifiers]) stage.keyUp(key);
    return field.text;
  };
  return { stage, field, command };
}

test.each([
  ['a-c', 'abcabc'],
  ['^a-cA-C', '1^-\\'],
  ['a-c^b^1', 'acac1'],
  ['a-c^bB^b', 'acac'],
  ['c-a', 'cc'],
  ['\\^\\-', '^-'],
  ['1-', '1-'],
  ['1\\', '1'],
  ['', ''],
  [undefined, 'abcABC1^-\\'],
  [1, '1'],
])('restrict %j lets in %j', (restrict, text) => {
  const { field } = typeIn({ restrict }, 'abcABC1^-\\');
  expect(field.text).toBe(text);
});

test('undo takes back a word or a deletion with its formats, and redo repeats it', () => {
  const { stage, field, command } = typeIn({}, 'one two');
  const [Y, Z] = [89, 90];
  field.setTextFormat({ bold: true }, 6);
  stage.pressKey(Key.BACKSPACE);
  expect([command(Z), field.getTextFormat(6).bold]).toEqual(['one two', true]);
  expect([command(Z), command(Z), command(Y), command(Z, Key.SHIFT)]).toEqual(['one ', 'one', 'one ', 'one two']);
  // AltGr+Z is a Polish letter.
  expect(command(Z, 18)).toBe('one two');
  field.text = 'from a script';
  expect(command(Z)).toBe('from a script');
});

test('Backspace takes a whole emoji, accented letter or CR LF', () => {
  const { stage, field } = typeIn({ multiline: true, text: 'a\r\ne\u0301👨‍👩‍👧' }, '');
  field.setSelection(99, 99);
  const texts = [1, 2, 3].map(() => (stage.pressKey(Key.BACKSPACE), field.text));
  expect(texts).toEqual(['a\r\ne\u0301', 'a\r\n', 'a']);
});
