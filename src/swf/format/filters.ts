import type { BitReader } from './bit-reader.js';
import type { Tally } from './limits.js';

/** In the order of their ids. */
const KINDS = [
  'dropShadow',
  'blur',
  'glow',
  'bevel',
  'gradientGlow',
  'convolution',
  'colorMatrix',
  'gradientBevel',
] as const;

export type FilterKind = (typeof KINDS)[number];

export interface FilterRecord {
  readonly kind: FilterKind;
  /** By ActionScript's names, in its units. */
  readonly settings: object;
}

/** As in ActionScript. */
const MAX_KERNEL_SIDE = 15;

const colorOf = (argb: number): number => argb & 0xffffff;
const alphaOf = (argb: number): number => (argb >>> 24) / 255;
const several = (count: number, read: () => number): number[] => Array.from({ length: count }, read);

/** Null for a filter that cannot be drawn. */
function readSettings(kind: FilterKind, reader: BitReader): object | null {
  const number = (): number => {
    const value = reader.float();
    return Number.isFinite(value) ? value : 0;
  };
  const paint = (argb = reader.rgba()): object => ({ color: colorOf(argb), alpha: alphaOf(argb) });
  const blur = (): object => ({ blurX: reader.fixed(), blurY: reader.fixed() });
  const offset = (): object => ({ angle: (reader.fixed() * 180) / Math.PI, distance: reader.fixed() });
  const shading = (): object => ({ strength: reader.u16() / 256, inner: reader.flag(), knockout: reader.flag() });
  const sided = (): object => {
    const common = { ...blur(), ...offset(), strength: reader.u16() / 256 };
    const [inner, knockout, , onTop] = [reader.flag(), reader.flag(), reader.flag(), reader.flag()];
    return { ...common, knockout, type: onTop ? 'full' : inner ? 'inner' : 'outer', quality: reader.ub(4) };
  };

  switch (kind) {
    case 'dropShadow':
      return { ...paint(), ...blur(), ...offset(), ...shading(), hideObject: !reader.flag(), quality: reader.ub(5) };
    case 'blur':
      return { ...blur(), quality: reader.ub(5) };
    case 'glow': {
      const glow = { ...paint(), ...blur(), ...shading() };
      return { ...glow, ...(reader.flag() ? {} : { hideObject: true, distance: 0 }), quality: reader.ub(5) };
    }
    case 'bevel': {
      // The specification has these two the other way round. Files do not.
      const [lit, dark] = [reader.rgba(), reader.rgba()];
      const highlight = { highlightColor: colorOf(lit), highlightAlpha: alphaOf(lit) };
      return { ...highlight, shadowColor: colorOf(dark), shadowAlpha: alphaOf(dark), ...sided() };
    }
    case 'gradientGlow':
    case 'gradientBevel': {
      const stops = several(reader.u8(), () => reader.rgba());
      const ratios = [...reader.bytes(stops.length)];
      return { colors: stops.map(colorOf), alphas: stops.map(alphaOf), ratios, ...sided() };
    }
    case 'convolution': {
      const [matrixX, matrixY, divisor, bias] = [reader.u8(), reader.u8(), number(), number()];
      const kernel = { matrixX, matrixY, divisor, bias, matrix: several(matrixX * matrixY, number) };
      const edges = { ...paint(), clamp: !!(reader.ub(7) & 1), preserveAlpha: reader.flag() };
      return Math.max(matrixX, matrixY) > MAX_KERNEL_SIDE ? null : { ...kernel, ...edges };
    }
    case 'colorMatrix':
      return { matrix: several(20, number) };
  }
}

/** What reading the objects of a timeline or a button needs. */
export interface PlacingContext {
  readonly tally: Tally;
  /** Names what is left out. */
  skip(message: string): void;
}

export function readFilters(reader: BitReader, { tally, skip }: PlacingContext): FilterRecord[] {
  const filters: FilterRecord[] = [];
  for (let count = reader.u8(); count > 0; count--) {
    tally.add();
    const id = reader.u8();
    if (id >= KINDS.length) throw new SyntaxError(`it has a filter of the unknown type ${id}`);
    const settings = readSettings(KINDS[id], reader);
    // A file's glow can hide its object, which in ActionScript only a shadow can.
    if (settings) filters.push({ kind: 'hideObject' in settings ? 'dropShadow' : KINDS[id], settings });
    else skip(`a convolution filter is left out, since its matrix is over ${MAX_KERNEL_SIDE} a side`);
  }
  return filters;
}
