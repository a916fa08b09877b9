// Starling's (and Sparrow's) XML, which TexturePacker and Adobe Animate write.
import { readXml } from '../xml.js';
import { checkFrameCount, numberAt, type Atlas, type AtlasFrame } from './atlas.js';
import { splitName } from './sequence.js';

export function readStarlingAtlas(text: string): Atlas {
  const root = readXml(text);
  if (root.tag !== 'TextureAtlas') throw new SyntaxError(`its root element is <${root.tag}>, not <TextureAtlas>`);
  const entries = root.children.filter(({ tag }) => tag === 'SubTexture');
  checkFrameCount(entries.length);
  // Animate writes a symbol's pivot on its first frame only.
  const pivots = new Map<string, AtlasFrame['pivot']>();
  const frames = entries.map(({ attributes }, i): AtlasFrame => {
    const { name = String(i) } = attributes;
    const at = (key: string, fallback?: number): number =>
      numberAt(`${key} of the frame "${name}"`, attributes[key], fallback);
    const [width, height] = [at('width'), at('height')];
    const rotated = attributes.rotated?.toLowerCase() === 'true';
    const [symbol] = splitName(name);
    if (attributes.pivotX ?? attributes.pivotY) pivots.set(symbol, { x: at('pivotX', 0), y: at('pivotY', 0) });
    return {
      name,
      image: 0,
      x: at('x'),
      y: at('y'),
      width,
      height,
      rotated,
      left: 0 - at('frameX', 0),
      top: 0 - at('frameY', 0),
      fullWidth: at('frameWidth', 0) || (rotated ? height : width),
      fullHeight: at('frameHeight', 0) || (rotated ? width : height),
      pivot: pivots.get(symbol) ?? null,
      duration: null,
    };
  });
  const { imagePath = '', scale } = root.attributes;
  return { images: [imagePath], frames, animations: null, scale: Number(scale) || 1, frameRate: null, pixelArt: false };
}
