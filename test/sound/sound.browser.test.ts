import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { wavFile } from './files.js';
import { BLANK_PAGE, openPage, type OpenPage } from '../support/browser.js';

// Every sound is a constant level, so the level at the speakers says exactly what is playing.
const HELPERS = `
  window.steady = (level, ms) => ({ samples: new Float32Array(ms * 48).fill(level), sampleRate: 48000 });
  window.sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  window.speakers = () => {
    const { ctx, masterGain } = Howler;
    if (!window.meters) {
      const splitter = masterGain.connect(ctx.createChannelSplitter(2));
      window.meters = [0, 1].map((side) => splitter.connect(ctx.createAnalyser(), side));
    }
    return meters.map((meter) => {
      const samples = new Float32Array(meter.fftSize);
      meter.getFloatTimeDomainData(samples);
      return Math.round(samples.at(-1) * 100);
    });
  };
  // The left speaker's last 32,768 frames, once a sound has played for longer than that.
  window.record = async (channel) => {
    const { ctx, masterGain } = Howler;
    const meter = masterGain.connect(Object.assign(ctx.createAnalyser(), { fftSize: 32768 }));
    while (!channel.position) await sleep(10);
    for (const start = ctx.currentTime; ctx.currentTime < start + 34000 / ctx.sampleRate; ) await sleep(20);
    const heard = new Float32Array(meter.fftSize);
    meter.getFloatTimeDomainData(heard);
    masterGain.disconnect(meter);
    return heard;
  };
  // How far any sample lies from the line between its neighbours: tiny on a low tone, and large at a click.
  window.roughness = (heard) => Math.max(...heard.slice(2).map((next, i) => Math.abs(next - 2 * heard[i + 1] + heard[i])));
  window.generate = (sampleAt, total = Infinity) => {
    const sound = new clipstage.Sound();
    sound.addEventListener('sampleData', ({ data, position }) => {
      window.asked = position;
      for (let i = position; i < Math.min(total, position + 8191); i++) sampleAt(i).forEach((x) => data.writeFloat(x));
    });
    return sound;
  };
  window.setHidden = (hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };`;

let open: OpenPage;
let run: (code: string) => Promise<any>;

beforeAll(async () => {
  open = await openPage(BLANK_PAGE, {
    args: ['--autoplay-policy=document-user-activation-required'],
  });
  // Playwright's own evaluate counts as a gesture, which would unlock audio.
  const devtools = await open.page.context().newCDPSession(open.page);
  run = async (code) => {
    const expression = `(async () => { const { Sound, SoundMixer, SoundTransform } = clipstage; ${code} })()`;
    const reply = await devtools.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
    if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception?.description);
    return reply.result.value;
  };
  await open.page.goto('about:blank');
  await open.page.goBack();
  await run(`${HELPERS} window.stage = await clipstage.createStage({ width: 50, height: 50, renderer: 'cpu' })`);
});
afterEach(async () => {
  await run('SoundMixer.stopAll()');
  await hear(0, 0);
  expect(open.errors).toEqual([]);
});
afterAll(() => open?.close());

/** Waits for these levels, in percent. */
const hear = (left: number, right: number) =>
  expect.poll(() => run('return speakers()'), { timeout: 10_000 }).toEqual([left, right]);

it('on unlocking starts the music, and none of the effects that were asked for earlier', async () => {
  const state = await run(`
    const sources = [steady(0.02, 9000), steady(0.1, 300), steady(0.3, 60_000)];
    const [shot, loop, song] = await Promise.all(sources.map((source) => Sound.load(source)));
    speakers();
    generate(() => [0.05, 0.05]).play();
    generate(() => [0.2, 0.2], 9000).play();
    loop.play(0, Infinity);
    window.song = song.play();
    for (let i = 0; i < 5; i++) shot.play();
    await sleep(700);
    for (let i = 0; i < 5; i++) shot.play();
    return [Howler.ctx.state, navigator.userActivation.hasBeenActive];`);
  expect(state).toEqual(['suspended', false]);
  await open.page.keyboard.press('x');
  await hear(45, 45);
  expect(await run('return song.position')).toBeGreaterThan(690);
});

