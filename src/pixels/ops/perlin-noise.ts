import type { PixelBuffer } from '../buffer.js';
import { openBitmapKernels, SOURCE, SPARE, TARGET } from './batches.js';
import { firstState, nextRandom } from './noise.js';
import { OPAQUE } from './region.js';

export interface PerlinOptions {
  readonly baseX: number;
  readonly baseY: number;
  readonly numOctaves: number;
  readonly randomSeed: number;
  readonly stitch: boolean;
  readonly fractalNoise: boolean;
  /** From `channelSpreads`. */
  readonly spreads: readonly number[];
  readonly offsets: readonly { x: number; y: number }[] | null;
}

/** Octaves past this weigh too little to change a byte. */
const MAX_OCTAVES = 32;

/** Where each pixel along one side falls in an octave's lattice. The arrays lie in one buffer, in this order. */
interface Axis {
  /** The way from one lattice line to the next, and the same eased. */
  readonly part: Float64Array;
  readonly eased: Float64Array;
  /** Two words a pixel: the lines before and after it, a byte each, and the first later pixel in another cell. */
  readonly cells: Int32Array;
}

/** The nearest frequency that fits a whole number of times into `length`. */
export function stitchedFrequency(frequency: number, length: number): number {
  const lower = Math.floor(length * frequency) / length;
  const upper = Math.ceil(length * frequency) / length;
  return frequency / lower < upper / frequency ? lower : upper;
}

function makeAxis(length: number, base: number, offset: number, octave: number, stitch: boolean): Axis {
  let frequency = base ? 1 / Math.abs(base) : 0;
  if (stitch) frequency = stitchedFrequency(frequency, length);
  const period = stitch ? Math.round(length * frequency) * 2 ** octave : 0;
  const wrap = (line: number): number => (line >= 4096 + period ? line - period : line) & 255;
  const part = new Float64Array(3 * length);
  const eased = part.subarray(length);
  const cells = new Int32Array(part.buffer, 16 * length);
  for (let i = length - 1; i >= 0; i--) {
    const position = (i + offset) * frequency * 2 ** octave + 4096;
    const line = Math.floor(position);
    const t = (part[i] = position - line || 0);
    eased[i] = t * t * (3 - 2 * t);
    cells[2 * i] = wrap(line) | (wrap(line + 1) << 8);
    cells[2 * i + 1] = cells[2 * i] === cells[2 * i + 2] ? cells[2 * i + 3] : i + 1;
  }
  return { part, eased, cells };
}

/** Four tables of 256 unit vectors, and the shuffle that picks from them. */
type Lattice = [gradients: Float64Array, shuffle: Uint8Array];
const TABLE_BYTES = 4 * 256 * 16;

export function makeLattice(seed: number): Lattice {
  let state = firstState(seed);
  const draw = (range: number): number => (state = nextRandom(state)) % range;
  const gradients = new Float64Array(2048);
  for (let i = 0; i < 2048; i += 2) {
    const x = draw(512) - 256;
    const y = draw(512) - 256;
    const length = Math.sqrt(x * x + y * y) || 1;
    gradients[i] = x / length;
    gradients[i + 1] = y / length;
  }
  const shuffle = new Uint8Array(256).map((_, i) => i);
  for (let i = 255; i > 0; i--) {
    const j = draw(256);
    [shuffle[i], shuffle[j]] = [shuffle[j], shuffle[i]];
  }
  return [gradients, shuffle];
}

/** Sums the octaves of one channel of a row, and then stores it. */
interface RowWriter {
  /** The row lies `t` of the way between the lines `above` and `below`, which weigh `upper` and `lower`. */
  add(table: number, octave: number, above: number, below: number, t: number, upper: number, lower: number): void;
  store(spread: number, gain: number, bias: number): void;
  readonly row: Uint32Array;
}

