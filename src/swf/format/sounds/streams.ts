import { BitReader } from '../bit-reader.js';
import type { Reel } from '../movie.js';
import * as Code from '../tag-codes.js';
import { tagsByFrame } from '../tags-by-frame.js';
import { samplesIn } from './samples.js';
import { readStreamHead, type EncodedSound } from './sound-tags.js';

/** A stretch of a timeline's stream sound that has no gap in it. */
export interface StreamRun extends EncodedSound {
  readonly firstFrame: number;
  lastFrame: number;
  sampleCount: number;
  readonly pieces: Uint8Array[];
}

/** MP3 comes in frames of its own, so a block can be this many seconds late with no gap meant. */
const LONGEST_DELAY = 0.11;

/** A timeline's stream sound, in order of frame. */
export function readStreams(reel: Reel, frameRate: number): StreamRun[] {
  const runs: StreamRun[] = [];
  let headBytes: Uint8Array | undefined;
  let run: StreamRun | undefined;
  for (const [frame, tag] of tagsByFrame(reel, Code.SoundStreamHead, Code.SoundStreamHead2, Code.SoundStreamBlock)) {
    // Flash gives many a timeline a head and no blocks, so a head is read only if it is needed.
    if (tag.code !== Code.SoundStreamBlock) [headBytes, run] = [tag.body, undefined];
    if (tag.code !== Code.SoundStreamBlock || !headBytes) continue;
    const head = readStreamHead(headBytes);
    const reader = new BitReader(tag.body);
    let [count, seekSamples] = [head.sampleCount, 0];
    if (head.codec === 'MP3') [count, seekSamples] = reader.left < 4 ? [0, 0] : [reader.u16(), reader.s16()];
    else if (head.codec.endsWith('PCM')) count = samplesIn(tag.body, head);

    if (run && (frame - run.firstFrame) / frameRate > run.sampleCount / run.sampleRate + LONGEST_DELAY) run = undefined;
    if (!run && count === 0) continue;
    if (!run) {
      seekSamples = Math.max(0, seekSamples);
      run = { ...head, firstFrame: frame, lastFrame: frame, sampleCount: -seekSamples, seekSamples, pieces: [] };
      runs.push(run);
    }
    if (count > 0) run.pieces.push(reader.bytes());
    run.sampleCount += count;
    run.lastFrame = frame;
  }
  return runs;
}
