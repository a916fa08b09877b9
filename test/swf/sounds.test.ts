import { ByteArray, library, Sound, SoundMixer, Sprite, type MovieClip } from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage, type TestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { searchLength } from '../support/length.js';
import { as2, doAction } from './support/build-scripts.js';
import { buttonSounds, defineSound, mp3Frames, startSound, steadySound } from './support/build-sounds.js';
import { streamBlock, streamHead, type CueParts, type FormatParts } from './support/build-sounds.js';
import {
  BitWriter,
  boxShape,
  exportAssets,
  matrix,
  place,
  sprite,
  swf,
  symbolClass,
  tag,
  u16,
} from './support/build-swf.js';
import type { Frames, Part } from './support/build-swf.js';

// A frame lasts 40 ms.
const frameRate = 25;
let stage: TestStage;
beforeEach(() => void (stage = createTestStage({ width: 20, height: 20, frameRate })));
afterEach(() => {
  stage.destroy();
  library.clear();
});

async function librarySound(format: FormatParts, count: number, data: Part) {
  const art = await loadSwf(swf([[defineSound(1, format, count, data), exportAssets({ beep: 1 })]]));
  art.addToLibrary();
  return { sound: Sound.fromLibrary('beep'), warnings: art.warnings };
}

/** Each side at 44,100 Hz, as 16-bit numbers. */
async function samplesOf(...parts: Parameters<typeof librarySound>) {
  const out = new ByteArray();
  const length = (await librarySound(...parts)).sound.extract(out, 1e6);
  out.position = 0;
  const frames = Array.from({ length }, () => [out.readFloat() * 32768, out.readFloat() * 32768]);
  return { left: frames.map(([left]) => left), right: frames.map(([, right]) => right) };
}

describe('samples', () => {
  test.each(['pcm', 'native'] as const)('16-bit stereo, as %s', async (codec) => {
    const data = [1, -2, 32767, -32768].map(u16);
    expect(await samplesOf({ codec, stereo: true }, 2, data)).toEqual({ left: [1, 32767], right: [-2, -32768] });
  });

  test('eight bits have no sign', async () => {
    expect((await samplesOf({ bits: 8 }, 3, [0, 128, 192])).left).toEqual([-32768, 0, 16384]);
  });

  // From 1000 and a step of 19. A code adds its bits' parts of the step and the next part down, each rounded down.
  test.each([
    [2, [0b01, 0b10, 0b11], [1000 + 19 + 9, 1028 - 11, 1017 - 21 - 10]],
    [3, [0b011, 0b110, 0b001], [1000 + 19 + 9 + 4, 1032 - 28 - 7, 997 + 17 + 8]],
    [4, [0b0111, 0b1100, 0b0001], [1000 + 19 + 9 + 4 + 2, 1034 - 41 - 5, 988 + 12 + 6]],
    [5, [0b01111, 0b11000, 0b00010], [1000 + 19 + 9 + 4 + 2 + 1, 1035 - 88 - 5, 942 + 24 + 6]],
  ])('ADPCM of %i bits', async (bits, codes, expected) => {
    const data = new BitWriter()
      .write(2, bits - 2)
      .write(16, 1000)
      .write(6, 10)
      .write(bits, ...codes);
    expect((await samplesOf({ codec: 'adpcm' }, 4, data.done())).left).toEqual([1000, ...expected]);
  });

  test('stereo ADPCM keeps within range, and starts afresh after 4,096 samples', async () => {
    const data = new BitWriter().write(2, 0);
    data.write(16, 32760).write(6, 0).write(16, -100).write(6, 0);
    // At the smallest step, 7, these add 3 on the left and take 3 away on the right.
    for (let i = 0; i < 4095; i++) data.write(2, 0b00, 0b10);
    data.write(16, 5).write(6, 0).write(16, 6).write(6, 0).write(2, 0, 0);
    const { left, right } = await samplesOf({ codec: 'adpcm', stereo: true }, 4098, data.done());
    expect([left.slice(0, 4), left.slice(4095)]).toEqual([
      [32760, 32763, 32766, 32767],
      [32767, 5, 8],
    ]);
    expect(right.slice(4095)).toEqual([-100 - 3 * 4095, 6, 9]);
  });

  test.each<[string, FormatParts, number, Part, number]>([
    ["Flash's 5.5 kHz", { rate: 5512, bits: 8 }, 441, new Uint8Array(441), 80],
    ['less data than it claims', { bits: 8 }, 2 ** 32 - 1, new Uint8Array(441), 10],
    ['MP3, without its padding', { codec: 'mp3' }, 4410, [u16(1000), mp3Frames(6)], 100],
    ['MP3, without the samples that it seeks past', { codec: 'mp3' }, 1e6, [u16(1251), mp3Frames(3)], 50],
    ['nothing', {}, 0, [], 0],
  ])('the length of %s', async (_, format, count, data, milliseconds) => {
    const { sound, warnings } = await librarySound(format, count, data);
    expect([(await sound.ready).duration, warnings]).toEqual([milliseconds, []]);
  });

  test.each<[FormatParts, number, RegExp]>([
    [{ codec: 'nellymoser' }, 4410, /beep.*Nellymoser/],
    [{ codec: 'speex' }, 1600, /beep.*Speex/],
    [{ codec: 'mp3' }, 4410, /beep.*MP3 data is corrupt/],
  ])('%j that is not decoded is named, and takes its time in silence', async (format, count, words) => {
    const { sound, warnings } = await librarySound(format, count, [1, 2, 3, 4, 5, 6]);
    expect([sound.duration, warnings]).toEqual([100, [expect.stringMatching(words)]]);
  });

  test('any bytes decode to no more samples than they claim, and all in range', async () => {
    const format = fc.record({
      codec: fc.constantFrom('pcm', 'adpcm'),
      stereo: fc.boolean(),
      bits: fc.constantFrom(8, 16),
    });
    const property = fc.asyncProperty(
      format,
      fc.integer({ min: 6, max: 300 }),
      fc.uint8Array({ maxLength: 80 }),
      async (parts, count, data) => {
        const { left, right } = await samplesOf(parts, count, data);
        expect(left.length).toBeLessThanOrEqual(count);
        expect([...left, ...right].filter((sample) => !(Math.abs(sample) <= 32768))).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: searchLength(30, 1000) });
  });
});

