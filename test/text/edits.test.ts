import { createCanvas } from '@napi-rs/canvas';
import { TextField } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { linesOf } from './block-field.js';
import { searchLength } from '../support/length.js';

const make = (properties) => Object.assign(new TextField(), { multiline: true, wordWrap: true }, properties);
const formatsOf = (field) => Array.from({ length: field.length }, (_, i) => field.getTextFormat(i));
const measuresOf = (field) => ({
  lines: linesOf(field).map((text, i) => [text, field.getLineOffset(i), field.getLineMetrics(i)]),
  size: [field.textWidth, field.textHeight, field.width, field.height, field.maxScrollV],
});

const FORMATS = [{ size: 20 }, { size: 12 }, { align: 'right' }, { align: 'justify', indent: 15 }, { leading: 3 }];
const words = fc.string({
  unit: fc.constantFrom('a', 'mm', 'word ', ' ', '-', '\n', '\r', '\t', '漢', '。', 'W'.repeat(9), 'i'.repeat(40)),
  maxLength: 25,
});

test('after any edits, a field has the lines and HTML of a new one with the same text and formats', () => {
  const edit = fc.tuple(fc.nat(5), fc.nat(), fc.nat(12), words, fc.constantFrom(...FORMATS));
  const box = fc.record({ wordWrap: fc.boolean(), width: fc.nat(150), autoSize: fc.constantFrom('none', 'center') });
  fc.assert(
    fc.property(box, fc.array(edit, { maxLength: 8 }), (properties, edits) => {
      const field = make(properties);
      let expected = '';
      for (const [kind, place, length, text, format] of edits) {
        const begin = place % (expected.length + 1);
        const end = Math.min(begin + length, expected.length);
        if (kind === 0) field.setTextFormat(format, begin, end);
        else if (kind === 1) field.text = expected = expected.replace(/^.*\n/, '') + text;
        else {
          field.replaceText(begin, end, kind === 2 ? (text[0] ?? '') : text);
          expected = expected.slice(0, begin) + (kind === 2 ? (text[0] ?? '') : text) + expected.slice(end);
        }
        const fresh = make({ ...properties, text: expected });
        formatsOf(field).forEach((each, i) => fresh.setTextFormat(each, i));
        expect([field.text, field.htmlText, measuresOf(field)]).toEqual([expected, fresh.htmlText, measuresOf(fresh)]);
      }
    }),
    { seed: 4, numRuns: +(process.env.CLIPSTAGE_TEXTS ?? searchLength(20, 60)) },
  );
});

test('HTML that grows or changes is read as a new field would read it', () => {
  const tags = ['<b>', '</b>', '<p>', '</p>', '<li>', '</li>', '<br>', '<font size="+1">', '</font>', '<!--', '-->'];
  const html = fc.string({ unit: fc.constantFrom(...tags, '\n', 'a', ' ', '<b ', '>', '&lt', ';'), maxLength: 8 });
  fc.assert(
    fc.property(fc.boolean(), fc.array(fc.tuple(fc.nat(5), html)), (condenseWhite, steps) => {
      const field = make({ condenseWhite });
      let source = '';
      for (const [kind, part] of steps) {
        if (kind === 0) field.replaceText(field.length >> 1, field.length, 'edited');
        if (kind === 1) field.multiline = !field.multiline;
        source = kind === 2 ? `${field.htmlText}${part}.` : source.slice(0, kind === 3 ? -5 : undefined) + part;
        if (source === field.htmlText) continue;
        field.htmlText = source;
        const fresh = make({ condenseWhite, multiline: field.multiline, htmlText: source });
        expect([field.text, field.htmlText]).toEqual([fresh.text, fresh.htmlText]);
      }
    }),
    { seed: 4, numRuns: +(process.env.CLIPSTAGE_TEXTS ?? searchLength(50, 200)) },
  );
});

