import { decode, Encoder, isFields, type Fields } from './tagged-json.js';

/**
 * The latest layout of the envelope and its tags. Raise it only with a reader for every earlier one. Format 2 only adds
 * tags, so data that needs none is written as 1, which a tab that still runs an earlier game can read.
 */
export const FORMAT = 2;

export interface Envelope {
  /** Infinity for a later one. */
  readonly format: number;
  /** The game's own version of `data`. */
  readonly version: number;
  readonly data: Fields;
}

/** Without `keepsSharing`, an object that `data` holds twice is read back as two. */
export function writeEnvelope(version: number, data: object, keepsSharing = true): string {
  const encoder = new Encoder(keepsSharing);
  const json = encoder.encode(data, ['data']);
  return JSON.stringify({ format: encoder.isFirstFormat ? 1 : FORMAT, version, data: json });
}

/** Null if `text` is no envelope. One that only a later Clipstage can have written comes back with no data. */
export function readEnvelope(text: string): Envelope | null {
  let format = 0;
  try {
    const stored = JSON.parse(text.trim()) as Envelope;
    const { version } = stored;
    format = Number.isInteger(stored.format) ? stored.format : 0;
    const data = format > 0 && format <= FORMAT && decode(stored.data);
    if (Number.isInteger(version) && version > 0 && isFields(data)) return { format, version, data };
  } catch {
    // The format tells damage from a tag that came later.
  }
  return format > 1 ? { format: Infinity, version: 0, data: {} } : null;
}
