// The only file that knows howler. It is loaded with the first sound, and only in a page.
import { Howl, Howler } from 'howler';
import type { Cue, Voice } from './voice.js';

/** A decoded sound in a page. */
export interface Track {
  /** Milliseconds. */
  readonly duration: number;
  /** Whether a voice started now is heard now. */
  isAwake(): boolean;
  /** Asks the browser for audio, and calls back once it runs. Returns a function that cancels the call. */
  whenAwake(action: () => void): () => void;
  /** Only while awake: at other times howler would queue the voice, and play its whole queue at once. */
  start(cue: Cue): Voice;
  unload(): void;
}

/** What howler 2.2 has but does not publish. Its API offers neither Flash's four-way mix nor an exact last repeat. */
interface HowlInternals {
  _soundById(id: number): { _node: GainNode & { bufferSource: AudioBufferSourceNode } };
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

/** Routes `input` to the master volume through one gain for each of Flash's four paths. */
function mixFrom(input: GainNode): Required<Pick<Voice, 'setMix' | 'peak'>> & { disconnect(): void } {
  const { ctx } = Howler;
  const splitter = ctx.createChannelSplitter(2);
  const merger = ctx.createChannelMerger(2);
  const gains = [0, 1, 2, 3].map((path) => {
    const gain = ctx.createGain();
    splitter.connect(gain, path >> 1).connect(merger, 0, path & 1);
    return gain;
  });
  const meters: AnalyserNode[] = [];
  input.disconnect();
  input.channelCountMode = 'explicit'; // A mono sound feeds both channels.
  input.connect(splitter);
  merger.connect(Howler.masterGain);
  return {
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

function start(howl: Howl, { offset, loopStart, length, onEnd }: Cue): Voice {
  Object.assign(Howler, { state: 'running' });
  const id = howl.play();
  if (offset > 0) howl.seek(offset / 1000, id);
  const startTime = Howler.ctx.currentTime;
  const node = (howl as unknown as HowlInternals)._soundById(id)._node;
  const source = node.bufferSource;
  const mix = mixFrom(node);
  const stop = (): void => {
    if (!source.onended) return;
    source.onended = null;
    howl.stop(id);
    mix.disconnect();
  };
  if (loopStart === null) {
    source.loop = false;
  } else {
    source.loopStart = loopStart / 1000;
    if (length < Infinity) source.stop(startTime + length / 1000);
  }
  source.onended = () => {
    stop();
    onEnd();
  };
  return { ...mix, stop, elapsed: () => (Howler.ctx.currentTime - startTime) * 1000 };
}

/** Rejects with the reason, as the end of a sentence. */
export async function decode(bytes: Uint8Array): Promise<Track> {
  if (!isOpen) open();
  // Howler reads a data URL itself, so a page's content security policy cannot get in the way.
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'audio/wav' }));
  await new Promise((resolve) => (reader.onloadend = resolve));
  return new Promise((resolve, reject) => {
    const howl: Howl = new Howl({
      // The type only passes howler's check: the browser tells the format from the bytes.
      src: reader.result as string,
      // Howler ends a sound by a timer, which runs on while audio is suspended. It leaves a loop for `start` to end.
      loop: true,
      onload: () =>
        resolve({
          duration: howl.duration() * 1000,
          isAwake,
          whenAwake,
          start: (cue) => start(howl, cue),
          unload: () => void howl.unload(),
        }),
      onloaderror() {
        howl.unload();
        reject(new Error('it is not a sound that this browser can decode'));
      },
    });
  });
}
