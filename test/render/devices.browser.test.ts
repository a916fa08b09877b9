// What the renderers ask of the device, and what they do when it is slow or refuses.
import { afterEach, describe, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { CHECK_NAMES } from './checks/index.js';
import { LONG } from '../support/length.js';

let browser;
const inPage = (work, argument?) => browser.page.evaluate(work, argument);

async function open(options?) {
  browser = await openPage(BLANK_PAGE, options);
  await inPage(async () => {
    window.kit = await import('/test/render/in-page.ts');
    window.pixi = await import('/test/display/page/pixi.ts');
  });
}

afterEach(async () => {
  const { errors, close } = browser;
  await close();
  expect(errors).toEqual([]);
});

describe.each([
  ['software', false, 'cpu'],
  ['a GPU', true, 'webgl'],
])('on %s', (_, asGpu, faster) => {
  test(`auto picks ${faster}, and a PixiView is clear around what it draws`, async () => {
    await open({ asGpu });
    const found = await inPage(async () => {
      const { kit, pixi, clipstage } = window;
      const stage = await kit.openStage({
        renderer: 'auto',
        width: 200,
        height: 120,
        resolution: 1,
        backgroundColor: 0x102010,
      });
      kit.rectangle(stage, 0x3366cc, 10, 10, 180, 100);
      stage.addChild(new clipstage.PixiView(new pixi.Graphics().circle(100, 60, 40).fill(0xffc247)));
      stage.render();
      const probe = (picture) => [picture.getPixel(63, 23), picture.getPixel(100, 60)];
      return [stage.renderer, probe(kit.screenOf(stage)), probe(stage.snapshot())];
    });
    expect(found).toEqual([faster, [0x3366cc, 0xffc247], [0x3366cc, 0xffc247]]);
  });
});

test('the CPU renderer passes the checks of edges, motion and slices on the canvas of a page', LONG, async () => {
  await open({ webgl: false });
  const failures = await inPage(
    async (names) => {
      const failures = [];
      for (const [topic, name] of names) {
        const openStage = (options) => window.kit.openStage({ ...options, renderer: 'cpu' });
        await window.kit.runCheck(topic, name, openStage).catch((error) => failures.push(`${name}: ${error.message}`));
      }
      return failures;
    },
    CHECK_NAMES.filter(([topic]) => ['edges', 'motion', 'slices'].includes(topic)),
  );
  expect(failures).toEqual([]);
});

test("on the canvas of a page, a sheet's frame takes no colour from its neighbours when it is enlarged", async () => {
  await open({ webgl: false });
  const colors = await inPage(async () => {
    const { BitmapData, loadSpriteSheet, Rectangle } = window.clipstage;
    const picture = new BitmapData(24, 24, false, 0xff0000);
    picture.fillRect(new Rectangle(8, 8, 8, 8), 0x0000ff);
    const text = '{"frames":{"middle":{"frame":{"x":8,"y":8,"w":8,"h":8}}}}';
    const sheet = await loadSpriteSheet(text, { image: picture, smoothing: true });
    const stage = await window.kit.openStage({
      renderer: 'cpu',
      width: 200,
      height: 100,
      resolution: 1,
      backgroundColor: 0,
    });
    Object.assign(stage.addChild(sheet.create()), { x: 5, y: 5, scaleX: 9.3, scaleY: 9.3 });
    Object.assign(stage.addChild(sheet.create()), { x: 150, y: 5, scaleX: 7, scaleY: 7, rotation: 30 });
    // A new picture is drawn in another way than one that has lasted.
    return [0, 1, 2].map(() => {
      stage.getChildAt(stage.numChildren - 1).x++;
      stage.render();
      const pixels = [...window.kit.screenOf(stage).getVector(new Rectangle(0, 0, 200, 100))];
      return [Math.max(...pixels.map((pixel) => (pixel >> 16) & 255)), Math.max(...pixels.map((pixel) => pixel & 255))];
    });
  });
  expect(colors).toEqual(Array(3).fill([0, 255]));
});

test('when no shader links, the CPU draws on the same canvas after one warning', async () => {
  await open({ asGpu: true });
  const renderer = await inPage(async () => {
    const { kit } = window;
    const stage = await kit.openStage({ width: 100, height: 80, resolution: 1 });
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader) {
      shaderSource.call(this, shader, 'not a shader');
    };
    const square = kit.rectangle(stage, 0xff0000, 10, 10, 20, 20);
    for (const x of [10, 50]) {
      square.x = x;
      kit.expectSamePicture(kit.screenOf(stage), kit.drawnAfresh(stage));
    }
    kit.expectPixel(stage.snapshot(), 60, 20, 0xff0000, 0);
    return stage.renderer;
  });
  expect(renderer).toBe('cpu');
  expect(browser.warnings.filter((text) => text.startsWith('Clipstage'))).toEqual([
    expect.stringMatching(/refused a shader/),
  ]);
});

