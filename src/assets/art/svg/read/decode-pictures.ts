import { frameOf } from '../../../../geom/box.js';
import { writeCanvas } from '../../../../pixels/canvas-io.js';
import { decodeImage } from '../../../../pixels/codecs/decode-image.js';
import { LoadError } from '../../../../pixels/codecs/load-error.js';
import { latin1, RASTER_FORMATS } from '../../../../pixels/codecs/raster-formats.js';
import { createContext2d } from '../../../../platform/canvas.js';
import { decodeText } from '../../../../platform/decode-text.js';
import { hrefOf } from '../../xml.js';
import { item, reachesBackdrop, type Scene } from '../scene/scene.js';
import type { Picture, SvgDocument } from './document.js';

type SceneReader = (text: string) => Promise<Scene>;

function withoutEscapes(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const hex = bytes[i] === 0x25 ? latin1(bytes, i + 1, 2) : '';
    const isEscape = /^[\da-f]{2}$/i.test(hex);
    bytes[length++] = isEscape ? parseInt(hex, 16) : bytes[i];
    if (isEscape) i += 2;
  }
  return bytes.subarray(0, length);
}

const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Int8Array.from({ length: 256 }, (_, code) => BASE_64.indexOf(String.fromCharCode(code)));

/** The bytes of a `data:` URL. They are decoded in place, since `fetch` and `atob` make several copies. */
function dataOf(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const bytes = withoutEscapes(url.slice(comma + 1));
  if (!/;\s*base64\s*$/i.test(url.slice(0, comma))) return bytes;
  let [length, bits, count] = [0, 0, 0];
  for (let i = 0; i < bytes.length; i++) {
    if (DIGITS[bytes[i]] < 0) continue;
    bits = (bits << 6) | DIGITS[bytes[i]];
    if ((count += 6) >= 8) bytes[length++] = bits >> (count -= 8);
  }
  return bytes.subarray(0, length);
}

/** Zero if the header is cut short, which decoding then reports. */
function pixelsIn(bytes: Uint8Array): number {
  const format = RASTER_FORMATS.find(({ signature }) => signature.test(latin1(bytes, 0, 32)));
  try {
    const header = format?.header(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), bytes);
    return header ? Math.max(0, header.width * header.height) : 0;
  } catch {
    return 0;
  }
}

async function decode(url: string, { budget }: SvgDocument, readScene: SceneReader): Promise<Picture> {
  const bytes = dataOf(url);
  if (/^[^!-~]*(<|$)/.test(latin1(bytes, 0, 32))) {
    const before = budget.spent('drawn');
    const { root, page } = await readScene(decodeText(bytes));
    return { content: { ...root, isolated: reachesBackdrop(root) }, view: page, cost: budget.spent('drawn') - before };
  }
  budget.spend('picturePixels', pixelsIn(bytes));
  const { buffer } = await decodeImage(bytes, 'its data');
  const context = createContext2d(buffer.width, buffer.height);
  writeCanvas(context, buffer);
  return { content: item({ image: { canvas: context.canvas, smooth: true } }), view: frameOf(buffer), cost: 0 };
}

/** Only embedded pictures: a file must not make the game fetch others. */
export async function decodePictures(svg: SvgDocument, readScene: SceneReader, signal?: AbortSignal): Promise<void> {
  const decoded = new Map<string, Picture | string>();
  for (const node of svg.nodes) {
    const { tag } = node;
    const href = (tag === 'image' || tag === 'feImage') && hrefOf(node)?.trim();
    if (!href || (tag === 'feImage' && href[0] === '#')) continue;
    if (!/^data:/i.test(href)) {
      svg.pictures.set(node, `an <${tag}> that is linked ("${href.slice(0, 40)}") is not supported`);
      continue;
    }
    signal?.throwIfAborted();
    const picture =
      decoded.get(href) ??
      (await decode(href, svg, readScene).catch((error: unknown) => {
        if (!(error instanceof LoadError || error instanceof SyntaxError)) throw error;
        return `an <${tag}> is left out: ${error instanceof LoadError ? error.detail : error.message}`;
      }));
    decoded.set(href, picture);
    svg.pictures.set(node, picture);
  }
}
