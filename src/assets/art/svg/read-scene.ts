import { box } from '../../../geom/box.js';
import { writeCanvas } from '../../../pixels/canvas-io.js';
import { loadImage } from '../../../pixels/codecs/decode-image.js';
import { sizeSvg } from '../../../pixels/codecs/svg-size.js';
import { createContext2d } from '../../../platform/canvas.js';
import { readXml } from '../xml.js';
import { hrefOf, SvgDocument } from './document.js';
import { clipped, ElementReader } from './read-element.js';
import { item, type Scene } from './scene.js';
import { fitMatrix, parseViewBox } from './values.js';

export function openSvg(text: string): SvgDocument {
  const root = readXml(text);
  if (root.tag !== 'svg') throw new SyntaxError(`it is not an SVG: its root element is <${root.tag}>`);
  return new SvgDocument(root);
}

/** Only embedded pictures: a file must not make the game fetch others. */
export async function decodePictures(svg: SvgDocument): Promise<void> {
  for (const node of svg.nodes) {
    const href = node.tag === 'image' && hrefOf(node)?.trim();
    if (!href) continue;
    if (!/^data:(?!image\/svg)/i.test(href)) {
      svg.unsupported(`an <image> that is linked or is itself SVG ("${href.slice(0, 40)}")`);
      continue;
    }
    try {
      const { buffer } = await loadImage(href.replace(/\s/g, ''));
      const context = createContext2d(buffer.width, buffer.height);
      writeCanvas(context, buffer);
      svg.images.set(node, context.canvas);
    } catch (error) {
      svg.warnings.add(`an <image> is left out. ${(error as Error).message}`);
    }
  }
}

export function readScene(svg: SvgDocument, text: string, wantsName: (name: string) => boolean): Scene {
  const { root } = svg;
  // The same size that the file has when it is loaded as a bitmap.
  const { width, height } = sizeSvg(text) ?? { width: 300, height: 150 };
  const page = box(0, 0, width, height);
  svg.viewport = parseViewBox(root.attributes.viewBox) ?? page;
  const matrix = fitMatrix(svg.viewport, page, root.attributes.preserveAspectRatio);
  svg.scale = Math.max(matrix.a, matrix.d);
  const reader = new ElementReader(svg, wantsName);
  const styles = svg.stylesAt(root);
  const content = reader.withEffects(item({ matrix, children: reader.children(root, styles, 'tree') }), styles, 'tree');
  return { width, height, root: clipped(content, page) };
}
