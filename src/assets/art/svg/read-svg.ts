import { DisplayObject } from '../../../display/display-object.js';
import { MovieClip } from '../../../display/movie-clip.js';
import { heightOf, widthOf } from '../../../geom/box.js';
import { warnOnce } from '../../../platform/warn.js';
import { NODE } from '../../../render/scene-node.js';
import { blaming, type ArtFile } from '../load-text.js';
import { readOrigin } from '../origin.js';
import { Budget } from './limits.js';
import { readScene } from './read/read-scene.js';
import { PartCutter, type Part, type Parts } from './scene/parts.js';
import { SvgArt } from './scene/svg-art.js';
import type { SvgOptions, SvgSymbol } from './svg-symbol.js';
import { translation } from './syntax/transforms.js';

const INKSCAPE_ID = /^(path|rect|circle|ellipse|line|polyline|polygon|g|text|use|image|svg|flowRoot)\d[\d-]*$/;
const FIGMA_ID = /^(Vector|Rectangle|Ellipse|Line|Polygon|Star|Group|Union|Subtract|Mask group)( \(Stroke\))?[ _\d]*$/;
const ILLUSTRATOR_ID = /^(XML|SVG)ID_/;

/** A piece of an SVG that has no name. */
class SvgShape extends DisplayObject {
  constructor(art: SvgArt) {
    super();
    this[NODE].art = art;
  }
}

function addParts(clip: MovieClip, parts: readonly Part[]): void {
  for (const { name, content, ...look } of parts) {
    const child = content instanceof SvgArt ? new SvgShape(content) : new MovieClip();
    if (!(content instanceof SvgArt)) addParts(child as MovieClip, content);
    clip.addChild(Object.assign(child, look, name ? { name } : {}));
  }
}

/** Apart from `readSvg`, so that a symbol's functions do not keep the file's text. */
function symbolOf({ parts, isolated }: Parts, facts: Omit<SvgSymbol, 'build' | 'create'>): SvgSymbol {
  const build = (clip: MovieClip): void => {
    addParts(clip, parts);
    if (isolated && clip.blendMode === 'normal') clip.blendMode = 'layer';
  };
  const create = (): MovieClip => {
    const clip = new MovieClip();
    build(clip);
    return clip;
  };
  return { ...facts, build, create };
}

export async function readSvg({ text, name }: ArtFile, options: SvgOptions): Promise<SvgSymbol> {
  const { names, signal } = options;
  const origin = readOrigin(options.origin);
  const wantsName = (id: string): boolean =>
    names
      ? names === 'all' || names.includes(id)
      : ![INKSCAPE_ID, FIGMA_ID, ILLUSTRATOR_ID].some((made) => made.test(id));
  const found = new Set<string>();
  const { page, root } = await readScene(text, { wantsName, budget: new Budget(), warnings: found, signal }).catch(
    (error: unknown) =>
      blaming(name, () => {
        throw error;
      }),
  );
  const [width, height] = [widthOf(page), heightOf(page)];
  const place = origin ? translation(page.left + origin.x * width, page.top + origin.y * height) : translation(0, 0);
  const parts = new PartCutter((warning) => found.add(warning)).cut(root, place);
  const warnings = [...found];
  if (warnings.length > 0) warnOnce(`in ${name}, ${warnings.join('; ')}.`);
  return symbolOf(parts, { width, height, warnings });
}
