import { affine, compose } from '../../geom/affine.js';
import { noBox, type Box } from '../../geom/box.js';
import { NODE, REPAINTED } from '../../render/scene-node.js';
import type { Layer } from '../../vector/layer.js';
import { Path } from '../../vector/path.js';
import { ShapeArt } from '../art/shape-art.js';
import type { DrawnCharacter, SwfFile } from '../characters.js';
import * as Code from '../format/tag-codes.js';
import type { Tag } from '../format/tags.js';
import { readStaticText, type StaticText } from '../format/text/static-text.js';
import { whenNeeded } from '../when-needed.js';
import type { FileFonts } from './file-fonts.js';
import { letterLayer } from './outline-glyph.js';

class StaticTextArt extends ShapeArt {
  readonly isText = true;

  /** With `boxed`, the pointer hits it anywhere within its bounds. */
  constructor(
    decode: () => readonly Layer[],
    bounds: Readonly<Box>,
    private readonly boxed: boolean,
  ) {
    super(decode, bounds);
  }

  override contains(x: number, y: number, fillsOnly: boolean): boolean {
    if (!this.boxed) return super.contains(x, y, fillsOnly);
    const { left, top, right, bottom } = this.localBounds(true);
    return x >= left && x <= right && y >= top && y <= bottom;
  }
}

function layersOf(text: StaticText, fonts: FileFonts, warn: (message: string) => void): Layer[] {
  const layers: Layer[] = [];
  for (const { fontId, size, color, y, glyphs } of text.runs()) {
    fonts.spend(1 + glyphs.length);
    const font = fonts.byId(fontId);
    const path = new Path();
    for (const { index, x } of glyphs) {
      if (index >= (font?.record.glyphCount ?? 0))
        warn(`text is left out, since the file lacks its glyphs, of font ${fontId}`);
      const glyph = font?.glyph(index);
      if (!glyph) continue;
      const scale = size / font!.record.em;
      fonts.spend(glyph.path.size);
      glyph.path.play(path, compose(text.matrix, affine(scale, 0, 0, scale, x, y)));
    }
    if (path.size > 0) layers.push(letterLayer(path, color & 0xffffff, (color >>> 24) / 255));
  }
  return layers;
}

export function staticText(file: SwfFile, fonts: FileFonts, id: number, tag: Tag): DrawnCharacter {
  const warn = (message: string): void => file.warn(id, message);
  const leaveOut = (cause: string): void => warn(`text is left out, since ${cause}`);
  const makeArt = (): ShapeArt => {
    const text = whenNeeded(() => readStaticText(tag), leaveOut)();
    const layers = whenNeeded(() => (text ? layersOf(text, fonts, warn) : []), leaveOut);
    // Flash's "Anti-alias for readability".
    const boxed = file.movie.additions.get(id)?.some(({ code, body }) => code === Code.CSMTextSettings && body[2] >> 6);
    return new StaticTextArt(() => layers() ?? [], text?.bounds ?? noBox(), !!boxed);
  };
  let art: ShapeArt | undefined;
  return {
    kind: 'drawn',
    draw({ [NODE]: node }) {
      if (node.art === (art ??= makeArt())) return;
      node.art = art;
      node.touch(REPAINTED);
    },
  };
}
