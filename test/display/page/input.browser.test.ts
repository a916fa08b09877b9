import { expect, test } from 'vitest';
import { openStage } from './page.js';

const LONG_PAGE = '<div id="room"></div><input id="note"><div style="height: 3000px"></div>';

test("arrows steer without scrolling, and the page's own field keeps its typing", async () => {
  const { page, run, read } = await openStage({ parent: '#room' }, { html: LONG_PAGE });
  await run('Key.addListener({ onKeyDown: () => calls.push(Key.getCode()) })');
  await page.keyboard.press('ArrowDown');
  await page.mouse.click(100, 50);
  await page.keyboard.press('Space');
  await page.click('#note');
  await page.keyboard.type('a b');
  await page.waitForTimeout(300);
  expect(await read('[calls, scrollY, note.value]')).toEqual([[40, 32], 0, 'a b']);
});

test('a held key is released when the window loses the focus', async () => {
  const { page, run, read } = await openStage();
  await page.keyboard.down('ArrowLeft');
  expect(await read('clipstage.Key.isDown(37)')).toBe(true);
  await run(`dispatchEvent(new Event('blur'))`);
  expect(await read('clipstage.Key.isDown(37)')).toBe(false);
});

test('a finger that the system takes over lets go of its own button only', async () => {
  const { run, read } = await openStage();
  await run(`
    const other = stage.addChild(Object.assign(new clipstage.Sprite(), { x: 100 }));
    other.graphics.beginFill(0).drawRect(0, 0, 40, 40);
    for (const [name, button] of Object.entries({ box, other }))
      for (const handler of ['onRelease', 'onReleaseOutside']) button[handler] = () => calls.push(name + ' ' + handler);
    const { left, top } = stage.canvas.getBoundingClientRect();
    for (const [type, pointerId, x] of [['down', 1, 20], ['down', 2, 120], ['cancel', 2, 0], ['up', 1, 20]]) {
      const finger = { pointerType: 'touch', pointerId, clientX: left + x, clientY: top + 20 };
      stage.canvas.dispatchEvent(new PointerEvent('pointer' + type, finger));
    }`);
  expect(await read('calls')).toEqual(['other onReleaseOutside', 'box onRelease']);
});

test('a mouse, a finger and a pen all press, and a drag may end outside the canvas', async () => {
  const { page, run, read } = await openStage({}, { hasTouch: true });
  await run(`for (const name of ['onRelease', 'onReleaseOutside']) box[name] = () => calls.push(name)`);
  await page.touchscreen.tap(20, 20);
  const session = await page.context().newCDPSession(page);
  for (const type of ['mousePressed', 'mouseReleased']) {
    await session.send('Input.dispatchMouseEvent', {
      type,
      x: 20,
      y: 20,
      button: 'left',
      clickCount: 1,
      pointerType: 'pen',
    });
  }
  await page.mouse.move(20, 20);
  expect(await read('stage.canvas.style.cursor')).toBe('pointer');
  await page.mouse.down();
  await page.mouse.move(500, 500);
  await page.mouse.up();
  expect(await read('calls')).toEqual(['onRelease', 'onRelease', 'onReleaseOutside']);
});

test('buttons have names, take their turn in the Tab order, and work by keyboard', async () => {
  const { page, run, read } = await openStage({ parent: '#room' }, { html: LONG_PAGE });
  await run(`box.onRelease = () => calls.push('box'); box.createTextField('label', 1).text = 'Start game'`);
  await page.getByRole('button', { name: 'Start game' }).waitFor();
  for (const key of ['Tab', 'Enter', 'Space', 'Tab']) await page.keyboard.press(key);
  expect(await read('[calls, document.activeElement.id]')).toEqual([['box', 'box'], 'note']);
});

test('an input field takes real typing, editing keys and inserted text', async () => {
  const { page, run, read } = await openStage();
  await run(`window.field = Object.assign(stage.addChild(new TextField()), { type: 'input', x: 50, maxChars: 6 })`);
  await page.mouse.click(70, 10);
  await page.keyboard.type('Hi yu');
  for (const key of ['ArrowLeft', 'o', 'End', 'Backspace']) await page.keyboard.press(key);
  await page.keyboard.insertText('é!');
  expect(await read('field.text')).toBe('Hi yoé');
});

test('of two stages, each draws its own scene and only the clicked one hears keys', async () => {
  const { page, run, read } = await openStage();
  await run(`window.other = await clipstage.createStage({ width: 200, height: 100, backgroundColor: 0x0000ff });
    [stage, other].forEach((each, i) => each.addEventListener('keyDown', () => calls.push(i)))`);
  for (const y of [150, 50]) {
    await page.mouse.click(100, y);
    await page.keyboard.press('a');
  }
  expect(await read('[calls, ...[stage, other].map((each) => each.snapshot().getPixel(20, 20))]')).toEqual([
    [1, 0],
    0xff0000,
    0x0000ff,
  ]);
});
