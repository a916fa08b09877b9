import { fontsChanged } from '../../display/text/fonts.js';
import {
  HTML_INSTEAD,
  loadBytes,
  looksLikeHtml,
  type ByteSource,
  type LoadOptions,
} from '../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../pixels/codecs/load-error.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { nodeCanvas } from '../../platform/node.js';

export interface FontOptions extends LoadOptions {
  /** Which of the family's faces the file is. */
  bold?: boolean;
  italic?: boolean;
}

async function register(family: string, bytes: Uint8Array, { bold, italic }: FontOptions): Promise<boolean> {
  const skia = nodeCanvas();
  if (skia) return !!skia.GlobalFonts.register(bytes, family);
  const style = { weight: bold ? 'bold' : 'normal', style: italic ? 'italic' : 'normal' };
  const face = await new FontFace(family, bytes.slice(), style).load().catch(() => null);
  return !!face && !!document.fonts.add(face);
}

/**
 * Makes a WOFF2, WOFF, TTF or OTF file usable as `TextFormat.font`. Text already on show is set again.
 * @example
 * await loadFont('Arcade', 'arcade.woff2');
 * score.defaultTextFormat = new TextFormat('Arcade', 24);
 */
export async function loadFont(family: string, source: ByteSource, options: FontOptions = {}): Promise<void> {
  if (typeof family !== 'string' || !/^[^"',\\\p{Cc}]+$/u.test(family) || family !== family.trim()) {
    throw new ArgumentError(`A font's family needs a name without quotes or commas; got ${describeValue(family)}`);
  }
  const { bytes, name } = await loadBytes(source, options);
  if (looksLikeHtml(bytes)) throw new LoadError(name, 'format', HTML_INSTEAD);
  if (!(await register(family, bytes, options))) {
    throw new LoadError(name, 'format', 'it is not a WOFF2, WOFF, TTF or OTF font, or it is damaged');
  }
  fontsChanged();
}
