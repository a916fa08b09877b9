import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BLANK_PAGE, openPage } from '../support/browser.js';
import { CHECK_NAMES } from './checks/index.js';
import { RATIOS, seedsFor } from './seeds.js';
import { LONG, oneIn } from '../support/length.js';

// Heavy and changing filters leave the shaders on software WebGL, and on a GPU they do not.
describe('as on software', LONG, () => testWebgl(false));
describe('as on a GPU', () => testWebgl(true));

function testWebgl(asGpu) {
  let browser;
  const inPage = (work, argument?) => browser.page.evaluate(work, argument);

  beforeAll(async () => {
    browser = await openPage(BLANK_PAGE, { asGpu });
    await inPage(async () => void (window.kit = await import('/test/render/in-page.ts')));
  });
  afterEach(() =>
    expect([
      ...browser.errors.splice(0),
      ...browser.warnings.splice(0).filter((text) => /GL_INVALID|WebGL: INVALID/.test(text)),
    ]).toEqual([]),
  );
  afterAll(() => browser.close());

  CHECK_NAMES.forEach(([topic, name], i) =>
    test(`WebGL, ${topic}: ${name}`, oneIn(3, i), () =>
      inPage(([topic, name]) => window.kit.runCheck(topic, name, window.kit.openStage), [topic, name]),
    ),
  );

  // Each pass rounds to eight bits a little differently on the two, and a strong filter above it magnifies that.
  const TOLERANCE = 8;
  const MOST_OUTLIERS = 0.002;

  const KINDS = RATIOS.flatMap((ratio) => ['drawings', 'bitmaps'].map((kind) => [kind, ratio]));

  test.each(KINDS)('WebGL agrees with the CPU renderer on random scenes of %s at ratio %s', async (kind, ratio) => {
    const args = [ratio, seedsFor(ratio), TOLERANCE, kind === 'drawings'];
    const results = await inPage((args) => window.kit.compareRenderers(...args), args);
    expect(results.filter(({ share }) => share > MOST_OUTLIERS)).toEqual([]);
  });

  test.each(RATIOS)('after random edits a cached scene equals a fresh one on WebGL, at ratio %s', async (ratio) => {
    const results = await inPage(
      async ([resolution, seeds]) => {
        const { kit } = window;
        const stage = await kit.openStage({ ...kit.SIZE, resolution, backgroundColor: 0x8899aa });
        const results = seeds.map((seed) => kit.editedAgainstFresh(stage, seed, 25));
        stage.destroy();
        return results;
      },
      [ratio, seedsFor(ratio)],
    );
    expect(results.filter(({ worst, surfacesLeft }) => worst > 0 || surfacesLeft > 0)).toEqual([]);
  });

  test('a context lost and restored three times brings back the same pixels', async () => {
    await inPage(async () => {
      const { kit, clipstage } = window;
      const stage = await kit.openStage({ ...kit.SIZE, resolution: 1 });
      new kit.RandomScene(stage, 5);
      const painted = new clipstage.BitmapData(30, 30, false, 0x204080);
      stage.addChild(new clipstage.Bitmap(painted));
      const extension = stage.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      const after = (type, cause) =>
        new Promise((resolve) => {
          stage.canvas.addEventListener(type, () => setTimeout(resolve), { once: true });
          cause();
        });
      for (let loss = 0; loss < 3; loss++) {
        painted.setPixel(loss, 0, 0xff0000);
        const expected = stage.snapshot();
        await after('webglcontextlost', () => extension.loseContext());
        painted.setPixel(loss, 1, 0x00ff00);
        expected.setPixel(loss, 1, 0x00ff00);
        stage.advance(2);
        kit.expectPixel(stage.snapshot(), loss, 1, 0x00ff00, 0);
        await after('webglcontextrestored', () => extension.restoreContext());
        kit.expectSamePicture(stage.snapshot(), expected);
        kit.expectThat(stage.stats.drawCalls > 0, 'WebGL to draw again');
      }
      stage.destroy();
    });
  });
}