const blank = (count: number): Frames => Array.from({ length: count }, () => []);

/** Frames of a symbol, in a file that has the 400 ms sound "boom" as character 1. */
async function load(frames: Frames, ...more: Part[]) {
  const definitions = [steadySound(1, 400), more, sprite(9, frames), exportAssets({ boom: 1, Clip: 9 })];
  return loadSwf(swf([definitions], { frameRate }));
}
const show = async (...parts: Parameters<typeof load>) => stage.addChild((await load(...parts)).create('Clip'));
const heard = () => stage.sounds.map(({ frame, stopped }) => (stopped ? `${frame} stopped` : `${frame}`));

describe('on frames', () => {
  test('a sound plays each time that its frame is entered', async () => {
    await show([[], [startSound(1, { loops: 2 })], []]);
    stage.advance(4);
    const entry = { id: 'boom', loops: 2, volume: 1, pan: 0, stopped: false };
    expect(stage.sounds).toMatchObject([
      { ...entry, frame: 1 },
      { ...entry, frame: 4 },
    ]);
  });

  test('a jump plays the frame that it lands on, and none that it passes', async () => {
    const clip = await show([[], [startSound(1, { loops: 2 })], [startSound(1, { loops: 3 })]]);
    clip.gotoAndStop(3);
    stage.advance(5);
    expect(stage.sounds.map(({ loops }) => loops)).toEqual([3]);
  });

  test("a nested clip's first frame is heard once, when it reaches a stage", async () => {
    const art = await load([[place(1, { id: 2 })]], sprite(2, [[startSound(1)]]));
    const holder = new Sprite();
    holder.addChild(art.create('Clip'));
    stage.advance(2);
    stage.addChild(holder);
    stage.advance(3);
    expect(heard()).toEqual(['2']);
  });

  test("a frame is heard whatever its script, the file's or the game's", async () => {
    const clip = await show([[], [startSound(1), doAction(as2.gotoFrame(4), as2.play)], [], [], [startSound(1)]]);
    clip.addFrameScript(4, () => clip.stop());
    stage.advance(5);
    expect(heard()).toEqual(['1', '2']);
  });

  test.each<[CueParts, number]>([
    [{}, 400],
    [{ loops: 3 }, 1200],
    [{ from: 280 }, 120],
    [{ to: 80 }, 80],
    [{ from: 120, to: 200, loops: 3 }, 240],
    [{ to: 9000 }, 400],
  ])('%j lasts %i ms', async (cue, milliseconds) => {
    const art = await load([[startSound(1, cue)]]);
    for (const frames of [milliseconds / 40 - 1, milliseconds / 40 + 1]) {
      stage.addChild(art.create('Clip'));
      stage.advance(frames);
      SoundMixer.stopAll();
    }
    expect(stage.sounds.map(({ stopped }) => stopped)).toEqual([true, false]);
  });

  test('Start waits until the sound is over, and Stop ends every playing, even one from the library', async () => {
    const start = [startSound(1, { sync: 'start' })];
    const art = await load([start, start, ...blank(10), start, [], [startSound(1, { sync: 'stop' })], []]);
    stage.addChild(art.addToLibrary({ prefix: 'a.' }).create('Clip'));
    stage.advance(13);
    Sound.fromLibrary('a.boom').play();
    stage.advance(1);
    expect(heard()).toEqual(['0', '12 stopped', '13 stopped']);
  });

  test("an envelope's loudest levels, and the clip's volume, are in the mix", async () => {
    const clip = await show([
      [],
      [
        startSound(1, {
          envelope: [
            [0, 0, 0],
            [100, 0.5, 0],
          ],
        }),
      ],
    ]);
    new Sound(clip).setVolume(50);
    stage.advance(1);
    expect(stage.sounds).toMatchObject([{ volume: 0.25, pan: -1 }]);
  });

  test('a sound is found by its class, and one that is missing is named', async () => {
    const frames = [[steadySound(1, 40), symbolClass({ 'fx.Boom': 1 }), startSound('fx.Boom')], [startSound(7)]];
    const art = await loadSwf(swf(frames, { as3: true }));
    stage.addChild(art.create());
    stage.advance(1);
    expect(stage.sounds).toMatchObject([{ id: 'fx.Boom' }]);
    expect(art.warnings).toEqual([expect.stringMatching(/frame 2.*sound 7 is not in the file/)]);
  });
});

