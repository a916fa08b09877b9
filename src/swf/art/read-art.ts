import type { Shape } from '../../display/shape.js';
import { noBox, type Box } from '../../geom/box.js';
import { PIXELS, type PixelSource } from '../../pixels/source.js';
import { NODE, REPAINTED } from '../../render/scene-node.js';
import type { DrawnCharacter, SwfFile } from '../characters.js';
import { roughBox } from '../format/shapes/edges.js';
import { mixBox, pointsAt } from '../format/shapes/morph.js';
import { isMorph, isShape, readShapeBody, readShapeHeader } from '../format/shapes/read-shape.js';
import type { Tag } from '../format/tags.js';
import { whenNeeded } from '../when-needed.js';
import type { Palette } from './paints.js';
import { readBitmaps } from './read-bitmaps.js';
import { ShapeArt } from './shape-art.js';
import { shapeLayers } from './shape-layers.js';

/** Flash writes a fill with this id beside each real bitmap fill. */
const NO_BITMAP = 65535;

function drawnCharacter(
  file: SwfFile,
  id: number,
  tag: Tag,
  bitmaps: Map<number, () => PixelSource | null>,
): DrawnCharacter {
  const morphs = isMorph(tag.code);
  const leaveOut = (cause: string): void => file.warn(id, `a shape is left out, since ${cause}`);
  const header = whenNeeded(() => readShapeHeader(tag), leaveOut);
  const readBody = (): ReturnType<typeof readShapeBody> => readShapeBody(header()!);
  // Only a morph shape needs its edges again.
  const morphBody = whenNeeded(readBody, leaveOut);
  const palette: Palette = {
    smooths: file.movie.version >= 8,
    bitmap(bitmapId) {
      const source = bitmaps.get(bitmapId);
      if (!source && bitmapId !== NO_BITMAP)
        file.warn(id, `a fill is left out, since its bitmap ${bitmapId} is missing`);
      return source?.() ?? null;
    },
  };
  const artAt = (ratio: number): ShapeArt => {
    const stated = header();
    if (!stated) return new ShapeArt(() => [], noBox());
    const decode = (): ReturnType<typeof shapeLayers> => {
      const body = (morphs ? morphBody : whenNeeded(readBody, leaveOut))();
      return body ? shapeLayers(body, stated.nonZero, ratio, palette) : [];
    };
    const art = new ShapeArt(decode, mixBox(stated.bounds, ratio), mixBox(stated.edgeBounds, ratio));
    let snapBox: Box | null | undefined;
    if (morphs) art.snapBox = () => (snapBox ??= morphBody() && roughBox(pointsAt(morphBody()!, ratio)));
    return art;
  };
  const arts = new Map<number, ShapeArt>();
  return {
    kind: 'drawn',
    morphs,
    draw({ [NODE]: node }: Shape, ratio: number): void {
      if (!morphs) ratio = 0;
      let art = arts.get(ratio);
      if (!art) arts.set(ratio, (art = artAt(ratio)));
      if (node.art === art) return;
      node.art = art;
      node.touch(REPAINTED);
    },
  };
}

/** Adds a file's shapes, morph shapes and bitmaps. */
export async function readArt(file: SwfFile): Promise<void> {
  const bitmaps = new Map<number, () => PixelSource | null>();
  for (const [id, tag] of file.movie.definitions)
    if (isShape(tag.code)) file.characters.set(id, drawnCharacter(file, id, tag, bitmaps));
  await readBitmaps(file);
  for (const [id, character] of file.characters) {
    if (character.kind !== 'bitmap') continue;
    const leaveOut = (cause: string): void => file.warn(id, `a bitmap is left out, since ${cause}`);
    bitmaps.set(
      id,
      whenNeeded(() => character.bitmap()[PIXELS], leaveOut),
    );
  }
}
