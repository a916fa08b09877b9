import { expect, test } from 'vitest';
import { openStage } from '../page/page.js';
import { applyCss, CSS_CASES } from './css-cases.js';

const ROOM = '<div id="room"></div>';
const MOUSE = '[stage.mouseX, stage.mouseY].map(Math.round)';

test('the pointer and the wheel are found whatever CSS is on or above the canvas', async () => {
  const { page, run, read } = await openStage({ parent: '#room', renderer: 'cpu' }, { html: ROOM, hasTouch: true });
  await run(`for (const type of ['touchBegin', 'mouseWheel'])
    stage.addEventListener(type, (event) => (event.preventDefault(), calls.push([event.stageX, event.stageY].map(Math.round))))`);
  expect(await read('document.compatMode')).toBe('CSS1Compat');
  for (const css of CSS_CASES) {
    const [clientX, clientY] = css.at;
    await page.evaluate(applyCss, css);
    await page.mouse.move(clientX, clientY);
    const mouse = await read(MOUSE);
    await page.touchscreen.tap(clientX, clientY);
    await run(
      `stage.canvas.dispatchEvent(new WheelEvent('wheel', { clientX: ${clientX}, clientY: ${clientY}, deltaY: 9 }))`,
    );
    expect.soft([mouse, ...(await read('calls.splice(0)'))], css.name).toEqual(Array(3).fill([30, 10]));
  }

  await page.evaluate(applyCss, CSS_CASES[1]);
  await page.mouse.move(190, 30);
  await page.mouse.down();
  await page.mouse.move(250, 300);
  expect(await read(MOUSE), 'a drag past the edge').toEqual([300, -50]);
});

test('a stage in a closed shadow root, or in a scaled frame, hears the pointer and the keys', async () => {
  const html = `<div id="host" style="position:absolute;left:0;top:0"></div>
    <iframe style="position:absolute;left:0;top:200px;border:0;scale:2;transform-origin:0 0"></iframe>`;
  const { page, run, read } = await openStage({ renderer: 'cpu' }, { html });
  await run(`stage.destroy();
    const frame = document.querySelector('iframe').contentDocument;
    frame.write('<!doctype html><body style="margin:0">');
    frame.close();
    const shadow = host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('div'));
    for (const [name, parent] of Object.entries({ shadow, frame: frame.body })) {
      const each = await clipstage.createStage({ parent, width: 200, height: 100, renderer: 'cpu' });
      each.addEventListener('click', (event) => calls.push([name, event.stageX, event.stageY].join(' ')));
      each.addEventListener('keyDown', (event) => calls.push(name + ' ' + event.code));
      if (name === 'shadow') each.addEventListener('deactivate', () => calls.push('shadow left'));
    }`);
  await page.mouse.click(30, 10);
  await page.keyboard.press('a');
  await page.mouse.click(60, 220);
  await page.keyboard.press('b');
  expect(await read('calls')).toEqual(['shadow 30 10', 'shadow KeyA', 'shadow left', 'frame 30 10', 'frame KeyB']);
});

