import { DisplayObject } from '../../../display/display-object.js';
import { MovieClip } from '../../../display/movie-clip.js';
import { affine } from '../../../geom/affine.js';
import type { ByteSource, LoadOptions } from '../../../pixels/codecs/load-bytes.js';
import { warnOnce } from '../../../platform/warn.js';
import { NODE } from '../../../render/scene-node.js';
import { blaming, loadText } from '../load-text.js';
import { readOrigin, type ArtOrigin } from '../origin.js';
import { PartCutter, type Part } from './parts.js';
import { decodePictures, openSvg, readScene } from './read-scene.js';
import { SvgArt } from './svg-art.js';

export interface SvgOptions extends LoadOptions {
  /** Default: the top left of the page. */
  origin?: ArtOrigin;
  /** The ids that become named clips. Default: all but those that editors make up, such as `path12` and `Vector_3`. */
  names?: 'all' | readonly string[];
}

/** An SVG, ready to be shown any number of times. */
export interface SvgSymbol {
  /** Of the page, in pixels. */
  readonly width: number;
  readonly height: number;
  /** What the file asks for that is not drawn. They are also printed on the console. */
  readonly warnings: readonly string[];
  /** Fills a clip. Pass it to `library.define`. */
  readonly build: (clip: MovieClip) => void;
  create(): MovieClip;
}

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

/**
 * Reads an SVG as vector art, from a URL, a path in Node, bytes or the text itself. Its ids become named children.
 * @example
 * const car = await loadSvg('car.svg', { origin: 'center' });
 * library.define('Car', car.build);
 */
export async function loadSvg(source: ByteSource, options: SvgOptions = {}): Promise<SvgSymbol> {
  const { names } = options;
  const origin = readOrigin(options.origin) ?? { x: 0, y: 0 };
  const wantsName = (id: string): boolean =>
    names
      ? names === 'all' || names.includes(id)
      : ![INKSCAPE_ID, FIGMA_ID, ILLUSTRATOR_ID].some((made) => made.test(id));
  const { text, name } = await loadText(source, options);
  const svg = blaming(name, () => openSvg(text));
  await decodePictures(svg);
  options.signal?.throwIfAborted();
  const { width, height, root } = blaming(name, () => readScene(svg, text, wantsName));
  const cutter = new PartCutter((warning) => svg.warnings.add(warning));
  const parts = cutter.partsOf(root, (inner) => inner, affine(1, 0, 0, 1, origin.x * width, origin.y * height));

  const warnings = [...svg.warnings];
  if (warnings.length > 0) warnOnce(`in ${name}, ${warnings.join('; ')}.`);
  const build = (clip: MovieClip): void => addParts(clip, parts);
  const create = (): MovieClip => {
    const clip = new MovieClip();
    build(clip);
    return clip;
  };
  return { width, height, warnings, build, create };
}
