import { TextField } from 'clipstage';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linesOf } from './block-field.js';

const wrapping = (text, width) =>
  Object.assign(new TextField(), { wordWrap: true, width, defaultTextFormat: { font: '_sans', size: 16 }, text });

/** The text with a bar wherever some width ends a line, short of widths that must cut a word. */
function breaksIn(text) {
  const lead = `${'m'.repeat(30)} `;
  const field = wrapping(lead + text, 5000);
  const ends = new Set();
  for (let width = field.textWidth + 6; field.getLineLength(0) > lead.length; width -= 2) {
    field.width = width;
    ends.add(field.getLineLength(0) - lead.length);
  }
  return text.replace(/[^]/g, (unit, i) => (i && ends.has(i) ? `|${unit}` : unit));
}

test.each([
  'one |two  |three',
  'well-|known |wait--|what',
  'lose |-5 |points',
  'a/b,c.d(e)f',
  '10\xa0km |non\u2011stop |a\u202fb',
  'zero\u200b|width',
  'tab\t|stop',
  '言|う|「行|こ|う」|道|【薬】|数：|三,|完',
  '漢|(字)|漢|[字]!|漢',
  'ちょっ|と|ラー|メ|ン…|人々',
  '彼|“好”|の|￥100',
  '漢|word|字。|next',
  '漢\u3000|字\u2060字\xa0字',
  '한|국|어',
  '𠮷|𠮷。',
  '👍🏽|👨‍👩‍👧|🇯🇵|🇫🇷|❤️!',
  'か\u3099|き',
  'ภาษา|ไทย',
])('a line may end only at the bars of %s', (marked) => {
  expect(breaksIn(marked.replaceAll('|', ''))).toBe(marked);
});

test('a word that is too long is cut between whole characters, with one at least to a line', () => {
  const characters = ['e\u0301', '👨‍👩‍👧', 'W', '🇯🇵'];
  expect(linesOf(wrapping(characters.join(''), 5))).toEqual(characters);
});

test('a long word fills each line, and moves whole to a line that can hold it', () => {
  const word = 'A'.repeat(120);
  const { textWidth } = wrapping(word, 5000);
  expect(linesOf(wrapping(word + word + 'A', textWidth + 5))).toEqual([word, word, 'A']);
  expect(linesOf(wrapping(`to ${word}`, textWidth + 5))).toEqual(['to ', word]);
});

test('a hyphen that is cut from its word still ends a line', () => {
  expect(linesOf(wrapping('mmm-mmm', wrapping('mmm', 5000).textWidth + 5))).toEqual(['mmm', '-', 'mmm']);
});

test('a field as wide as its text and gutters does not wrap it', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'aiW.- '), maxLength: 30 }), (text) => {
      expect(wrapping(text, wrapping(text, 5000).textWidth + 4).numLines).toBe(1);
    }),
    { seed: 3, numRuns: 100 },
  );
});
