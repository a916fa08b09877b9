import { Sound } from 'clipstage';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flacFile, mp3File, mp4File, opusFile, vorbisFile, wavFile } from './files.js';

const FILES = [
  ['WAV', wavFile(250), 250],
  ['MP3', mp3File(50), 1200],
  ['Vorbis', vorbisFile(66150, 44100), 1500],
  ['Opus', opusFile(96312, 312), 2000],
  ['FLAC', flacFile(11025, 22050), 500],
  ['MP4', mp4File(1800, 600), 3000],
] as const;

it.each(FILES)('knows the length of a %s file in Node', async (_name, bytes, milliseconds) => {
  expect((await Sound.load(bytes)).length).toBeCloseTo(milliseconds, 6);
});

it('gives a damaged file a finite length or a clear error', async () => {
  const damage = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom(...FILES), damage, fc.nat(400), async ([, file], edits, cut) => {
    const bytes = Uint8Array.from(file.subarray(0, cut));
    for (const [at, value] of edits) bytes[at] = value;
    const outcome = await Sound.load(bytes).catch((error: Error) => error);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^Cannot load the given bytes: /);
    else expect(outcome.length > 0 && outcome.length < Infinity).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
