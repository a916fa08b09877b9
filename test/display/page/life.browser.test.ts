import { expect, test } from 'vitest';
import { openStage } from './page.js';
import { LONG } from '../../support/length.js';

test("frames come at the stage's rate on any monitor, with no burst after a hidden tab", async () => {
  const { run } = await openStage({ frameRate: 30, autoStart: false });
  const counts = await run(`
    let refresh, now = 0;
    window.requestAnimationFrame = (callback) => ((refresh = callback), 1);
    box.onEnterFrame = () => calls.push(now);
    stage.start();
    refresh(now);
    const count = (refreshes, gap) => {
      for (let i = 0; i < refreshes; i++) refresh((now += gap));
      return calls.splice(0).length;
    };
    return [count(600, 1000 / 60), count(1440, 1000 / 144), count(200, 50), count(1, 60000)];`);
  expect(counts).toEqual([300, 300, 300, 1]);
});

test('a handler that throws is reported, and the game goes on', async () => {
  const { run, soon, errors } = await openStage();
  await run(`box.onEnterFrame = () => { if (++box.x === 2) throw new Error('a slip'); }`);
  await soon('box.x').toBeGreaterThan(5);
  expect(errors.splice(0)).toEqual([expect.stringContaining('a slip')]);
});

test('a handler that throws on every frame is reported once, with a count, and `onError` hears of each', async () => {
  const { run, errors, warnings } = await openStage({ autoStart: false });
  const heard = await run(`
    let [reports, handled] = [0, 0];
    addEventListener('error', () => reports++);
    box.onEnterFrame = () => { throw new Error('a slip at ' + ++box.x); };
    stage.advance(120);
    stage.onError = () => handled++;
    stage.advance(5);
    stage.destroy();
    return [reports, handled];`);
  expect(heard).toEqual([1, 5]);
  await expect
    .poll(() => warnings.filter((text) => text.includes('a slip')))
    .toEqual([expect.stringContaining('100 times so far'), expect.stringContaining('120 times')]);
  expect(errors.splice(0)).toEqual([expect.stringContaining('a slip at 1')]);
});

test.each(['cpu', 'webgl'])(
  'a stopped stage on %s requests no animation frames, whatever the page does',
  async (renderer) => {
    const beforeLoad = (page) =>
      page.addInitScript(() => {
        const request = (window.nextRefresh = requestAnimationFrame.bind(window));
        window.requests = 0;
        window.requestAnimationFrame = (callback) => (window.requests++, request(callback));
      });
    const { page, run, read, soon } = await openStage({ renderer, scaleMode: 'showAll' }, { beforeLoad });
    await soon('requests').toBeGreaterThan(3);
    await run('stage.stop(); requests = 0; box.x++');
    await page.mouse.click(100, 100);
    await page.setViewportSize({ width: 400, height: 300 });
    await soon('stage.canvas.width').toBe(400);
    await run('for (let i = 0; i < 5; i++) await new Promise(nextRefresh)');
    expect(await read('requests')).toBe(0);
  },
);

test('200 stages come and go with no listener, element or context left', LONG, async () => {
  const { page, run, read, warnings } = await openStage({}, { args: ['--js-flags=--expose-gc'] });
  const session = await page.context().newCDPSession(page);
  const listeners = async () => {
    const found = [];
    for (const expression of ['window', 'document']) {
      const { result } = await session.send('Runtime.evaluate', { expression });
      found.push(...(await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId })).listeners);
    }
    return found.map(({ type }) => type).sort();
  };
  const before = [await listeners(), await read('document.body.innerHTML')];
  const left = await run(`
    const [stages, contexts] = [[], []];
    const cycle = async () => {
      const each = await clipstage.createStage({ width: 20, height: 20, renderer: 'webgl' });
      each.root.graphics.beginFill(0).drawRect(0, 0, 9, 9);
      each.setInterval(() => {}, 10);
      each.render();
      contexts.push(each.canvas.getContext('webgl2'));
      each.destroy();
      stages.push(new WeakRef(each));
    };
    for (let i = 0; i < 200; i++) await cycle();
    const live = contexts.splice(0).filter((gl) => !gl.isContextLost()).length;
    await new Promise((resolve) => setTimeout(resolve, 100));
    await gc({ type: 'major', execution: 'async' });
    return [live, stages.filter((each) => each.deref()).length, stage.snapshot().getPixel(20, 20)];`);
  // The newest may still be remembered as the one that `Key` last meant.
  expect(left).toEqual([0, expect.toBeOneOf([0, 1]), 0xff0000]);
  expect([await listeners(), await read('document.body.innerHTML')]).toEqual(before);
  expect(warnings.filter((text) => /too many/i.test(text))).toEqual([]);
});

test('a Pixi container moves, fades and is masked with its clip, and follows its own changes', async () => {
  const { run } = await openStage();
  const pixels = await run(`
    const { Container, Graphics, ColorMatrixFilter, Particle, ParticleContainer, Texture } = await import('/test/display/page/pixi.ts');
    const shape = new Graphics().rect(0, 0, 20, 20).fill(0x0000ff);
    const sparks = new ParticleContainer();
    sparks.addParticle(new Particle({ texture: Texture.WHITE, x: 20, scaleX: 9, scaleY: 9, tint: 0x00ff00 }));
    const container = new Container({ children: [shape, sparks] });
    Object.assign(box.addChild(new clipstage.PixiView(container)), { x: 100, y: 50 });
    const at = (x) => calls.push(stage.snapshot().getPixel(x, 55));
    at(105), at(125);
    box.x = 50;
    shape.x = -20;
    at(135), at(155);
    shape.filters = [new ColorMatrixFilter()];
    shape.filters[0].negative();
    at(135);
    box.mask = stage.root.createEmptyMovieClip('window', 2);
    box.mask.graphics.beginFill(0).drawRect(0, 0, 140, 100);
    box.alpha = 0.5;
    at(135), at(145);
    shape.filters = [];
    sparks.destroy();
    container.x = -25;
    at(110);
    container.destroy({ children: true });
    at(110);
    return calls.map((pixel) => pixel.toString(16).padStart(6, '0').replaceAll('7f', '80'));`);
  expect(pixels).toEqual(['0000ff', '00ff00', '0000ff', 'ffffff', 'ffff00', 'ffff80', 'ffffff', '8080ff', 'ffffff']);
});

test('the CPU renderer leaves a Pixi container out, with one warning', async () => {
  const { run, warnings } = await openStage({ renderer: 'cpu' });
  const pixels = await run(`
    const { Graphics } = await import('/test/display/page/pixi.ts');
    box.addChild(new clipstage.PixiView(new Graphics().rect(0, 0, 20, 20).fill(0x0000ff)));
    return [stage.snapshot().getPixel(15, 15), stage.snapshot().getPixel(5, 5)];`);
  expect([pixels, warnings.filter((text) => text.includes('Pixi containers')).length]).toEqual([
    [0xff0000, 0xffffff],
    1,
  ]);
});