describe('a stream', () => {
  const blocks = (count: number): Frames => blank(count).map(() => [streamBlock(new Uint8Array(441))]);
  const withHead = ([first, ...rest]: Frames) => [[streamHead({ rate: 11025, bits: 8 }, 441), first], ...rest];

  test('plays through once for each time round, and a gap parts it', async () => {
    await show(withHead([[], ...blocks(20), ...blank(9), ...blocks(10), [], []]));
    stage.advance(45);
    expect(heard()).toEqual(['1', '30', '43']);
  });

  test.each<[string, (clip: MovieClip) => unknown, string[]]>([
    ['stops with its clip', (clip) => clip.stop(), ['1 stopped']],
    ['stops when its clip is removed', (clip) => stage.removeChild(clip), ['1 stopped']],
    ['follows a jump ahead', (clip) => clip.gotoAndPlay(25), ['1 stopped', '6']],
    ['follows a jump back', (clip) => clip.gotoAndPlay(3), ['1 stopped', '6']],
    ['goes on with play()', (clip) => (clip.stop(), stage.advance(2), clip.play()), ['1 stopped', '8']],
    ['is heard whole on a faster stage', () => (stage.frameRate = 100), ['1']],
  ])('%s', async (_, act, expected) => {
    const clip = await show(withHead([[], ...blocks(50)]));
    stage.advance(5);
    act(clip);
    stage.advance(20);
    expect(heard()).toEqual(expected);
  });

  test('keeps up with a clip that plays at its own rate, and is known by its file and character', async () => {
    const file = new File([swf(withHead([...blocks(50), []]), { frameRate })], 'song.swf');
    stage.frameRate = 100;
    stage.addChild((await loadSwf(file, { ownFrameRate: true })).create());
    stage.advance(190);
    expect(stage.sounds).toMatchObject([{ id: 'song.swf#0', stopped: false }]);
  });

  test('is silent in a clip that its first script stops', async () => {
    await show(withHead([[doAction(as2.stop), blocks(1)], ...blocks(5)]));
    stage.advance(3);
    expect(heard()).toEqual([]);
  });

  test('of MP3 may leave a frame without a block', async () => {
    const block = [streamBlock(u16(3456), u16(0), mp3Frames(3))];
    await show([[streamHead({ codec: 'mp3' }, 1764)], ...blank(10).flatMap(() => [block, []]), ...blank(5)]);
    stage.advance(24);
    expect(heard()).toEqual(['1']);
  });

  test('in another codec is named', async () => {
    const art = await load([[streamHead({ codec: 'nellymoser' }, 1764)], ...blocks(5)]);
    expect(art.warnings).toEqual([expect.stringMatching(/Clip.*frame 2.*Nellymoser/)]);
  });
});

test('a button sounds as it is entered, pressed, released and left, and not while dragged or disabled', async () => {
  const definitions = [
    [2, 3, 4, 5].map((id) => steadySound(id, 40)),
    exportAssets({ out: 2, over: 3, press: 4, release: 5 }),
    boxShape(6, 0xff0000),
    tag(7, u16(7), [15, u16(6), u16(1), matrix()], 0, 0),
    buttonSounds(7, [2, 3, 4, 5]),
  ];
  const clip = await show([[place(1, { id: 7, name: 'go' })]], definitions);
  const during = (...steps: (() => void)[]) => {
    const before = stage.sounds.length;
    for (const step of steps) step();
    return stage.sounds.slice(before).map(({ id }) => id);
  };
  const [on, off] = [5, 15].map((at) => () => stage.mouseMove(at, at));
  const [down, up] = [() => stage.mouseDown(), () => stage.mouseUp()];
  expect(during(on, down, up, off)).toEqual(['over', 'press', 'release', 'out']);
  expect(during(on, down, off, on, off, up)).toEqual(['over', 'press', 'out']);
  clip.getChild<MovieClip>('go').enabled = false;
  expect(during(on, down, up, off)).toEqual([]);
});