describe('once unlocked', () => {
  beforeAll(async () => {
    await open.page.keyboard.press('x');
    await run('window.hum = await Sound.load(steady(0.4, 100))');
  });

  it('applies volume, pan and mute as they change', async () => {
    await run('window.channel = hum.play(0, Infinity, new SoundTransform(0.5))');
    await hear(20, 20);
    await run('channel.soundTransform = new SoundTransform(1, -1)');
    await hear(57, 0);
    await expect.poll(() => run('return channel.leftPeak')).toBeCloseTo(0.4 * Math.SQRT2, 2);
    await run('SoundMixer.muted = true');
    await hear(0, 0);
    await run('SoundMixer.muted = false');
    await hear(57, 0);
  });

  it("swaps a stereo sound's channels with ActionScript 2's setTransform", async () => {
    await run(`
      clipstage.library.defineSound('two', { samples: [0.1, 0.3].map((level) => steady(level, 100).samples) });
      window.two = new Sound(stage.root.createEmptyMovieClip('clip', 0));
      two.attachSound('two');
      two.start(0, 9999);`);
    await hear(10, 30);
    await run('two.setTransform({ ll: 0, lr: 100, rl: 100, rr: 0 })');
    await hear(30, 10);
  });

  it('starts and repeats from the start time', async () => {
    await run(`
      const sampleRate = 22050;
      const samples = new Float32Array(sampleRate / 5).fill(0.25).fill(0.9, 0, sampleRate / 10);
      (await Sound.load({ samples, sampleRate })).play(110, Infinity);`);
    await hear(25, 25);
    const levels = await run(`
      const levels = new Set();
      for (let i = 0; i < 20; i++) levels.add(speakers()[0]), await sleep(20);
      return [...levels];`);
    expect(levels).toEqual([25]);
  });

  it("loops a file without a click, at a rate that is not the device's", async () => {
    const levels = await run(`
      const sound = await Sound.load(Uint8Array.from(${JSON.stringify([...wavFile(33)])}));
      const heard = await record(sound.play(0, Infinity));
      return [Math.min(...heard), Math.max(...heard)];`);
    for (const level of levels) expect(level).toBeCloseTo(0.5, 1.9);
  });

  it('keeps a looped tone in phase', async () => {
    const [peak, roughness] = await run(`
      const samples = Float32Array.from({ length: 331 }, (_, i) => 0.5 * Math.sin((2 * Math.PI * i) / 331));
      const heard = await record((await Sound.load({ samples, sampleRate: 32000 })).play(0, Infinity));
      return [Math.max(...heard), roughness(heard)];`);
    expect(peak).toBeCloseTo(0.5, 2);
    expect(roughness).toBeLessThan(0.001);
  });

  // A machine that stalls the page leaves a real gap. A bad join would show on every try.
  it('joins generated blocks without a gap', { retry: 3 }, async () => {
    const [peak, roughness] = await run(`
      const channel = generate((i) => Array(2).fill(0.5 * Math.sin(i / 50))).play();
      const heard = await record(channel);
      channel.stop();
      return [Math.max(...heard), roughness(heard)];`);
    expect(peak).toBeCloseTo(0.5, 2);
    expect(roughness).toBeLessThan(0.001);
  });

  it('applies the mix and a pause to generated sound', async () => {
    await run('window.channel = generate(() => [0.2, 0.6]).play(0, 0, new SoundTransform(0.5))');
    await hear(10, 30);
    const before = await run('stage.paused = true; return [channel.position, asked]');
    await hear(0, 0);
    expect(await run('await sleep(200); return [channel.position, asked]')).toEqual(before);
    await run('stage.paused = false; channel.soundTransform = new SoundTransform(1, 1)');
    await hear(0, 85);
  });

  it('completes a generated effect at its length, and extracts what the browser decoded', async () => {
    const result = await run(`
      const channel = generate(() => [0.1, 0.1], 4410).play();
      await new Promise((resolve) => channel.addEventListener('soundComplete', resolve));
      const bytes = new clipstage.ByteArray();
      const count = (await Sound.load(Uint8Array.from(${JSON.stringify([...wavFile(10)])}))).extract(bytes, 999);
      bytes.position = 0;
      return [channel.position, count, bytes.readFloat()];`);
    expect(result).toEqual([expect.closeTo(100, 1), 441, expect.closeTo(0.5, 1.9)]);
  });

  it.each([1, 4])('completes once, after %i repeats', async (loops) => {
    const times = await run(`
      const start = Howler.ctx.currentTime;
      const times = [];
      hum.play(0, ${loops}).addEventListener('soundComplete', () => times.push(Howler.ctx.currentTime - start));
      while (!times.length) await sleep(20);
      await sleep(250);
      return times;`);
    expect(times).toHaveLength(1);
    expect(times[0]).toBeGreaterThan(loops * 0.1 - 0.02);
    await hear(0, 0);
  });

  it('plays one of the shots that were fired while the file loaded', async () => {
    await run('const shot = new Sound(steady(0.05, 9000)); for (let i = 0; i < 6; i++) shot.play()');
    await hear(5, 5);
  });

  it('lets 32 effects sound at once', async () => {
    await run('const shot = await Sound.load(steady(0.01, 9000)); for (let i = 0; i < 50; i++) shot.play()');
    await hear(32, 32);
  });

  it('holds its place while the stage is paused', async () => {
    await run('window.channel = (await Sound.load(steady(0.2, 9000))).play()');
    await hear(20, 20);
    const position = await run('stage.paused = true; return channel.position');
    await hear(0, 0);
    expect(await run('await sleep(100); return channel.position')).toBe(position);
    await run('stage.paused = false');
    await hear(20, 20);
  });

  it('stops in a hidden tab, and comes back without the effects that it missed', async () => {
    await run('hum.play(0, Infinity); window.shot = await Sound.load(steady(0.05, 9000)); setHidden(true)');
    await expect.poll(() => run('return Howler.ctx.state')).toBe('suspended');
    await run('shot.play(); shot.play(); await sleep(700); setHidden(false)');
    await expect.poll(() => run('return Howler.ctx.state')).toBe('running');
    await run('shot.play()');
    await hear(45, 45);
  });

  it('comes back at the next key press each time the system takes audio away', async () => {
    await run('hum.play(0, Infinity)');
    for (let round = 0; round < 2; round++) {
      await run('await Howler.ctx.suspend()');
      await open.page.keyboard.press('x');
      await expect.poll(() => run('return Howler.ctx.state')).toBe('running');
    }
    await run('hum.play(0, Infinity)');
    await hear(80, 80);
  });

  it('says which file it cannot decode', async () => {
    const message = await run(`return Sound.load(new File(['la la'], 'song.mp3')).catch((error) => error.message)`);
    expect(message).toBe('Cannot load "song.mp3": it is not a sound that this browser can decode');
  });

  it('falls silent when the stage is destroyed', async () => {
    await run('hum.play(0, Infinity)');
    await hear(40, 40);
    await run('stage.destroy()');
    await hear(0, 0);
  });
});
