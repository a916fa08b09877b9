import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ArgumentError, ByteArray, Endian, SampleDataEvent, Sound, SoundChannel, SoundTransform } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { flacFile, mp3File, opusFile, wavFile } from './files.js';

let stage: ReturnType<typeof createTestStage>;
beforeEach(() => void (stage = createTestStage({ width: 10, height: 10, frameRate: 50 })));
afterEach(() => stage.destroy());

/** Writes `total` frames, a tenth of a second at a time, and lists the positions that were asked for. */
function generator(total: number) {
  const sound = new Sound();
  const asked: number[] = [];
  sound.addEventListener(SampleDataEvent.SAMPLE_DATA, ({ data, position }) => {
    asked.push(position);
    for (let i = 0; i < 2 * Math.min(4410, total - position); i++) data.writeFloat(0.5);
  });
  return { sound, asked };
}

function floatsOf(bytes: ByteArray) {
  bytes.position = 0;
  return Array.from({ length: bytes.length / 4 }, () => bytes.readFloat());
}

describe('generated sound', () => {
  it("is asked for on the stage's clock, a little ahead, and not during a pause", () => {
    const { sound, asked } = generator(Infinity);
    const channel = sound.play(0, 0, new SoundTransform(0.5));
    stage.advanceTime(1000);
    expect(asked).toEqual(Array.from({ length: 12 }, (_, i) => 4410 * i));
    stage.paused = true;
    stage.advanceTime(1000);
    expect([asked.length, channel.position]).toEqual([12, 1000]);
    stage.paused = false;
    stage.advanceTime(100);
    expect([asked.slice(12), channel.position]).toEqual([[4410 * 12], 1100]);
    expect(stage.sounds).toMatchObject([{ volume: 0.5, stopped: false }]);
  });

  it.each([
    [0, 0],
    [441, 10],
    [8820, 200],
    [8820 + 1764, 240],
  ])('of %i frames completes once, after %i ms', (frames, milliseconds) => {
    const channel = generator(frames).sound.play();
    const times: number[] = [];
    channel.addEventListener('soundComplete', () => times.push(stage.getTimer()));
    stage.advanceTime(1000);
    expect(times).toEqual([Math.max(1, milliseconds)]);
    expect(channel.position).toBeCloseTo(milliseconds);
  });

  it('can be stopped by its own listener, and played again from the start', () => {
    const { sound, asked } = generator(Infinity);
    sound.addEventListener('sampleData', ({ position }) => position && channel.stop());
    let channel = sound.play();
    stage.advanceTime(500);
    channel = sound.play();
    stage.advanceTime(500);
    expect(asked).toEqual([0, 4410, 0, 4410]);
  });

  it('ends when its listener is removed', () => {
    const sound = new Sound();
    const once = ({ data }: SampleDataEvent) => {
      data.length = 8 * 4410;
      sound.removeEventListener('sampleData', once);
    };
    const done = vi.fn();
    sound.addEventListener('sampleData', once);
    sound.play().addEventListener('soundComplete', done);
    stage.advanceTime(101);
    expect(done).toHaveBeenCalledOnce();
  });
});

describe('samples in a ByteArray', () => {
  it('are loaded in its byte order, and extracted as stereo at 44,100 Hz', () => {
    const bytes = Object.assign(new ByteArray(), { endian: Endian.LITTLE_ENDIAN });
    for (const sample of [999, 0, 16384, -16384]) bytes.writeShort(sample);
    bytes.position = 2;
    const sound = new Sound();
    sound.loadPCMFromByteArray(bytes, 3, 'short', false, 22050);
    const out = new ByteArray();
    expect([sound.extract(out, 4), sound.extract(out, 4), sound.extract(out, 4), bytes.position]).toEqual([4, 2, 0, 8]);
    expect(floatsOf(out)).toEqual([0, 0.25, 0.5, 0, -0.5, -0.5].flatMap((sample) => [sample, sample]));
    expect(() => sound.loadPCMFromByteArray(bytes, 1)).toThrow(ArgumentError);
  });

  it('keeps left and right apart, from any start', () => {
    const bytes = new ByteArray();
    for (const sample of [0.5, -0.5, 0.25, NaN]) bytes.writeFloat(sample);
    bytes.position = 0;
    const sound = new Sound();
    sound.loadPCMFromByteArray(bytes, 2);
    const out = new ByteArray();
    sound.extract(out, 9, 1);
    sound.extract(out, 1, 0);
    expect(floatsOf(out)).toEqual([0.25, 0, 0.5, -0.5]);
  });

  it('may be a file, which the ByteArray need not keep', async () => {
    const bytes = new ByteArray(Buffer.concat([Buffer.from('x'), wavFile(250)]));
    const [whole, part] = [new ByteArray(wavFile(100)), new Sound()];
    bytes.position = 1;
    part.loadCompressedDataFromByteArray(bytes, bytes.bytesAvailable);
    const loading = new Sound(whole).ready;
    bytes.length = whole.length = 0;
    expect([(await loading).length, (await part.ready).getDuration()]).toEqual([100, 250]);
    expect(part.extract(bytes, 1e6)).toBe(11025);
    expect(new Set(floatsOf(bytes))).toEqual(new Set([0.5]));
  });

  it('come as silence, with a warning, from a file that Node cannot decode', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(new Sound(mp3File(50)).extract(new ByteArray(), 1e6)).toBe(1.2 * 44100);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('silence'));
    warn.mockRestore();
  });
});

describe('limits', () => {
  it.each([flacFile(2 ** 31, 44100), opusFile(48000 * 3600, 0)])('refuses hours of sound by the header', (file) =>
    expect(Sound.load(file)).rejects.toThrow(/samples are over the limit of 268435456/),
  );

  it('refuses a file by its size', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'sound-'));
    const path = join(folder, 'huge.wav');
    writeFileSync(path, wavFile(10));
    truncateSync(path, 2 ** 28 + 1);
    await expect(Sound.load(path).finally(() => rmSync(folder, { recursive: true }))).rejects.toThrow(/over the limit/);
  });
});

it('a channel made with new has no sound, and can be stopped', () => {
  const channel = new SoundChannel();
  channel.stop();
  expect([channel.position, channel.leftPeak, channel.soundTransform.volume]).toEqual([0, 0, 1]);
});
