import type { Affine } from '../../../geom/affine.js';
import type { BitReader } from '../bit-reader.js';

// Colours are 0xAARRGGBB, and lengths are in pixels.

export interface SolidFill {
  readonly kind: 'solid';
  readonly color: number;
}

export interface GradientFill {
  readonly kind: 'linear' | 'radial';
  /** Places a square 1,638.4 pixels wide, as `beginGradientFill`'s does. */
  readonly matrix: Affine;
  readonly colors: number[];
  /** 0–255. */
  readonly ratios: number[];
  readonly spread: 'pad' | 'reflect' | 'repeat';
  readonly linearRGB: boolean;
  focus: number;
}

export interface BitmapFill {
  readonly kind: 'bitmap';
  readonly id: number;
  /** Its `a` to `d` are twips to a pixel of the bitmap. */
  readonly matrix: Affine;
  readonly repeat: boolean;
  readonly smooth: boolean;
}

export type Fill = SolidFill | GradientFill | BitmapFill;

export interface Pen {
  readonly startCap: CanvasLineCap;
  readonly endCap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly miterLimit: number;
  readonly scaling: 'normal' | 'none' | 'horizontal' | 'vertical';
  readonly hinted: boolean;
  /** Whether a line that ends where it began has a joint there, and not caps. */
  readonly closes: boolean;
}

/** Each list here has one entry in a shape. In a morph shape it has two: the start and the end. */
export interface Line {
  readonly widths: readonly number[];
  readonly fills: readonly Fill[];
  readonly pen: Pen;
}

export interface StyleTable {
  readonly fills: readonly (readonly Fill[])[];
  readonly lines: readonly Line[];
}

/** How a tag spells its styles. */
export interface Dialect {
  /** That of DefineShape. The two morph tags go with 3 and 4. */
  readonly version: number;
  readonly morphs: boolean;
}

// Flash reads the reserved values as the first.
const SPREADS = ['pad', 'reflect', 'repeat', 'pad'] as const;
const CAPS = ['round', 'butt', 'square', 'round'] as const;
const JOINS = ['round', 'bevel', 'miter', 'round'] as const;
const SCALINGS = ['normal', 'horizontal', 'vertical', 'none'] as const;

const ROUND_PEN: Pen = {
  startCap: 'round',
  endCap: 'round',
  join: 'round',
  miterLimit: 3,
  scaling: 'normal',
  hinted: false,
  closes: true,
};

const forEachEnd = <T>({ morphs }: Dialect, read: () => T): T[] => (morphs ? [read(), read()] : [read()]);
const readColor = (reader: BitReader, { version }: Dialect): number => (version < 3 ? reader.rgb() : reader.rgba());
const readSolid = (reader: BitReader, dialect: Dialect): Fill[] =>
  forEachEnd(dialect, () => ({ kind: 'solid', color: readColor(reader, dialect) }));

function readGradient(reader: BitReader, dialect: Dialect, type: number): Fill[] {
  const matrices = forEachEnd(dialect, () => reader.matrix());
  const flags = reader.u8();
  const ends = matrices.map((matrix): GradientFill => ({
    kind: type === 0x10 ? 'linear' : 'radial',
    matrix,
    colors: [],
    ratios: [],
    spread: SPREADS[flags >> 6],
    linearRGB: (flags & 0x30) === 0x10,
    focus: 0,
  }));
  for (let count = flags & 15; count > 0; count--) {
    for (const { ratios, colors } of ends) {
      ratios.push(reader.u8());
      colors.push(readColor(reader, dialect));
    }
  }
  if (type === 0x13) for (const end of ends) end.focus = reader.fixed8();
  return ends;
}

function readFill(reader: BitReader, dialect: Dialect): Fill[] {
  const type = reader.u8();
  if (type === 0) return readSolid(reader, dialect);
  if (type === 0x10 || type === 0x12 || type === 0x13) return readGradient(reader, dialect, type);
  if (type >> 2 !== 0x10) throw new SyntaxError(`a fill has the unknown type ${type}`);
  const id = reader.u16();
  return forEachEnd(dialect, () => ({
    kind: 'bitmap',
    id,
    matrix: reader.matrix(),
    repeat: !(type & 1),
    smooth: !(type & 2),
  }));
}

function readLine(reader: BitReader, dialect: Dialect): Line {
  const widths = forEachEnd(dialect, () => reader.u16() / 20);
  if (dialect.version < 4) return { widths, fills: readSolid(reader, dialect), pen: ROUND_PEN };
  const flags = reader.u16();
  const join = JOINS[(flags >> 4) & 3];
  const pen: Pen = {
    startCap: CAPS[(flags >> 6) & 3],
    endCap: CAPS[(flags >> 8) & 3],
    join,
    miterLimit: join === 'miter' ? Math.max(1, reader.u16() / 256) : 3,
    scaling: SCALINGS[(flags >> 1) & 3],
    hinted: !!(flags & 1),
    closes: !(flags & 0x400),
  };
  return { widths, fills: (flags & 8 ? readFill : readSolid)(reader, dialect), pen };
}

export function readStyleTable(reader: BitReader, dialect: Dialect): StyleTable {
  const readList = <T>(read: (reader: BitReader, dialect: Dialect) => T): T[] => {
    let count = reader.u8();
    if (count === 255 && dialect.version > 1) count = reader.u16();
    const list: T[] = [];
    while (list.length < count) list.push(read(reader, dialect));
    return list;
  };
  return { fills: readList(readFill), lines: readList(readLine) };
}