function scriptWriter(width: number, [gradients, shuffle]: Lattice, columns: Axis[], fractal: boolean): RowWriter {
  const sums = new Float64Array(width);
  const row = new Uint32Array(width);
  return {
    row,
    add(table, octave, above, below, t, upper, lower) {
      const { part, eased, cells } = columns[octave];
      const corner = (column: number, line: number): number =>
        512 * table + 2 * shuffle[(shuffle[column] + line) & 255];
      const slopeAt = (column: number): number =>
        gradients[corner(column, above)] * upper + gradients[corner(column, below)] * lower;
      const levelAt = (column: number): number =>
        gradients[corner(column, above) + 1] * (t * upper) + gradients[corner(column, below) + 1] * ((t - 1) * lower);
      for (let x = 0; x < width;) {
        // Within a cell the four corners reduce to four coefficients.
        const slope = slopeAt(cells[2 * x] & 255);
        const level = levelAt(cells[2 * x] & 255);
        const rightSlope = slopeAt(cells[2 * x] >> 8);
        const levelChange = levelAt(cells[2 * x] >> 8) - rightSlope - level;
        for (const end = cells[2 * x + 1]; x < end; x++) {
          const value = level + slope * part[x] + eased[x] * (levelChange + (rightSlope - slope) * part[x]);
          sums[x] += fractal ? value : Math.abs(value);
        }
      }
    },
    store(spread, gain, bias) {
      for (let x = 0; x < width; x++) row[x] |= Math.imul(Math.max(0, Math.min(255, sums[x] * gain + bias)), spread);
      sums.fill(0);
    },
  };
}

function wasmWriter(width: number, [gradients, shuffle]: Lattice, columns: Axis[], fractal: boolean): RowWriter | null {
  const room = 8 * width;
  const workspace = openBitmapKernels(width, TABLE_BYTES + 256 + 3 * room * columns.length);
  if (!workspace) return null;
  const { kernels, bytes, words } = workspace;
  const shuffleAt = SPARE + TABLE_BYTES;
  const columnsAt = (octave: number): number => shuffleAt + 256 + 3 * room * octave;
  bytes.fill(0, SOURCE, SOURCE + room + 32).set(new Uint8Array(gradients.buffer), SPARE);
  bytes.set(shuffle, shuffleAt);
  columns.forEach(({ part }, octave) => bytes.set(new Uint8Array(part.buffer), columnsAt(octave)));
  return {
    row: words.subarray(0, width),
    add: (table, octave, above, below, t, upper, lower) =>
      kernels.addOctave(
        SOURCE,
        width,
        SPARE + (table * TABLE_BYTES) / 4,
        shuffleAt,
        columnsAt(octave),
        room,
        above,
        below,
        t,
        upper,
        lower,
        +fractal,
      ),
    store: (spread, gain, bias) => kernels.storeSums(SOURCE, width, TARGET, spread, gain, bias),
  };
}

/** SVG's `feTurbulence`. As in Flash, the bytes are stored as if they were already premultiplied. */
export function perlinNoise({ width, height, data }: PixelBuffer, options: PerlinOptions): void {
  const { stitch, fractalNoise: fractal, spreads, offsets } = options;
  const octaves = { length: Math.min(options.numOctaves, MAX_OCTAVES) };
  const columns = Array.from(octaves, (_, k) => makeAxis(width, options.baseX, offsets?.[k]?.x || 0, k, stitch));
  const rows = Array.from(octaves, (_, k) => makeAxis(height, options.baseY, offsets?.[k]?.y || 0, k, stitch));
  const lattice = makeLattice(options.randomSeed);
  const writer = wasmWriter(width, lattice, columns, fractal) ?? scriptWriter(width, lattice, columns, fractal);
  for (let y = 0; y < height; y++) {
    writer.row.fill(spreads.includes(1 << 24) ? 0 : OPAQUE);
    for (let table = 0; table < spreads.length; table++) {
      for (let k = 0, weight = 1; k < rows.length; k++, weight /= 2) {
        const { part, eased, cells } = rows[k];
        const lower = eased[y] * weight;
        writer.add(table, k, cells[2 * y] & 255, cells[2 * y] >> 8, part[y], weight - lower, lower);
      }
      writer.store(spreads[table], fractal ? 127.5 : 255, fractal ? 127.75 : 0.5);
    }
    data.set(writer.row, y * width);
  }
}
