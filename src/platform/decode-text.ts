// Windows-1252's characters at 0x80–0x9F. Node's TextDecoder leaves them as control codes in some versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const fromWindows1252 = (byte: number): number => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 128) : byte);

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) units[i] = fromWindows1252(bytes[i]);
  return new TextDecoder('utf-16le').decode(units);
}

/** The length of the well-formed UTF-8 sequence that starts with a byte above 127, or 0. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if (bytes[at + i] >> 6 !== 2) return 0;
  const second = bytes[at + 1];
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  return overlong || (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f) ? 0 : length;
}

/**
 * UTF-8 into which an editor put some Windows-1252. Text that is all Windows-1252 looks like UTF-8 where a letter
 * precedes a sign, as in `É”`, so such pairs count only if they are no fewer than the stray bytes.
 */
function decodeMixed(bytes: Uint8Array, marked: boolean): string {
  let [sure, doubtful, stray] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 128) continue;
    const length = sequenceAt(bytes, at);
    if (!length) stray++;
    else if (bytes[at] < 0xc4 || bytes[at] === 0xe2 || length === 4 || sequenceAt(bytes, at + length)) sure++;
    else doubtful++;
    at += length && length - 1;
  }
  if (!marked && !sure && doubtful < stray) return decodeWindows1252(bytes);
  const mended = new Uint8Array(bytes.length + 2 * stray);
  let end = 0;
  for (let at = 0; at < bytes.length;) {
    const length = bytes[at] < 128 ? 1 : sequenceAt(bytes, at);
    for (let i = 0; i < length; i++) mended[end++] = bytes[at++];
    if (length) continue;
    const code = fromWindows1252(bytes[at++]);
    if (code > 0x7ff) mended[end++] = 0xe0 | (code >> 12);
    mended[end++] = code > 0x7ff ? 0x80 | ((code >> 6) & 63) : 0xc0 | (code >> 6);
    mended[end++] = 0x80 | (code & 63);
  }
  return new TextDecoder().decode(mended.subarray(0, end));
}

/** The formats we read are mostly ASCII, which in UTF-16 has a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const head = bytes.subarray(0, 512);
  head.forEach((byte, i) => (zeros[i % 2] += +!byte));
  if (Math.abs(zeros[0] - zeros[1]) * 8 <= head.length) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeDeclared(bytes: Uint8Array): string | null {
  const head = decodeWindows1252(bytes.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  try {
    const decoder = new TextDecoder(label);
    return /^(utf|windows-1252)/.test(decoder.encoding) ? null : decoder.decode(bytes);
  } catch {
    throw new SyntaxError(`The file declares the unknown encoding "${label}". Save it as UTF-8.`);
  }
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    // Valid UTF-8 wins over a declaration, which editors leave as it was when they save in another encoding.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb;
    return (marked ? null : decodeDeclared(bytes)) ?? decodeMixed(bytes, marked);
  }
}

/**
 * The text of a file however it was saved: UTF-8 or UTF-16, with or without a byte-order mark; else the encoding
 * that an XML declaration names; else Windows-1252, which includes Latin-1, for the bytes that are not UTF-8.
 * Line endings are left alone.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/^\uFEFF+/, '');
}
