import type { DisplayNode } from '../../display/tree/display-node.js';
import { className } from '../../platform/class-name.js';

const LONGEST_CAPTION = 80;

export const shorten = (text: string): string =>
  text.length > LONGEST_CAPTION ? `${text.slice(0, LONGEST_CAPTION)}…` : text;

/** What a text field shows, or null for any other object. A password stays hidden. */
export function textOf({ owner }: DisplayNode): string | null {
  if (!('htmlText' in owner)) return null;
  try {
    const { text, displayAsPassword } = owner as { text?: unknown; displayAsPassword?: unknown };
    if (typeof text !== 'string') return null;
    return displayAsPassword ? '*'.repeat(text.length) : text;
  } catch {
    // A subclass's getter must not take the tree down with it.
    return null;
  }
}

/** Its class. Bundlers put an underscore before the name of one that refers to itself. */
export const kindOf = (object: object): string => className(object).replace(/^_(?=[A-Z])/, '');

/** Its class and its name. */
export const titleOf = ({ owner, name }: DisplayNode): string => shorten(`${kindOf(owner)} ${name}`.trim());

/** At most three decimals. */
export const figure = (value: number): string => String(+value.toFixed(3) + 0);
