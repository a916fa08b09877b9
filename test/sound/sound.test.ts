import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Event, library, Sound, SoundMixer, SoundTransform, stopAllSounds } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { wavFile } from './files.js';

const lasting = (milliseconds: number) => ({ samples: new Float32Array(milliseconds * 8), sampleRate: 8000 });

let stage: ReturnType<typeof createTestStage>;
beforeEach(() => {
  stage = createTestStage({ width: 10, height: 10, frameRate: 50 });
  library.defineSound('beep', lasting(200));
  library.defineSound('tune', lasting(1000));
});
afterEach(() => stage.destroy());

describe('ActionScript 3', () => {
  it('logs what was played, when and how', () => {
    stage.advance(5);
    Sound.fromLibrary('beep').play(0, 3, new SoundTransform(0.5, -0.25));
    expect(stage.sounds).toEqual([
      { id: 'beep', time: 100, frame: 5, loops: 3, volume: 0.5, pan: -0.25, stopped: false },
    ]);
  });

  it.each([
    [0, 0, 1000],
    [0, 1, 1000],
    [0, 3, 3000],
    [400, 0, 600],
    [400, 3, 1800],
  ])('from %i ms with %i loops completes once, after %i ms', (start, loops, end) => {
    const times: number[] = [];
    const channel = Sound.fromLibrary('tune').play(start, loops);
    channel.addEventListener(Event.SOUND_COMPLETE, () => times.push(stage.getTimer()));
    stage.advanceTime(5000);
    expect(times).toEqual([end]);
    expect(channel.position).toBe(1000);
  });

  it('repeats from the start time, for ever if asked', () => {
    const channel = Sound.fromLibrary('tune').play(400, Infinity);
    stage.advanceTime(600 * 20 + 100);
    expect(channel.position).toBe(500);
  });

  it('keeps its position after stop, and does not complete', () => {
    const done = vi.fn();
    const channel = Sound.fromLibrary('tune').play();
    channel.addEventListener(Event.SOUND_COMPLETE, done);
    stage.advanceTime(300);
    channel.stop();
    stage.advanceTime(2000);
    expect([channel.position, stage.sounds[0].stopped, done.mock.calls.length]).toEqual([300, true, 0]);
  });

  it("multiplies the channel's volume by the mixer's, and mutes without losing either", () => {
    const channel = Sound.fromLibrary('tune').play();
    channel.soundTransform.volume = 0.1;
    expect(stage.sounds[0].volume).toBe(1);
    channel.soundTransform = new SoundTransform(0.5);
    SoundMixer.soundTransform = new SoundTransform(0.5);
    expect(stage.sounds[0].volume).toBe(0.25);
    SoundMixer.muted = true;
    expect(stage.sounds[0].volume).toBe(0);
    SoundMixer.muted = false;
    expect(stage.sounds[0].volume).toBe(0.25);
  });

  it('pans at constant power, and reads the pan back', () => {
    const property = fc.property(fc.integer({ min: -100, max: 100 }), (percent) => {
      const { leftToLeft, rightToRight, pan } = new SoundTransform(1, percent / 100);
      expect(leftToLeft ** 2 + rightToRight ** 2).toBeCloseTo(2, 9);
      expect(pan).toBe(percent / 100);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('ActionScript 2', () => {
  it('attaches, starts at an offset in seconds, loops and completes', () => {
    const sound = new Sound();
    sound.attachSound('tune');
    sound.onSoundComplete = vi.fn();
    sound.setVolume(40);
    sound.setPan(-30);
    sound.start(0.5, 2);
    stage.advanceTime(980);
    expect([sound.duration, sound.position, sound.getVolume(), sound.getPan()]).toEqual([1000, 980, 40, -30]);
    expect(sound.getTransform()).toEqual({ ll: 100, lr: 0, rl: 0, rr: 70 });
    expect(stage.sounds).toMatchObject([{ volume: 0.4, pan: -0.3 }]);
    expect(sound.onSoundComplete).not.toHaveBeenCalled();
    stage.advanceTime(20);
    expect(sound.onSoundComplete).toHaveBeenCalledOnce();
  });

  it("controls a clip's sounds and its children's, and no others", () => {
    const parent = stage.root.createEmptyMovieClip('outer', 0);
    const inner = new Sound(parent.createEmptyMovieClip('inner', 0));
    inner.attachSound('tune');
    inner.setVolume(50);
    inner.start();
    Sound.fromLibrary('tune').start();
    new Sound(parent).setVolume(50);
    new Sound(parent).stop();
    expect(stage.sounds).toMatchObject([
      { volume: 0.25, stopped: true },
      { volume: 1, stopped: false },
    ]);
  });

  it('controls everything from a Sound with no clip and no sound', () => {
    Sound.fromLibrary('tune').start();
    Sound.fromLibrary('beep').start();
    new Sound().setVolume(10);
    new Sound().stop('beep');
    expect(stage.sounds).toMatchObject([
      { volume: 0.1, stopped: false },
      { volume: 0.1, stopped: true },
    ]);
    stopAllSounds();
    expect(stage.sounds[0].stopped).toBe(true);
  });
});

describe('stages', () => {
  it('holds a sound while the stage is paused', () => {
    const channel = Sound.fromLibrary('tune').play();
    stage.advanceTime(300);
    stage.paused = true;
    stage.advanceTime(5000);
    stage.paused = false;
    stage.advanceTime(100);
    expect(channel.position).toBe(400);
  });

  it('passes no sound, volume or mute on to the next stage', () => {
    const sound = Sound.fromLibrary('tune');
    sound.play(0, Infinity);
    SoundMixer.muted = true;
    const { sounds } = stage;
    stage.destroy();
    stage = createTestStage({ width: 10, height: 10 });
    sound.play();
    expect(sounds).toMatchObject([{ stopped: true }]);
    expect(stage.sounds).toMatchObject([{ volume: 1, stopped: false }]);
  });

  it('fails the test when a completion handler throws', () => {
    const sound = Sound.fromLibrary('beep');
    sound.onSoundComplete = () => {
      throw new Error('out of tune');
    };
    sound.start();
    expect(() => stage.advanceTime(200)).toThrow('out of tune');
  });
});

describe('loading', () => {
  let folder: string;
  const file = (name: string, content: Uint8Array | string) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'sound-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('reads a path, with the events in order', async () => {
    const sound = new Sound(file('a.wav', wavFile(250)));
    const events: string[] = [];
    for (const type of ['open', 'progress', 'complete']) sound.addEventListener(type, () => events.push(type));
    await sound.ready;
    expect([...new Set(events)]).toEqual(['open', 'progress', 'complete']);
    expect([sound.length, sound.bytesLoaded]).toEqual([250, wavFile(250).length]);
  });

  it('takes the first of several files that works', async () => {
    const sound = await Sound.load([join(folder, 'missing.ogg'), file('a.wav', wavFile(250))]);
    expect(sound.length).toBe(250);
  });

  it('completes a library file on time in a test that never awaits', () => {
    library.defineSound('file', file('a.wav', wavFile(250)));
    const sound = Sound.fromLibrary('file');
    sound.onSoundComplete = vi.fn();
    sound.start();
    stage.advanceTime(240);
    expect(sound.onSoundComplete).not.toHaveBeenCalled();
    stage.advanceTime(10);
    expect(sound.onSoundComplete).toHaveBeenCalledOnce();
  });

  it('names the file and the cause when it fails', async () => {
    await expect(Sound.load(join(folder, 'gone.mp3'))).rejects.toThrow(/gone\.mp3/);
    await expect(Sound.load(file('page.mp3', '<!doctype html><p>'))).rejects.toThrow(/page\.mp3.*HTML page/);
    await expect(Sound.load(file('words.mp3', 'la la la la la'))).rejects.toThrow(/words\.mp3.*not a WAV, MP3/);
  });

  it('tells onLoad and ioError of a failure', async () => {
    const sound = new Sound();
    const onError = vi.fn();
    sound.onLoad = vi.fn();
    sound.addEventListener('ioError', onError);
    sound.loadSound(join(folder, 'gone.mp3'), true);
    await expect(sound.ready).rejects.toThrow();
    expect(sound.onLoad).toHaveBeenCalledExactlyOnceWith(false);
    expect(onError.mock.calls[0][0].text).toMatch(/gone\.mp3/);
  });

  it('refuses what is not a sound', () => {
    expect(() => Sound.fromLibrary('boop')).toThrow(/boop/);
    expect(() => new Sound().play()).toThrow(/nothing to play/);
    expect(() => new Sound(5 as any)).toThrow(/A sound is a URL.*got 5/);
    expect(() => new Sound(new Float32Array(9))).toThrow(/\{ samples, sampleRate \}/);
    expect(() => new Sound({ samples: [] })).toThrow(/not empty/);
    expect(() => new Sound({ samples: [0], sampleRate: 10 })).toThrow(/8000 to 96000; got 10/);
  });
});
