import type { Slips } from './atlas.js';
import { scanJson } from './scan-json.js';

export type Fields = Readonly<Record<string, unknown>>;

export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});

/** An object has no text to give, and may have a `toString` that is no function. */
export const textOf = (value: unknown): string => (typeof value === 'object' ? '' : String(value));

/** `problem` is what the error says of text that is no JSON. */
export function parseFields(text: string, slips: Slips, problem = 'it is neither XML nor valid JSON'): Fields {
  const mended = scanJson(text, slips);
  try {
    return fieldsOf(JSON.parse(mended));
  } catch (error) {
    throw new SyntaxError(`${problem}: ${(error as Error).message}`, { cause: error });
  }
}
