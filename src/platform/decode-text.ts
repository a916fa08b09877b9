// Windows-1252's characters at 0x80–0x9F. Node's TextDecoder leaves them as control codes in some versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 128) : byte));
  return new TextDecoder('utf-16le').decode(units);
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
    if (bytes[0] === 0xef && bytes[1] === 0xbb) return new TextDecoder().decode(bytes);
    return decodeDeclared(bytes) ?? decodeWindows1252(bytes);
  }
}

/**
 * The text of a file however it was saved: UTF-8 or UTF-16, with or without a byte-order mark; else the encoding
 * that an XML declaration names; else Windows-1252, which includes Latin-1. Line endings are left alone.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/^\uFEFF+/, '');
}
