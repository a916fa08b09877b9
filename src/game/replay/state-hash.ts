import { childrenOf, type DisplayNode } from '../../display/tree/display-node.js';
import type { Fingerprint } from '../../geom/fingerprint.js';

// What is hashed here, and how, is part of the file format. Class names are left out, since a build shortens them.

/** The last bits of a sine differ between engines. The odd offset keeps round numbers away from where rounding turns. */
const coarse = (value: number, steps: number): number => Math.floor(value * steps + 0.37);

interface Shown {
  text?: unknown;
  htmlText?: unknown;
  displayAsPassword?: boolean;
  currentFrame?: number;
}

/** Mixes in the place, shape, visibility, alpha, frame and text of a node and of everything inside it. */
export function hashTree(node: DisplayNode, hash: Fingerprint): void {
  const owner = node.owner as Shown;
  // A text field's place may follow from the machine's fonts.
  if ('htmlText' in owner) hash.text(owner.displayAsPassword ? '' : String(owner.text));
  else hash.int(coarse(node.tx, 20)).int(coarse(node.ty, 20));
  hash.int(coarse(node.a, 1000)).int(coarse(node.b, 1000)).int(coarse(node.c, 1000)).int(coarse(node.d, 1000));
  hash.int(+node.visible).int(coarse(node.tint?.alphaMultiplier ?? 1, 256));
  const children = childrenOf(node);
  hash.int(node.playhead ? (owner.currentFrame ?? 1) : 1).int(children.length);
  for (const child of children) hashTree(child, hash);
}

function plain(_key: string, value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) ? value : coarse(value, 1e6) / 1e6;
  if (typeof value === 'bigint') return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

/** Mixes in what the game says of itself. */
export function hashValue(value: unknown, hash: Fingerprint): void {
  hash.text(JSON.stringify(value, plain) ?? '');
}
