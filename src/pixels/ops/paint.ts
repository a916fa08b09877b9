// Finds where a page has been coloured in. Paint is darker than paper, as ink is, so it is told by how it lies: in even
// patches that darker lines enclose, or in colour and much wider than the page's black lines.

/** A picture as it looks on white paper, one byte a pixel in each plane. */
export interface Tones {
  readonly width: number;
  readonly light: Uint8Array;
  /** The strongest channel. Deep blue has almost no light, and only this tells it from black. */
  readonly value: Uint8Array;
  /** The strongest channel less the weakest. */
  readonly chroma: Uint8Array;
  /** The light of bare paper, and the value of the darkest ink. */
  readonly paper: number;
  readonly black: number;
}

const COLORFUL = 40;
/** How far the rim of a patch may reach past its even middle, in pixels. */
const RIM = 4;
/** A pixel with less than this share of a patch's tone is part of a line. */
const LINE_SHARE = 0.7;
const SMALLEST_BLOTCH = 8;

/** The share of the tone at `from` that is left at `to`. */
const shareLeft = ({ light, value }: Tones, from: number, to: number): number =>
  Math.min(value[to] / value[from], (light[to] + 16) / (light[from] + 16));

/** Marks with 1 each pixel that is neither paper nor black, and is much like the eight around it. */
function evenPixels(tones: Tones): Uint8Array {
  const { width, light, value, chroma, paper, black } = tones;
  const even = new Uint8Array(light.length);
  const around = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
  for (let i = width; i < light.length - width; i++) {
    const isColorful = chroma[i] >= COLORFUL;
    if (light[i] > 0.92 * paper || value[i] < black + (isColorful ? 32 : 64) || (i + 1) % width < 2) continue;
    // Crayon is rougher than the rim of a grey line is steep.
    const least = isColorful ? 0.8 : 0.9;
    even[i] = +around.every((step) => Math.min(shareLeft(tones, i, i + step), shareLeft(tones, i + step, i)) >= least);
  }
  return even;
}

/** How thick the page's black lines are on average; Infinity if it has next to none. */
function blackWidth({ width, value, black }: Tones): number {
  const isBlack = (i: number): boolean => value[i] < Math.min(96, black + 32);
  let area = 0;
  let border = 0;
  for (let i = 0; i < value.length; i++) {
    if (!isBlack(i)) continue;
    area++;
    border += 4 - +isBlack(i - 1) - +isBlack(i + 1) - +isBlack(i - width) - +isBlack(i + width);
  }
  return area > value.length / 500 ? (2 * area) / border : Infinity;
}

/** `even` is not 0 on the patch, and is 0 beside it. */
function isPaint(tones: Tones, patch: readonly number[], even: Uint8Array, widestLine: number): boolean {
  const { width, light, chroma } = tones;
  const steps = [-1, 1, -width, width];
  let [border, darker, lighter, colorful] = [0, 0, 0, 0];
  for (const i of patch) {
    colorful += +(chroma[i] >= COLORFUL);
    for (const step of steps) {
      if (even[i + step]) continue;
      border++;
      let beyond = i + step;
      const differs = (): boolean => shareLeft(tones, i, beyond) < LINE_SHARE || light[beyond] > light[i] + 24;
      for (let n = 0; n < RIM && !differs(); n++) beyond += step;
      if (light[beyond] > light[i] + 24) lighter++;
      else if (differs()) darker++;
    }
  }
  return darker > lighter || (2 * colorful > patch.length && (2 * patch.length) / border > widestLine);
}

/** Measures the pixels around the patches against their paint, not against paper, so that lines keep a soft edge. */
function clearWithRims(tones: Tones, painted: readonly number[], dark: Uint8Array): void {
  const steps = [-1, 1, -tones.width, tones.width];
  /** For each pixel that has been reached, the painted one that it was reached from. */
  const sources = new Int32Array(dark.length);
  for (const i of painted) dark[(sources[i] = i)] = 0;
  let front = painted;
  for (let n = 0; n < RIM; n++) {
    const next: number[] = [];
    for (const i of front) {
      for (const step of steps) {
        if (sources[i + step] !== 0) continue;
        const share = shareLeft(tones, (sources[i + step] = sources[i]), i + step);
        dark[i + step] = Math.min(dark[i + step], 255 * Math.max(0, 1 - share));
        if (share >= LINE_SHARE) next.push(i + step);
      }
    }
    front = next;
  }
}

/** Takes out of `dark` the paint that passes for ink, which is any above `inkFrom`. Changes nothing if there is none. */
export function clearPaint(tones: Tones, dark: Uint8Array, inkFrom: number): void {
  const { width } = tones;
  const steps = [-1, 1, -width, width];
  const even = evenPixels(tones);
  const widestLine = Math.max(8, 2 * blackWidth(tones));
  const painted: number[] = [];
  for (let first = even.indexOf(1); first >= 0; first = even.indexOf(1, first)) {
    const patch = [first];
    let inked = 0;
    even[first] = 2;
    for (const i of patch) {
      inked += +(dark[i] > inkFrom);
      for (const step of steps) if (even[i + step] === 1) even[patch[patch.push(i + step) - 1]] = 2;
    }
    if (inked >= SMALLEST_BLOTCH && isPaint(tones, patch, even, widestLine)) for (const i of patch) painted.push(i);
  }
  if (painted.length) clearWithRims(tones, painted, dark);
}
