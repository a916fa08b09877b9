import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';
import { FACE_WIDTHS, SYNTHESISED } from '../../text/font-faces.js';

let opened, page, session;

beforeAll(async () => {
  opened = await openPage(BLANK_PAGE);
  page = opened.page;
  session = await page.context().newCDPSession(page);
  await page.evaluate(`clipstage.createStage({ width: 200, height: 100, renderer: 'cpu', autoStart: false })
    .then((stage) => void (window.stage = stage))`);
});

afterAll(async () => {
  await opened.close();
  expect(opened.errors).toEqual([]);
});

/** Gives the focus to a new field, with the caret at its end. Its events go to `window.heard`. */
const start = (properties = {}) =>
  page.evaluate((properties) => {
    window.field?.removeTextField();
    const field = (window.field = window.stage.addChild(new window.clipstage.TextField()));
    Object.assign(field, { type: 'input', height: 50, ...properties });
    window.heard = [];
    field.addEventListener('textInput', ({ text }) => window.heard.push(text));
    field.addEventListener('change', () => window.heard.push(`=${field.text}`));
    field.setSelection(field.length, field.length);
    window.stage.focus = field;
  }, properties);

const read = (expression) => page.evaluate(expression);
const commit = (text) => session.send('Input.insertText', { text });
async function compose(texts, range = {}) {
  for (const text of texts) {
    await session.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
      ...range,
    });
  }
}

test('a composition shows as it is, and is filtered and announced once, when it is committed', async () => {
  await start({ restrict: 'A-Z' });
  await compose(['b', 'bo', 'bo1b']);
  expect(await read('[field.text, heard]')).toEqual(['bo1b', []]);
  await commit('bo1b');
  await compose(['x']);
  await commit('x');
  expect(await read('[heard, document.activeElement.value]')).toEqual([['bo1b', '=BOB', 'x', '=BOBX'], 'BOBX']);
});

test('a reading may be longer than maxChars, though what it becomes may not', async () => {
  await start({ maxChars: 2 });
  await compose(['と', 'とう', 'とうきょうと']);
  await commit('東京都');
  expect(await read('field.text')).toBe('東京');
});

test('a dead key makes one accented letter, under a restrict that refuses the accent', async () => {
  await start({ restrict: 'a-zé', text: 'caf' });
  await compose(['´']);
  await commit('é');
  expect(await read('heard')).toEqual(['é', '=café']);
});

test('a cancelled composition leaves nothing, and a prevented one leaves the selection it replaced', async () => {
  await start({ text: 'ab' });
  await compose(['k', '']);
  await read(`field.setSelection(0, 1); field.addEventListener('textInput', (event) => event.preventDefault())`);
  await compose(['x']);
  await commit('x');
  expect(await read('[field.text, field.selectedText, heard]')).toEqual(['ab', 'a', ['x']]);
});

test('a composition is committed before the game hears that the field has lost the focus', async () => {
  await start({ restrict: 'A-Z' });
  await read(`field.onKillFocus = () => heard.push('left ' + field.text), 0`);
  await compose(['bob']);
  await page.mouse.click(150, 80);
  expect(await read('[heard, field.text]')).toEqual([['bob', '=BOB', 'left BOB'], 'BOB']);
});

test('a script that clears the field ends the composition', async () => {
  await start({ restrict: 'A-Z' });
  await compose(['hi']);
  await read(`field.text = ''; stage.render()`);
  await page.keyboard.type('k');
  expect(await read('heard')).toEqual(['k', '=K']);
});

test("a phone's keyboard can take up an earlier word and correct it", async () => {
  await start({ text: 'go teh', maxChars: 7 });
  await compose(['teh'], { replacementStart: 3, replacementEnd: 6 });
  await commit('the ');
  expect(await read('[field.text, field.caretIndex]')).toEqual(['go the ', 7]);
});

test("the field follows the keyboard's selection, and a Backspace that sends no key", async () => {
  await start({ text: 'cafe 😀😁' });
  await read(`document.execCommand('delete')`);
  await read('document.activeElement.setSelectionRange(3, 4)');
  await commit('é');
  expect(await read('[field.text, field.caretIndex]')).toEqual(['café 😀', 4]);
});

test('Windows line ends are one break when pasted, and stay as a script set them', async () => {
  await start({ multiline: true, text: 'a\r\nb\rc' });
  await commit('1\r\n2');
  await read('field.setSelection(3, 3); stage.render()');
  await compose(['x', 'xy']);
  await commit('xy');
  await page.keyboard.press('Enter');
  await page.keyboard.type('z');
  expect(await read('field.text')).toBe('a\r\nxy\nzb\rc1\n2');
});

test('maxChars takes an emoji whole or not at all', async () => {
  await start({ maxChars: 5 });
  await commit('a😀👍🏽');
  expect(await read('field.text')).toBe('a😀');
});

test("AltGr types its letter, and undo works by key and from the browser's menu", async () => {
  await start({ restrict: 'A-Zżą' });
  for (const [text, windowsVirtualKeyCode] of Object.entries({ ż: 90, ą: 65 })) {
    const key = { key: text, windowsVirtualKeyCode, modifiers: 3 };
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...key });
    await commit(text);
    await session.send('Input.dispatchKeyEvent', { type: 'keyUp', ...key });
  }
  await commit('word');
  await page.keyboard.press('Control+z');
  await read(`document.activeElement.dispatchEvent(new InputEvent('beforeinput', { inputType: 'historyRedo' }))`);
  expect(await read(`heard.filter((each) => each[0] === '=')`)).toEqual(['=ż', '=żą', '=żąWORD', '=żą', '=żąWORD']);
});

test('Tab selects all of the field that it reaches', async () => {
  await start({ multiline: true, text: 'old' });
  await read(`window.first = stage.addChild(new clipstage.TextField());
    stage.focus = Object.assign(first, { type: 'input', tabIndex: 0 }), 0`);
  await page.keyboard.press('Tab');
  await page.keyboard.type('new');
  expect(await read('first.removeTextField(), field.text')).toBe('new');
});

test('a field for digits asks for the number pad', async () => {
  await start({ restrict: '0-9' });
  expect(await read('document.activeElement.inputMode')).toBe('numeric');
  await read('field.removeTextField()');
});

test('fonts take their faces as in Node, and those of the page are noticed', async () => {
  const results = await read(`(async () => {
    const faces = await import('/test/text/font-faces.ts');
    const { pageFontWidths } = await import('/test/text/page-checks.ts');
    return [await faces.loadInOrders(), await faces.synthesised(stage), await pageFontWidths(stage)];
  })()`);
  expect(results).toEqual([FACE_WIDTHS, SYNTHESISED, [30, 40]]);
});
