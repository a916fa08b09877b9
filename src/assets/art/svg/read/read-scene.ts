import { IDENTITY } from '../../../../geom/affine.js';
import { box, hasArea, heightOf, widthOf, type Box } from '../../../../geom/box.js';
import { boxPath } from '../../../../vector/path.js';
import { readXml } from '../../xml.js';
import type { Budget } from '../limits.js';
import { itemBounds } from '../scene/item-geometry.js';
import { item, solidLayer, type Item, type Scene } from '../scene/scene.js';
import { parseColor } from '../syntax/colors.js';
import type { Styles } from '../syntax/properties.js';
import { fitMatrix, parseViewBox } from '../syntax/transforms.js';
import { awaitWebFonts } from '../text/faces.js';
import { decodePictures } from './decode-pictures.js';
import { DEFAULT_PAGE, SvgDocument } from './document.js';
import { ElementReader } from './read-element.js';
import { clipped } from './veils.js';

/** SVGs that are pictures in SVGs. */
export const MAX_EMBEDDING = 4;

export interface SceneOptions {
  readonly wantsName: (name: string) => boolean;
  readonly budget: Budget;
  readonly warnings: Set<string>;
  readonly signal?: AbortSignal;
}

/** The page's width and height in pixels; null for one that the file leaves to its art. */
function statedSize(svg: SvgDocument, view: Box | null, styles: Styles): (number | null)[] {
  const [width, height] = ['width', 'height'].map((name) => {
    const text = svg.root.attributes[name];
    const size = /%|v/.test(text ?? '') ? null : svg.length(name, text, styles);
    // Millimetres that make whole pixels must not come out a hair off.
    return size === null ? null : +size.toPrecision(12);
  });
  if (!view) return [width, height];
  const shape = widthOf(view) / heightOf(view);
  return [
    width ?? (height === null ? widthOf(view) : height * shape),
    height ?? (width === null ? heightOf(view) : width / shape),
  ];
}

/** From the origin to the far edges of the art, and back to any art that lies before the origin. */
function pageAround(content: Item, width: number | null, height: number | null): Box {
  const bounds = itemBounds(content, IDENTITY, 1);
  const art = hasArea(bounds) ? bounds : DEFAULT_PAGE;
  const [left, top] = [width ? 0 : Math.min(0, art.left), height ? 0 : Math.min(0, art.top)];
  return box(left, top, width ?? Math.max(left + 1, art.right), height ?? Math.max(top + 1, art.bottom));
}

function backgroundOf(styles: Styles, page: Readonly<Box>): Item[] {
  const ink = parseColor(styles['background-color'] ?? styles.background ?? 'transparent');
  return ink?.alpha ? [item({ layers: [{ ...solidLayer(boxPath(page)), paint: { kind: 'solid', ...ink } }] })] : [];
}

function drawPage(svg: SvgDocument, wantsName: SceneOptions['wantsName']): Scene {
  const { root } = svg;
  const styles = svg.stylesAt(root);
  const view = parseViewBox(root.attributes.viewBox);
  const [width, height] = statedSize(svg, view, styles);
  const stated = box(0, 0, width ?? DEFAULT_PAGE.right, height ?? DEFAULT_PAGE.bottom);
  if (!hasArea(stated)) {
    svg.warn(`nothing is drawn, since its size is ${width ?? 'auto'}×${height ?? 'auto'}`);
    return { page: DEFAULT_PAGE, root: item({}) };
  }
  svg.page = svg.viewport = stated;
  const turn = svg.transform(styles.transform, { 'transform-origin': 'center', ...styles });
  svg.viewport = view ?? stated;
  const matrix = fitMatrix(svg.viewport, stated, root.attributes.preserveAspectRatio);
  svg.scale = Math.max(matrix.a, matrix.d);
  const reader = new ElementReader(svg, wantsName);
  const content = reader.withEffects({ ...reader.contentOf(root, 'tree'), matrix }, styles, 'tree');
  const page = width && height ? stated : pageAround(content, width, height);
  return { page, root: item({ matrix: turn, children: [...backgroundOf(styles, page), clipped(content, page)] }) };
}

/** Throws a SyntaxError for a bad file and a RangeError past a limit. */
export async function readScene(text: string, options: SceneOptions, depth = 0): Promise<Scene> {
  const { budget, warnings, signal } = options;
  if (depth > MAX_EMBEDDING) throw new RangeError(`it has SVGs within SVGs more than ${MAX_EMBEDDING} deep`);
  const root = readXml(text, budget);
  if (root.tag !== 'svg') throw new SyntaxError(`it is not an SVG: its root element is <${root.tag}>`);
  const svg = new SvgDocument(root, budget, warnings);
  if (text.slice(0, 2000).includes('<?xml-stylesheet')) svg.unsupported('a linked style sheet');
  await decodePictures(svg, (inner) => readScene(inner, { ...options, wantsName: () => false }, depth + 1), signal);
  await awaitWebFonts(svg);
  signal?.throwIfAborted();
  return drawPage(svg, options.wantsName);
}