test('keys are tracked as physical keys, however a system reports them', async () => {
  const { page, run, read } = await openStage({ renderer: 'cpu' });
  await run(`stage.addEventListener('keyDown', (event) => calls.push(event.repeat ? 'again' : event.keyCode));
    stage.addEventListener('keyUp', (event) => calls.push(-event.keyCode))`);
  const session = await page.context().newCDPSession(page);
  const META = 4;
  /** Each step is `+` or `-`, the place, the key, its code, and the modifiers. */
  const heard = async (...steps) => {
    for (const [sign, code, key, windowsVirtualKeyCode, modifiers = 0] of steps) {
      const type = sign === '+' ? 'rawKeyDown' : 'keyUp';
      await session.send('Input.dispatchKeyEvent', { type, code, key, windowsVirtualKeyCode, modifiers });
    }
    return read('calls.splice(0)');
  };
  const isDown = (key) => read(`clipstage.Key.isDown(${JSON.stringify(key)})`);

  expect(await heard(['+', 'Numpad4', 'ArrowLeft', 37], ['-', 'Numpad4', '4', 100])).toEqual([37, -37]);
  expect(await heard(['+', 'KeyW', 'ц', 0], ['-', 'KeyW', 'ц', 0]), 'Cyrillic').toEqual([87, -87]);
  expect(await heard(['+', 'KeyD', 'Process', 229], ['-', 'KeyD', 'd', 68]), 'input method').toEqual([68, -68]);
  expect(await heard(['+', 'KeyW', 'z', 90]), 'French').toEqual([90]);
  expect([await isDown('KeyW'), await isDown('W')]).toEqual([true, false]);
  expect(await heard(['+', 'KeyW', 'z', 90], ['-', 'KeyW', 'z', 90])).toEqual(['again', -90]);

  const shifts = [
    ['+', 'ShiftLeft', 'Shift', 16],
    ['+', 'ShiftRight', 'Shift', 16],
  ];
  expect(await heard(...shifts, ['-', 'ShiftLeft', 'Shift', 16])).toEqual([16, 16, -16]);
  const underCommand = ['+', 'KeyJ', 'j', 74, META];
  expect(
    await heard(['+', 'MetaRight', 'Meta', 93, META], underCommand, underCommand, ['-', 'MetaRight', 'Meta', 93]),
  ).toEqual([91, 74, -74, 74, -91, -74]);
  expect(await isDown(16)).toBe(true);

  await run(`Object.defineProperty(navigator, 'userAgent', { value: 'Windows' })`);
  expect(await heard(shifts[0], ['-', 'ShiftLeft', 'Shift', 16]), 'Windows').toEqual([16, -16, -16]);

  await run(`for (const type of ['keydown', 'keyup']) dispatchEvent(new KeyboardEvent(type, { key: 'ArrowUp' }))`);
  expect(await heard(), "a page's own on-screen pad").toEqual([38, -38]);
});

test('the wheel counts lines in each unit, and leaves a pinch and an unheard turn to the page', async () => {
  const { run, read } = await openStage({ renderer: 'cpu' });
  const taken = (init) =>
    read(`!stage.canvas.dispatchEvent(new WheelEvent('wheel', { cancelable: true, ...${JSON.stringify(init)} }))`);
  expect(await taken({ deltaY: 100 })).toBe(false);
  await run('clipstage.Mouse.addListener({ onMouseWheel: (delta) => calls.push(delta) })');
  const turns = [{ deltaY: 100 }, { deltaY: -2, deltaMode: 1 }, { deltaY: 1, deltaMode: 2 }, { deltaY: 4 }];
  for (const turn of turns) expect(await taken(turn)).toBe(true);
  for (const turn of [{ deltaY: 100, ctrlKey: true }, { deltaX: 100 }]) expect(await taken(turn)).toBe(false);
  expect(await read('calls')).toEqual([-3, 2, -30]);
});

test("the page's Tab goes by place, and can be refused", async () => {
  const { page, run, read } = await openStage({ renderer: 'cpu' });
  await run(`box.onRelease = () => {};
    box.y = 50;
    Object.assign(box.duplicateMovieClip('top', 2), { y: 0, onRelease() {} });
    stage.addEventListener('focusIn', (event) => calls.push(event.target.name));
    box.addEventListener('keyFocusChange', (event) => event.preventDefault())`);
  await page.getByRole('button', { name: 'top' }).waitFor();
  for (let i = 0; i < 3; i++) await page.keyboard.press('Tab');
  expect(await read('[calls, stage.focus.name]')).toEqual([['top', 'box'], 'box']);
});

test('a knob that a frame script keeps on its track is never drawn off it, between frames either', async () => {
  const { page, run, read, soon } = await openStage({ renderer: 'cpu', frameRate: 5 });
  await run(`box.onPress = () => box.startDrag();
    box.onEnterFrame = () => (box.y = 0);
    box.addEventListener('render', () => calls.push(box.y));
    stage.addEventListener('mouseMove', () => stage.invalidate())`);
  await page.mouse.move(20, 20);
  await page.mouse.down();
  // The first move is what shows that a script steers the knob.
  await page.mouse.move(30, 60);
  await soon('box.y').toBe(0);
  await run('calls.length = 0');
  for (const x of [40, 50, 60]) {
    await page.mouse.move(x, 60);
    await soon('[box.x, box.y]').toEqual([x - 20, 0]);
  }
  expect(await read('[...new Set(calls)]')).toEqual([0]);
});