test('a long text, edited near its end and far from it, is what the same edits make of a string', () => {
  const edit = fc.tuple(fc.constantFrom(0, 1, 3000, 4096, 9000), fc.nat(5000), fc.nat(600));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 10 }), (edits) => {
      const field = make({ wordWrap: false });
      let expected = '';
      for (const [back, length, count] of edits) {
        const begin = Math.max(0, expected.length - back);
        const text = `${length} ${count} and more\n`.repeat(count);
        field.replaceText(begin, begin + length, text);
        expected = expected.slice(0, begin) + text + expected.slice(begin + length);
        expect([field.text, linesOf(field).join('')]).toEqual([expected, expected]);
        expect(
          field.htmlText
            .replaceAll('</P>', '\n')
            .replace(/<[^>]*>/g, '')
            .trimEnd(),
        ).toBe(expected.trimEnd());
      }
    }),
    { seed: 4, numRuns: searchLength(1, 3) },
  );
});

const LINE = 'The goblin finds a sword and a shield';
const ADDITIONS = {
  appendText: (log) => log.appendText(`${LINE}\n`),
  'text +=': (log) => (log.text += `${LINE}\n`),
  'htmlText +=': (log) => (log.htmlText += `<b>${LINE}</b><br>`),
  'a line at the top': (log) => (log.text = `${LINE}\n${log.text}`),
  'a line in the middle': (log) => log.replaceText(300, 300, `${LINE}\n`),
  'dropping the oldest line': (log) => (log.text = `${log.text.replace(/^.*\n/, '')}${LINE}\n`),
  'colouring a word': (log) => log.setTextFormat({ color: log.getTextFormat(5).color + 1 }, 4, 10),
  typing: (log) => log.stage.typeText('go\n'),
};

/** The characters that are measured, drawn, searched and hashed for one addition to a log of so many sentences. */
function costOf(add, sentences, separator) {
  const stage = createTestStage({ width: 200, height: 60 });
  const text = Array.from({ length: sentences }, (_, i) => `The goblin hits you for ${1000 + i} damage${separator}`);
  const log = stage.addChild(make({ type: 'input', width: 200, height: 60, text: text.join('') }));
  stage.focus = log;
  log.setSelection(log.length, log.length);
  const step = () => {
    add(log);
    log.scrollV = log.maxScrollV;
    stage.snapshot();
  };
  step();
  const canvas = Object.getPrototypeOf(createCanvas(1, 1).getContext('2d'));
  const drawn = ['measureText', 'fillText'].map((method) => vi.spyOn(canvas, method));
  const read = [vi.spyOn(String.prototype, 'charCodeAt'), vi.spyOn(RegExp.prototype, 'exec')];
  step();
  const counts = [
    ...drawn.map((spy) => spy.mock.calls.map(([part]) => part).join('')),
    ...read.map((spy) => spy.mock.calls),
  ];
  const cost = counts.reduce((sum, { length }) => sum + length, 0);
  vi.restoreAllMocks();
  return cost;
}

test.each(Object.entries(ADDITIONS))('%s costs the same in a long log as in a short one', (_, add) => {
  expect(costOf(add, 300, '\n')).toBeLessThan(1.5 * costOf(add, 20, '\n'));
});

test('adding to one long paragraph costs the same as adding to a short one', () => {
  const add = (log) => log.appendText(`${LINE} `);
  expect(costOf(add, 300, ' ')).toBeLessThan(1.5 * costOf(add, 20, ' '));
});

test('every change that shows is drawn, though only the lines in view identify a picture', () => {
  const stage = createTestStage({ width: 100, height: 40 });
  const field = stage.addChild(make({ height: 40, type: 'input', text: 'one\ntwo\nthree\nfour' }));
  const changes = [
    () => {},
    () => (field.scrollV = 2),
    () => field.setTextFormat({ color: 0xff0000 }, 4, 5),
    () => field.setTextFormat({ bold: true }, 5, 6),
    () => field.setTextFormat({ underline: true }, 6, 7),
    () => (field.border = true),
    () => (field.width = 80),
    () => (field.displayAsPassword = true),
    () => (stage.focus = Object.assign(field, { alwaysShowSelection: true })).setSelection(4, 6),
  ];
  const pictures = changes.map((change) => {
    change();
    const picture = stage.snapshot();
    return picture.getVector(picture.rect).join();
  });
  expect(new Set(pictures).size).toBe(changes.length);
});
