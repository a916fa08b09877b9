export const SAMPLE_RATE = 22050;

/** One cycle of a wave: `phase` counts cycles. */
type Wave = (phase: number) => number;

export const sine: Wave = (phase) => Math.sin(2 * Math.PI * phase);
export const triangle: Wave = (phase) => 4 * Math.abs((phase % 1) - 0.5) - 1;
export const saw: Wave = (phase) => 2 * (phase % 1) - 1;
/** A new level on every cycle, so noise has a pitch too. */
export const noise: Wave = (phase) => ((Math.sin(Math.floor(phase) * 78.233) * 43758.5453) % 1) * 1.2;

export interface Note {
  wave: Wave;
  /** Hertz. */
  pitch: number;
  slideTo?: number;
  /** Seconds, like `length` and `attack`. */
  at?: number;
  length: number;
  attack?: number;
  volume: number;
  /** From 0 (muffled) to 1 (unfiltered). */
  brightness?: number;
}

/** The pitch that lies some semitones above the A at 220 Hz. */
export const hertz = (semitones: number): number => 220 * 2 ** (semitones / 12);

/** Mixes notes into samples. One that runs past `seconds` wraps round to the start, so music loops without a click. */
export function synthesise(notes: Note[], seconds = Math.max(...notes.map(endOf))): Float32Array {
  const samples = new Float32Array(Math.ceil(seconds * SAMPLE_RATE));
  for (const { wave, pitch, slideTo = pitch, at = 0, length, attack = 0.004, volume, brightness = 1 } of notes) {
    const first = Math.floor(at * SAMPLE_RATE);
    const count = Math.floor(length * SAMPLE_RATE);
    const slide = (slideTo / pitch) ** (1 / count);
    let step = pitch / SAMPLE_RATE;
    let phase = 0;
    let level = 0;
    for (let i = 0; i < count; i++) {
      phase += step;
      step *= slide;
      level += (wave(phase) - level) * brightness;
      const left = 1 - i / count;
      samples[(first + i) % samples.length] += level * volume * Math.min(1, i / SAMPLE_RATE / attack) * left * left;
    }
  }
  return samples;
}

function endOf({ at = 0, length }: Note): number {
  return at + length;
}
