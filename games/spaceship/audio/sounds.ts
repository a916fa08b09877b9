import { library, Sound, SoundTransform } from 'clipstage';
import { hertz, noise, SAMPLE_RATE, saw, sine, synthesise, triangle, type Note } from './synth.js';

/** Notes one after another, `gap` seconds apart. */
function run(semitones: number[], gap: number, length: number): Note[] {
  return semitones.map((step, i) => ({ wave: triangle, pitch: hertz(step), at: i * gap, length, volume: 0.32 }));
}

const EFFECTS = {
  select: run([12, 19], 0.06, 0.14),
  meteor: [{ wave: noise, pitch: 2400, slideTo: 500, length: 1.2, attack: 0.6, volume: 0.7, brightness: 0.12 }],
  tick: run([7], 0, 0.07),
  charged: run([12, 19, 24, 31, 36], 0.045, 0.3),
  nova: [
    { wave: noise, pitch: 600, slideTo: 8000, length: 0.7, attack: 0.03, volume: 0.4, brightness: 0.4 },
    { wave: saw, pitch: 440, slideTo: 40, length: 0.8, volume: 0.4, brightness: 0.2 },
  ],
  crystal: run([19, 24, 31], 0.05, 0.22),
  wave: run([0, 7, 12, 15, 19], 0.08, 0.35),
  hit: [
    { wave: noise, pitch: 4000, slideTo: 200, length: 0.7, volume: 0.5, brightness: 0.45 },
    { wave: sine, pitch: 160, slideTo: 35, length: 0.45, volume: 0.42 },
  ],
  over: [
    { wave: noise, pitch: 1800, slideTo: 60, length: 1.8, volume: 0.5, brightness: 0.3 },
    ...run([7, 3, 0, -5, -12], 0.22, 0.6),
  ],
} satisfies Record<string, Note[]>;

/** Each near miss in a chain sounds one step higher on this scale. */
const CHAIN_SCALE = [12, 15, 17, 19, 22, 24, 27, 29];

const nearMiss = (semitones: number): Note[] => [
  { wave: noise, pitch: 9000, slideTo: 1500, length: 0.25, attack: 0.05, volume: 0.2, brightness: 0.5 },
  { wave: sine, pitch: hertz(semitones), length: 0.3, volume: 0.35 },
];

export type Effect = keyof typeof EFFECTS | `near${number}`;

/** Seconds in a sixteenth note, at 120 beats a minute. */
const STEP = 0.125;
/** A minor, F, C and G, a bar each, and again with E to lead back. */
const CHORDS = [
  [0, 3, 7, 12],
  [-4, 0, 3, 8],
  [3, 7, 10, 15],
  [-2, 2, 5, 10],
  [0, 3, 7, 12],
  [-4, 0, 3, 8],
  [-7, 0, 5, 8],
  [-5, -1, 2, 7],
];
const ARPEGGIO = [0, 2, 3, 1, 2, 3, 1, 2];

function music(): Float32Array {
  const notes: Note[] = [];
  for (let step = 0; step < CHORDS.length * 16; step++) {
    const chord = CHORDS[step >> 4];
    const at = step * STEP;
    notes.push({ wave: triangle, pitch: hertz(chord[ARPEGGIO[step % 8]] + 12), at, length: 0.22, volume: 0.07 });
    if (step % 2 === 0) {
      notes.push({ wave: saw, pitch: hertz(chord[0] - 12), at, length: 0.24, volume: 0.16, brightness: 0.15 });
    }
    if (step % 4 === 0) notes.push({ wave: sine, pitch: 130, slideTo: 40, at, length: 0.16, volume: 0.25 });
    if (step % 4 === 2) notes.push({ wave: noise, pitch: 11000, at, length: 0.05, volume: 0.04 });
  }
  return synthesise(notes, CHORDS.length * 16 * STEP);
}

/** Puts the game's sounds in the library, and has the browser decode them before they are needed. */
export function defineSounds(): void {
  if (library.has('music')) return;
  const define = (id: string, samples: Float32Array): void => {
    library.defineSound(id, { samples, sampleRate: SAMPLE_RATE });
    Sound.fromLibrary(id);
  };
  for (const [id, notes] of Object.entries(EFFECTS)) define(id, synthesise(notes));
  CHAIN_SCALE.forEach((semitones, i) => define(`near${i + 1}`, synthesise(nearMiss(semitones))));
  define('music', music());
}

/** `pan` runs from -1 on the left to 1 on the right. */
export function playEffect(effect: Effect, pan = 0): void {
  Sound.fromLibrary(effect).play(0, 1, new SoundTransform(0.7, pan));
}
