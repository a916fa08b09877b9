import { IDENTITY, type Affine } from '../../geom/affine.js';
import { NO_TINT, type Tint } from '../../geom/tint.js';
import { BLEND_MODES, type BlendModeName } from '../../pixels/blend-mode.js';
import { BitReader } from './bit-reader.js';
import { readFilters, type FilterRecord, type PlacingContext } from './filters.js';
import * as Code from './tag-codes.js';
import type { Tag } from './tags.js';

/** How the object at a depth is. */
export interface Look {
  /** Its character. */
  id: number;
  name: string;
  /** It masks the depths above it, up to this one. 0 if it is no mask. */
  clipDepth: number;
  matrix: Readonly<Affine>;
  tint: Readonly<Tint>;
  /** From 0 to 1. */
  ratio: number;
  filters: readonly FilterRecord[];
  blendMode: BlendModeName;
  cacheAsBitmap: boolean;
  visible: boolean;
  opaqueBackground: number | null;
}

export const PLAIN_LOOK: Readonly<Look> = {
  id: 0,
  name: '',
  clipDepth: 0,
  matrix: IDENTITY,
  tint: NO_TINT,
  ratio: 0,
  filters: [],
  blendMode: 'normal',
  cacheAsBitmap: false,
  visible: true,
  opaqueBackground: null,
};

/** A PlaceObject tag of any version. */
export interface Placement {
  readonly depth: number;
  /** It changes the object that is at the depth. */
  readonly moves: boolean;
  /** What the tag sets. */
  readonly look: Partial<Look>;
  /** Names the character, in place of an id. */
  readonly className?: string;
}

const LAST_BLEND_MODE = 14;

export function readBlendMode(reader: BitReader): BlendModeName {
  const mode = reader.u8();
  return mode > 0 && mode <= LAST_BLEND_MODE ? BLEND_MODES[mode - 1] : 'normal';
}

export function readPlacement({ code, body }: Tag, context: PlacingContext): Placement {
  const reader = new BitReader(body);
  if (code === Code.PlaceObject) {
    const [id, depth, matrix] = [reader.u16(), reader.u16(), reader.matrix()];
    return { depth, moves: false, look: { id, matrix, tint: reader.left ? reader.tint(false) : NO_TINT } };
  }
  const flags = code === Code.PlaceObject2 ? reader.u8() : reader.u16();
  const has = (bit: number): boolean => !!((flags >> bit) & 1);
  const depth = reader.u16();
  // The specification has a class name wherever there is an image and an id. Files have it where there is no id.
  const className = has(11) || (has(12) && !has(1)) ? reader.string() : undefined;
  const look: Partial<Look> = {};
  if (has(1)) look.id = reader.u16();
  if (has(2)) look.matrix = reader.matrix();
  if (has(3)) look.tint = reader.tint(true);
  if (has(4)) look.ratio = reader.u16() / 0xffff;
  if (has(5)) look.name = reader.string();
  if (has(6)) look.clipDepth = reader.u16();
  if (has(8)) look.filters = readFilters(reader, context);
  if (has(9)) look.blendMode = readBlendMode(reader);
  // Some tools set the flag and leave the byte out.
  if (has(10)) look.cacheAsBitmap = !reader.left || reader.u8() > 0;
  if (has(13)) look.visible = reader.u8() > 0;
  if (has(14)) {
    const color = reader.rgba();
    look.opaqueBackground = color >>> 24 ? color & 0xffffff : null;
  }
  if (has(7)) context.skip(`the event handlers of ${look.name ? JSON.stringify(look.name) : 'a clip'} are not run`);
  return { depth, moves: has(0), look, className };
}
