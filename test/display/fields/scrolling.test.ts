import { expect, test } from 'vitest';
import { blockField } from '../../text/block-field.js';

const lines = (count) => Array(count).fill('A').join('\n');
/** Shows three lines of ten. */
const log = (properties = {}) => blockField({ multiline: true, height: 34, text: lines(10), ...properties });

test.each([
  ['text', ''],
  ['htmlText', 'A'],
  ['height', 500],
  ['autoSize', 'left'],
])('a field that %s scrolled back stays there', (property, value) => {
  const { field } = log({ scrollV: 6 });
  field[property] = value;
  Object.assign(field, { autoSize: 'none', height: 34, text: lines(20) });
  expect([field.scrollV, field.bottomScrollV, field.maxScrollV]).toEqual([1, 3, 18]);
});

test('shorter text pulls the scrolling back only as far as it must, and longer text leaves it', () => {
  const { field } = log({ text: `${'A'.repeat(20)}\n${lines(9)}`, scrollV: 8, scrollH: 300 });
  field.text = `${'A'.repeat(10)}\n${lines(5)}`;
  field.appendText('A'.repeat(30) + lines(30));
  expect([field.scrollV, field.scrollH]).toEqual([4, 200 - 96]);
});

test('an empty last line counts only in an input field, and a lone line has its leading', () => {
  const measures = (type, text) => {
    const { field } = blockField({ type, height: 29, text }, { leading: 5 });
    return [field.textHeight, field.numLines, field.maxScrollV];
  };
  expect(['', 'A', 'A\nA', 'A\nA\n'].map((text) => measures('dynamic', text))).toEqual([
    [0, 1, 1],
    [15, 1, 1],
    [25, 2, 1],
    [25, 3, 1],
  ]);
  expect(['', 'A\nA\n'].map((text) => measures('input', text))).toEqual([
    [15, 1, 1],
    [40, 3, 2],
  ]);
});

test('wrapped text never scrolls sideways, and an input field scrolls a quarter of its width further', () => {
  const most = (properties) => blockField({ text: 'A'.repeat(10), ...properties }).field.maxScrollH;
  expect([most({}), most({ type: 'input' }), most({ wordWrap: true, width: 10 })]).toEqual([104, 128, 0]);
});

test('scrolling is announced at once, and new limits in the next frame', () => {
  const { stage, field } = log();
  const heard = [];
  const listener = { onScroller: (from) => heard.push(`${from.scrollV}/${from.maxScrollV}`) };
  let events = 0;
  field.addListener(listener);
  field.addEventListener('scroll', () => events++);
  field.scrollV = field.scrollV = 5;
  field.text = lines(5);
  stage.advance(1);
  field.appendText('\nA');
  field.appendText('\nA');
  expect(heard).toEqual(['5/8', '3/3']);
  stage.advance(1);
  field.appendText('A');
  stage.advance(1);
  expect([heard, events]).toEqual([['5/8', '3/3', '3/5'], 3]);
  expect([field.removeListener(listener), field.removeListener(listener)]).toEqual([true, false]);
});

test('a scroll listener may set the text', () => {
  const { field } = log({ scrollV: 8 });
  field.onScroller = () => (field.text = 'from\nthe\nlistener');
  field.htmlText = 'a<br>b<br>';
  field.htmlText = 'a<br>b<br>c';
  expect(field.text).toBe('a\nb\nc');
});

test('small steps of the wheel add up, afresh when it turns back, and the page has it at either end', () => {
  const { stage, field } = log();
  const taken = [];
  stage.addEventListener('mouseWheel', (event) => taken.push(event.isDefaultPrevented()));
  const turn = (delta, times = 1) => {
    for (let i = 0; i < times; i++) stage.mouseWheel(10, 10, delta);
    return [field.scrollV, taken.at(-1)];
  };
  expect([turn(3), turn(-0.1, 30), turn(-0.9), turn(0.5, 2), turn(-30), turn(-1)]).toEqual([
    [1, false],
    [4, true],
    [4, true],
    [3, true],
    [8, true],
    [8, false],
  ]);
});

test('the caret is kept in view, and the text comes back as it is deleted', () => {
  const { stage, field } = blockField({ type: 'input' });
  stage.focus = field;
  stage.typeText('A'.repeat(10));
  expect(field.scrollH).toBe(200 - 96);
  stage.pressKey(8);
  expect(field.scrollH).toBe(180 - 96);
  field.setSelection(0, 0);
  expect(field.scrollH).toBe(0);
});