test('frames send little, make nothing, and write to no texture that the last two frames read', async () => {
  await open({ asGpu: true });
  const found = await inPage(async () => {
    const { kit, clipstage } = window;
    const calls = { bytes: 0, made: 0, flat: 0, tables: [] };
    const spy = (target, name, note) => {
      const call = target[name];
      target[name] = function (...args) {
        note(args, this);
        return call.apply(this, args);
      };
    };
    const gl = WebGL2RenderingContext.prototype;
    spy(gl, 'shaderSource', ([, source]) => (calls.flat += /\bflat\b/.test(source)));
    for (const name of ['createTexture', 'createRenderbuffer', 'createFramebuffer']) spy(gl, name, () => calls.made++);
    spy(document, 'createElement', () => calls.made++);
    spy(gl, 'texSubImage2D', (args, context) => {
      calls.bytes += args[4] * args[5] * (args[7] === context.FLOAT ? 16 : 4);
      if (args[7] === context.FLOAT) calls.tables.at(-1)?.add(context.getParameter(context.TEXTURE_BINDING_2D));
    });

    const stage = await kit.openStage({ width: 200, height: 150, resolution: 3 });
    const pixels = new clipstage.BitmapData(4096, 2048, false, 0);
    const mask = kit.group(stage, { x: 100, y: 75 });
    stage.addChild(Object.assign(new clipstage.Bitmap(pixels), { mask }));
    const field = stage.addChild(new clipstage.TextField());
    // 130 stage pixels are 390 of this screen's, and twelve such objects must still be one batch.
    for (let i = 0; i < 12; i++) kit.rectangle(stage, i, i, 0, 130, 130, { cacheAsBitmap: true });
    const frame = (t) => {
      calls.tables.push(new Set());
      pixels.fillRect(new clipstage.Rectangle((t * 997) % 4000, (t * 331) % 2000, 24, 24), 0xffffffff);
      mask.graphics
        .clear()
        .beginFill(0)
        .drawCircle(0, 0, 30 + 7 * (t % 6));
      field.text = String(1234567890 * t);
      stage.render();
    };
    for (let t = 1; t < 13; t++) frame(t);
    Object.assign(calls, { bytes: 0, made: 0, tables: [] });
    for (let t = 1; t < 7; t++) frame(t);
    const written = calls.tables.map((tables) => [...tables]);
    const tooSoon = written.filter(([table], t) =>
      written
        .slice(Math.max(0, t - 2), t)
        .flat()
        .includes(table),
    ).length;
    return { ...calls, tables: written.map(({ length }) => length), tooSoon, drawCalls: stage.stats.drawCalls };
  });
  expect(found).toMatchObject({ made: 0, flat: 0, tables: [1, 1, 1, 1, 1, 1], tooSoon: 0 });
  expect(found.bytes / 6).toBeLessThan(100_000);
  expect(found.drawCalls).toBeLessThanOrEqual(5);
});
