import { BitReader } from './bit-reader.js';
import { readFilters, type PlacingContext } from './filters.js';
import { checkLimit, MAX_LAYERS } from './limits.js';
import { PLAIN_LOOK, readBlendMode, type Look } from './placements.js';
import * as Code from './tag-codes.js';
import type { Tag } from './tags.js';

/** A character in some of a button's states. */
export interface ButtonPart {
  /** A bit each, from the lowest, for up, over, down and the hit area. */
  readonly states: number;
  readonly look: Readonly<Look>;
}

export const isButton = ({ code }: Tag): boolean => code === Code.DefineButton || code === Code.DefineButton2;

/** Back to front. */
export function readButton({ code, body }: Tag, additions: readonly Tag[], context: PlacingContext): ButtonPart[] {
  const isFirstKind = code === Code.DefineButton;
  const reader = new BitReader(body, isFirstKind ? 2 : 3);
  const actionOffset = isFirstKind ? 0 : reader.u16();
  const recoloring = additions.find((tag) => tag.code === Code.DefineButtonCxform);
  const tint = recoloring ? new BitReader(recoloring.body, 2).tint(false) : PLAIN_LOOK.tint;
  const parts: (ButtonPart & { depth: number })[] = [];
  for (let flags; reader.left > 0 && (flags = reader.u8());) {
    context.tally.add();
    const [id, depth] = [reader.u16(), reader.u16()];
    const look = { ...PLAIN_LOOK, id, matrix: reader.matrix(), tint: isFirstKind ? tint : reader.tint(true) };
    if (!isFirstKind && flags & 16) look.filters = readFilters(reader, context);
    if (!isFirstKind && flags & 32) look.blendMode = readBlendMode(reader);
    checkLimit(parts.push({ states: flags & 15, depth, look }), MAX_LAYERS, 'a button has more parts than #');
  }
  // An empty list of actions is one byte.
  if (isFirstKind ? reader.left > 1 : actionOffset > 0) context.skip('its button actions are not run');
  return parts.sort((a, b) => a.depth - b.depth);
}
