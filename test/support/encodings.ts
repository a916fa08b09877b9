const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** A text as people's editors save it. */
export const SAVED_AS: [string, (text: string) => Uint8Array][] = [
  ['UTF-8 with a BOM', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', (text) => utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 without a BOM', utf16],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['CRLF after a blank line', (text) => Buffer.from(`\n${text}\n`.replaceAll('\n', '\r\n'))],
];
