// Plays a SampleStream in a page, as short buffers that are queued end to end.
import { FLASH_RATE } from './pcm.js';
import { LEAD_MS, type SampleStream } from './sample-stream.js';
import { openOutlet, trackOf } from './speaker.js';
import type { Cue, Track, Voice } from './voice.js';

const TOP_UP_MS = 20;
/** How far ahead a buffer must be queued to be sure that it starts on its own frame. */
const MARGIN_SECONDS = 0.03;
/** The frames after a place that go into its value. */
const REACH = 2;

/** A Catmull-Rom curve through the samples. The ends are held. */
function sampleAt(samples: Float32Array, place: number): number {
  const index = Math.floor(place);
  const t = place - index;
  const last = samples.length - 1;
  const a = samples[Math.max(0, index - 1)];
  const b = samples[Math.max(0, Math.min(last, index))];
  const c = samples[Math.min(last, index + 1)];
  const d = samples[Math.min(last, index + 2)];
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/**
 * The stream is brought to the device's rate here. Left to the browser, each buffer would be converted by itself and
 * would start between two frames, and every join would click.
 */
function start(stream: SampleStream, { offset, onEnd }: Cue, context: AudioContext): Voice {
  const { sampleRate } = context;
  const outlet = openOutlet();
  const step = FLASH_RATE / sampleRate;
  const first = (offset * FLASH_RATE) / 1000;
  const now = (): number => context.currentTime * sampleRate;
  // All in the device's frames. A queue that runs dry moves the origin, so that a stall delays the sound and loses none.
  let origin = 0;
  let queued = 0;
  let played = 0;
  let isStopped = false;
  const playedNow = (): number => (played = Math.max(played, Math.min(queued, now() - origin)));

  function queueWhatIsWritten(): void {
    const count = Math.ceil((stream.length - (stream.hasEnded ? 0 : REACH) - first) / step) - queued;
    if (count <= 0) return;
    const buffer = context.createBuffer(2, count, sampleRate);
    stream.channels.forEach((samples, side) => {
      const out = buffer.getChannelData(side);
      const place = first - (stream.length - samples.length);
      for (let i = 0; i < count; i++) out[i] = sampleAt(samples, place + (queued + i) * step);
    });
    if (origin + queued <= now()) {
      played = queued;
      origin = Math.ceil(now() + MARGIN_SECONDS * sampleRate) - queued;
    }
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(outlet.input);
    source.start((origin + queued) / sampleRate);
    queued += count;
  }

  function topUp(): void {
    if (isStopped) return;
    stream.keepFrom = Math.floor(first + playedNow() * step) - REACH;
    // Counted from one moment, so that a listener slower than its sound cannot hold the page here.
    const wanted = played + (LEAD_MS * sampleRate) / 1000;
    queueWhatIsWritten();
    while (!stream.hasEnded && queued < wanted) {
      stream.pull();
      if (isStopped) return;
      queueWhatIsWritten();
    }
    if (stream.hasEnded && played >= queued) onEnd();
  }

  const timer = setInterval(topUp, TOP_UP_MS);
  queueMicrotask(topUp);
  return {
    ...outlet,
    elapsed: () => Math.min((playedNow() * 1000) / sampleRate, stream.duration - offset),
    stop() {
      isStopped = true;
      clearInterval(timer);
      outlet.disconnect();
    },
  };
}

export const streamTrack = (stream: SampleStream): Track => trackOf((cue, context) => start(stream, cue, context));
