import { HTML_INSTEAD, loadBytes, looksLikeHtml, type ByteSource } from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { nodeCanvas } from '../../platform/node.js';
import { trackLoad } from '../../platform/pending-loads.js';
import { fontsChanged, loadedFonts } from '../../text/fonts.js';
import type { FontOptions } from './font-options.js';
import { hasOutlines, unpackedFontSize } from './font-size.js';

/** Packed or unpacked. A font for all of Chinese, Japanese and Korean has about 20 MB. */
const MAX_FONT_BYTES = 2 ** 26;

export type { FontOptions };

async function register(family: string, bytes: Uint8Array, { bold, italic }: FontOptions): Promise<boolean> {
  const skia = nodeCanvas();
  const style = { weight: bold ? 'bold' : 'normal', style: italic ? 'italic' : 'normal' };
  if (skia) {
    const fonts: { register(bytes: Uint8Array, family: string, descriptors?: object): unknown } = skia.GlobalFonts;
    // Without descriptors a face counts as regular, and a variable font keeps its weights.
    return !!fonts.register(bytes, family, bold || italic ? style : undefined);
  }
  const face = await new FontFace(family, bytes.slice(), style).load().catch(() => null);
  return !!face && !!document.fonts.add(face);
}

/** `name` is what errors call the file. */
export async function addCanvasFont(
  family: string,
  name: string,
  bytes: Uint8Array,
  options: FontOptions,
): Promise<void> {
  const size = unpackedFontSize(bytes);
  if (size !== null && size > MAX_FONT_BYTES) {
    throw new LoadError(name, 'tooLarge', `it unpacks to ${size} bytes, over a font's limit of ${MAX_FONT_BYTES}`);
  }
  if (size === null || !(await register(family, bytes, options))) {
    throw new LoadError(name, 'format', 'it is not a WOFF2, WOFF, TTF or OTF font or a BMFont, or it is damaged');
  }
  loadedFonts.set(family.toLowerCase(), null);
  fontsChanged();
}

export const isFamilyName = (family: unknown): boolean =>
  typeof family === 'string' && /^[^"',\\\p{Cc}]+$/u.test(family) && family === family.trim();

/**
 * Makes a WOFF2, WOFF, TTF, OTF or BMFont file usable as `TextFormat.font`. Text already on show is set again.
 * @example
 * await loadFont('Arcade', 'arcade.woff2');
 * await loadFont('Arcade', 'arcade-bold.woff2', { bold: true });
 * await loadFont('Pixel', 'pixel.fnt'); // with pixel.png beside it
 * score.defaultTextFormat = new TextFormat('Arcade', 24);
 */
export async function loadFont(family: string, source: ByteSource, options: FontOptions = {}): Promise<void> {
  if (!isFamilyName(family)) {
    throw new ArgumentError(`A font's family needs a name without quotes or commas; got ${describeValue(family)}`);
  }
  const { bytes, name } = await loadBytes(source, { ...options, maxBytes: MAX_FONT_BYTES });
  if (looksLikeHtml(bytes)) throw new LoadError(name, 'format', HTML_INSTEAD);
  if (!hasOutlines(bytes)) {
    const reading = import('./bitmap-fonts/read-bitmap-font.js').then(({ readBitmapFont }) =>
      readBitmapFont(family, source, { bytes, name }, options),
    );
    if (await trackLoad(reading)) return;
  }
  await addCanvasFont(family, name, bytes, options);
}
