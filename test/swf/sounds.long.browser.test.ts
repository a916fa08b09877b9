// What a SWF's sounds put out. The page's audio context is one that renders to a buffer, so no test waits or listens.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openPage, type OpenPage } from '../support/browser.js';
import { defineSound, mp3Frames, startSound, type CueParts } from './support/build-sounds.js';
import { exportAssets, swf, u16 } from './support/build-swf.js';

/** 100 ms that climb from 0 to 1, so that a level tells its own place. */
const ramp = defineSound(
  1,
  {},
  4410,
  Array.from({ length: 4410 }, (_, i) => u16(Math.round((i / 4410) * 32767))),
);

let open: OpenPage;
beforeAll(async () => {
  open = await openPage('/test/swf/support/sounds.html');
  await open.page.mouse.click(5, 5);
  await open.page.evaluate(`(async () => {
    window.stage = await clipstage.createStage({ width: 10, height: 10, renderer: 'cpu', autoStart: false });
    window.load = (bytes) => swf.loadSwf(Uint8Array.from(bytes));
  })()`);
});
afterAll(() => open?.close());

test('howler is not loaded until a sound plays', async () => {
  const file = swf([[ramp, exportAssets({ ramp: 1 })], [startSound(1)]]);
  await open.page.evaluate(
    `load([${file}]).then((art) => void (window.clip = stage.addChild(art.addToLibrary().create())))`,
  );
  await open.page.waitForLoadState('networkidle');
  expect(await open.page.evaluate('"Howler" in window')).toBe(false);
  await open.page.evaluate('clip.gotoAndStop(2)');
  await open.page.waitForFunction('window.Howler?.ctx');
});

/** The two speakers' levels, in percent, at some milliseconds after a frame starts the ramp. */
const levels = (cue: CueParts, times: number[]) =>
  open.page.evaluate(`(async () => {
    const ctx = Object.defineProperty(new OfflineAudioContext(2, 44100, 44100), 'state', { value: 'running' });
    Object.assign(Howler, { ctx, masterGain: ctx.destination });
    const art = await load([${swf([[ramp, exportAssets({ ramp: 1 }), startSound(1, cue)]])}]);
    await art.addToLibrary(), await clipstage.Sound.fromLibrary('ramp').ready;
    stage.addChild(art.create());
    const heard = await ctx.startRendering();
    return [0, 1].map((side) => [${times}].map((ms) => Math.round(heard.getChannelData(side)[Math.round(ms * 44.1)] * 100)));
  })()`);

test.each<[CueParts, number[], number[], number[]?]>([
  [{}, [10, 90, 110], [10, 90, 0]],
  [{ from: 20, to: 60 }, [10, 39, 41], [30, 59, 0]],
  [{ from: 20, to: 60, loops: 2 }, [10, 50, 79, 81], [30, 30, 59, 0]],
  // The envelope runs on through the repeats.
  [
    {
      loops: 3,
      envelope: [
        [0, 1, 0],
        [200, 0, 0.5],
      ],
    },
    [80, 180, 280],
    [48, 8, 0],
    [16, 36, 40],
  ],
])('%j', async (cue, times, left, right = left) => {
  expect(await levels(cue, times)).toEqual([left, right]);
});

test('an MP3 is decoded and cut to its length', async () => {
  const file = swf([[defineSound(1, { codec: 'mp3' }, 4410, [u16(1200), mp3Frames(6)]), exportAssets({ hush: 1 })]]);
  const length = `load([${file}]).then(async (art) => (art.addToLibrary(), await clipstage.Sound.fromLibrary('hush').ready).length)`;
  expect(await open.page.evaluate(length)).toBeCloseTo(100, 6);
  expect(open.errors).toEqual([]);
});
