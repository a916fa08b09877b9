import type { Box } from '../../../geom/box.js';
import { BitReader } from '../bit-reader.js';
import * as Code from '../tag-codes.js';
import type { Tag } from '../tags.js';
import { readEdges, type Edges } from './edges.js';
import { pairEdges } from './morph.js';
import { readStyleTable, type Dialect, type StyleTable } from './styles.js';

/** What the tag of a shape or a morph shape says before its styles. A morph shape has two of each box. */
export interface ShapeHeader extends Dialect {
  readonly bounds: readonly Box[];
  /** Without the width of lines. The older tags do not say. */
  readonly edgeBounds: readonly Box[];
  readonly nonZero: boolean;
  /** The styles and edges. */
  readonly rest: Uint8Array;
}

export interface ShapeBody extends Edges {
  /** Each lies over those before it. */
  readonly tables: readonly StyleTable[];
}

const VERSIONS: Partial<Record<number, number>> = {
  [Code.DefineShape]: 1,
  [Code.DefineShape2]: 2,
  [Code.DefineShape3]: 3,
  [Code.DefineShape4]: 4,
  [Code.DefineMorphShape]: 3,
  [Code.DefineMorphShape2]: 4,
};

export const isShape = (code: number): boolean => code in VERSIONS;
export const isMorph = (code: number): boolean => code === Code.DefineMorphShape || code === Code.DefineMorphShape2;

export function readShapeHeader({ code, body }: Tag): ShapeHeader {
  const reader = new BitReader(body, 2);
  const version = VERSIONS[code]!;
  const morphs = isMorph(code);
  const readBoxes = (): Box[] => (morphs ? [reader.rect(), reader.rect()] : [reader.rect()]);
  const bounds = readBoxes();
  const edgeBounds = version < 4 ? bounds : readBoxes();
  const nonZero = version === 4 && !!(reader.u8() & 4) && !morphs;
  // The offset of the end edges, which some writers get wrong. They follow the start edges.
  if (morphs) reader.u32();
  return { version, morphs, bounds, edgeBounds, nonZero, rest: reader.bytes() };
}

export function readShapeBody(header: ShapeHeader): ShapeBody {
  const reader = new BitReader(header.rest);
  const tables: StyleTable[] = [];
  const readStyles = (): void => void tables.push(readStyleTable(reader, header));
  readStyles();
  const edges = readEdges(reader, readStyles);
  return { tables, ...(header.morphs ? pairEdges(edges, readEdges(reader).points) : edges) };
}
