import { warnOnce } from '../warn.js';

const QUESTION_MARK = 63;
const tables = new Map<string, Map<string, number[]>>();

function decoderFor(charSet: string): TextDecoder {
  try {
    return new TextDecoder(charSet);
  } catch {
    warnOnce(`the character set "${charSet}" is unknown, so UTF-8 is used`);
    return new TextDecoder();
  }
}

// Unless it is streaming, Node's decoder in some versions takes Windows-1252 for Latin-1.
const decodeWith = (decoder: TextDecoder, bytes: Uint8Array): string =>
  decoder.decode(bytes, { stream: true }) + decoder.decode();

/** A byte-order mark wins over `charSet`, and is dropped. */
export function decodeCharset(bytes: Uint8Array, charSet: string): string {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xefbb && bytes[2] === 0xbf) charSet = 'utf-8';
  else if (mark === 0xfffe || mark === 0xfeff) charSet = mark === 0xfffe ? 'utf-16le' : 'utf-16be';
  return decodeWith(decoderFor(charSet), bytes);
}

/** Browsers encode only UTF-8, so the other sets are found by decoding each of their one- and two-byte codes. */
function tableOf(decoder: TextDecoder): Map<string, number[]> {
  let table = tables.get(decoder.encoding);
  if (table) return table;
  tables.set(decoder.encoding, (table = new Map()));
  const learn = (...code: number[]): boolean => {
    const character = decodeWith(decoder, Uint8Array.from(code));
    const isWhole = [...character].length === 1 && character !== '\uFFFD';
    if (isWhole && !table.has(character)) table.set(character, code);
    return isWhole;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  return table;
}

/** A character that the set lacks becomes a question mark. */
export function encodeCharset(text: string, charSet: string): Uint8Array {
  const decoder = decoderFor(charSet);
  if (decoder.encoding === 'utf-8') return new TextEncoder().encode(text);
  if (decoder.encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), decoder.encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const table = tableOf(decoder);
  return Uint8Array.from([...text].flatMap((character) => table.get(character) ?? QUESTION_MARK));
}
