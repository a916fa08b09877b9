// The only file that knows howler. It is loaded with the first sound, and only in a page.
import { Howler } from 'howler';
import type { Level } from './envelope.js';
import type { Pcm } from './pcm.js';
import type { Cue, Track, Voice } from './voice.js';

/** A decoded sound in a page. */
export interface BufferTrack extends Track {
  /** Milliseconds. */
  readonly duration: number;
  pcm(): Pcm;
}

/** The way from one voice to the speakers. */
export interface Outlet extends Required<Pick<Voice, 'setMix' | 'peak'>> {
  readonly input: AudioNode;
  disconnect(): void;
}

const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown', 'click'];
const sleepers = new Set<() => void>();
let isOpen = false;

const isAwake = (): boolean => Howler.ctx.state === 'running' && !document.hidden;

function wake(): void {
  if (!document.hidden && Howler.ctx.state !== 'running') Howler.ctx.resume().catch(() => {});
}

function stateChanged(): void {
  // Howler follows only the changes that it asked for itself.
  Object.assign(Howler, { state: Howler.ctx.state === 'running' ? 'running' : 'suspended' });
  if (isAwake()) for (const action of [...sleepers]) if (sleepers.delete(action)) action();
}

function open(): void {
  if (isOpen) return;
  // Howler's own unlocking works once, and a phone locks audio again after a call or a spell in the background.
  // Its idle suspension would make the next sound late.
  Howler.autoUnlock = Howler.autoSuspend = false;
  Howler.volume(); // Creates the context.
  if (!Howler.usingWebAudio) throw new Error('this browser has no Web Audio');
  isOpen = true;
  for (const type of GESTURES) window.addEventListener(type, wake, { capture: true, passive: true });
  // A hidden stage stands still, and so does its sound.
  document.addEventListener('visibilitychange', () => {
    (document.hidden ? Howler.ctx.suspend() : Howler.ctx.resume()).then(stateChanged, () => {});
  });
  Howler.ctx.addEventListener('statechange', stateChanged);
}

function whenAwake(action: () => void): () => void {
  sleepers.add(action);
  // Before the first gesture the browser would refuse, with a warning each time.
  if (navigator.userActivation?.hasBeenActive !== false) wake();
  return () => sleepers.delete(action);
}

/** Leads to the master volume through one gain for each of Flash's four paths. It is silent until its mix is set. */
export function openOutlet(): Outlet {
  const { ctx } = Howler;
  const input = ctx.createGain();
  const splitter = ctx.createChannelSplitter(2);
  const merger = ctx.createChannelMerger(2);
  const gains = [0, 1, 2, 3].map((path) => {
    const gain = ctx.createGain();
    gain.gain.value = 0;
    splitter.connect(gain, path >> 1).connect(merger, 0, path & 1);
    return gain;
  });
  const meters: AnalyserNode[] = [];
  input.channelCountMode = 'explicit'; // A mono sound feeds both channels.
  input.connect(splitter);
  merger.connect(Howler.masterGain);
  return {
    input,
    setMix({ volume, leftToLeft, leftToRight, rightToLeft, rightToRight }) {
      [leftToLeft, leftToRight, rightToLeft, rightToRight].forEach((share, path) => {
        gains[path].gain.value = Math.max(-100, Math.min(100, volume * share));
      });
    },
    peak(side) {
      if (!meters[side]) gains[side].connect(gains[side + 2].connect((meters[side] = ctx.createAnalyser())));
      const samples = new Float32Array(meters[side].fftSize);
      meters[side].getFloatTimeDomainData(samples);
      return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
    },
    disconnect() {
      input.disconnect();
      merger.disconnect();
    },
  };
}

/** Leads `source` through a gain for each side that follows the envelope, and returns the far end. */
function shaped(source: AudioNode, envelope: readonly Level[]): AudioNode {
  const { ctx } = Howler;
  const now = ctx.currentTime;
  const splitter = ctx.createChannelSplitter(2);
  const merger = ctx.createChannelMerger(2);
  source.connect(Object.assign(ctx.createGain(), { channelCountMode: 'explicit' })).connect(splitter);
  (['left', 'right'] as const).forEach((side, channel) => {
    const node = ctx.createGain();
    node.gain.setValueAtTime((node.gain.value = envelope[0][side]), now);
    for (const level of envelope.slice(1)) node.gain.linearRampToValueAtTime(level[side], now + level.time / 1000);
    splitter.connect(node, channel).connect(merger, 0, channel);
  });
  return merger;
}

function start(buffer: AudioBuffer, { offset, loopStart, endTime = Infinity, envelope, length, onEnd }: Cue): Voice {
  const { ctx } = Howler;
  const outlet = openOutlet();
  const source = ctx.createBufferSource();
  const startTime = ctx.currentTime;
  const stop = (): void => {
    if (!source.onended) return;
    source.onended = null;
    source.stop();
    outlet.disconnect();
  };
  source.buffer = buffer;
  const end = Math.min(buffer.duration, endTime / 1000);
  if (loopStart !== null) Object.assign(source, { loop: true, loopStart: loopStart / 1000, loopEnd: end });
  source.onended = () => {
    stop();
    onEnd();
  };
  (envelope ? shaped(source, envelope) : source).connect(outlet.input);
  source.start(0, offset / 1000, loopStart === null && end < buffer.duration ? length / 1000 : undefined);
  if (loopStart !== null && length < Infinity) source.stop(startTime + length / 1000);
  return { ...outlet, stop, elapsed: () => (ctx.currentTime - startTime) * 1000 };
}

/** A track whose voices `start` makes in the page's audio context. */
export function trackOf(start: (cue: Cue, context: AudioContext) => Voice): Track {
  open();
  return { isAwake, whenAwake, start: (cue) => start(cue, Howler.ctx) };
}

function bufferTrack(buffer: AudioBuffer): BufferTrack {
  const { duration, numberOfChannels: length, sampleRate } = buffer;
  return {
    ...trackOf((cue) => start(buffer, cue)),
    duration: duration * 1000,
    pcm: () => ({ channels: Array.from({ length }, (_, side) => buffer.getChannelData(side)), sampleRate }),
  };
}

export function fromPcm({ channels, sampleRate }: Pcm): BufferTrack {
  open();
  const buffer = Howler.ctx.createBuffer(channels.length, channels[0].length, sampleRate);
  channels.forEach((samples, side) => buffer.getChannelData(side).set(samples));
  return bufferTrack(buffer);
}

/**
 * Decodes at the file's own rate. A `Howl` would convert it to the device's, which fades both ends and rounds the
 * length, so that a loop clicks. Rejects with the reason, as the end of a sentence.
 */
export async function decode(bytes: Uint8Array, sampleRate?: number): Promise<BufferTrack> {
  open();
  const decoder = sampleRate ? new OfflineAudioContext(1, 1, sampleRate) : Howler.ctx;
  // The decoder takes the buffer away, and the bytes may be the caller's.
  const buffer = await decoder.decodeAudioData(new Uint8Array(bytes).buffer).catch(() => {
    throw new Error('it is not a sound that this browser can decode');
  });
  return bufferTrack(buffer);
}
