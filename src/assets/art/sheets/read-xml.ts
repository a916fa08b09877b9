// Starling's (and Sparrow's) XML, which TexturePacker and Adobe Animate write, and TexturePacker's generic XML.
import { numberAt, pageOf, readFrames, type Atlas, type AtlasFrame, type Slips } from './atlas.js';
import { nameSplitter } from './frame-names.js';
import { FRAME_TAG, type SheetElement, type SheetXml } from './scan-xml.js';

interface Entry extends SheetElement {
  readonly name: string;
}

function readFrame({ name, tag, attributes }: Entry, slips: Slips): AtlasFrame {
  const at = (key: string, fallback?: number): number =>
    numberAt(`${key} of the frame "${name}"`, attributes[key], fallback, slips);
  const is = (key: string): boolean => /^(true|y|yes|1)$/i.test(attributes[key]?.trim() ?? '');
  const generic = tag === 'sprite';
  const [width, height] = generic ? [at('w'), at('h')] : [at('width'), at('height')];
  const turns = +is(generic ? 'r' : 'rotated');
  const fullWidth = at(generic ? 'oW' : 'frameWidth', 0) || (turns ? height : width);
  const fullHeight = at(generic ? 'oH' : 'frameHeight', 0) || (turns ? width : height);
  const frame = { name, page: 0, x: at('x'), y: at('y'), width, height, turns, fullWidth, fullHeight };
  if (generic) {
    const pivot = { x: at('pX', 0) * fullWidth, y: at('pY', 0) * fullHeight };
    return { ...frame, left: at('oX', 0), top: at('oY', 0), pivot };
  }
  const pivot = (attributes.pivotX ?? attributes.pivotY) ? { x: at('pivotX', 0), y: at('pivotY', 0) } : undefined;
  return {
    ...frame,
    left: 0 - at('frameX', 0),
    top: 0 - at('frameY', 0),
    flipX: is('flipX'),
    flipY: is('flipY'),
    pivot,
  };
}

export function readXmlAtlas({ attributes: root, children }: SheetXml, text: string, slips: Slips): Atlas {
  const entries = children
    .filter(({ tag }) => FRAME_TAG.test(tag))
    .map(({ tag, attributes }, i) => ({ tag, attributes, name: attributes.name ?? attributes.n ?? String(i) }));
  const fromAnimate = /<!-- Created with Adobe (Animate|Flash)/.test(text.slice(0, 2000));
  const split = nameSplitter(entries, fromAnimate);
  // Animate writes a symbol's pivot on its first frame only.
  const pivots = new Map<string, AtlasFrame['pivot']>();
  const frames = readFrames(entries, (entry) => readFrame(entry, slips), slips).map((frame) => {
    const { animation } = split(frame.name);
    if (frame.pivot) pivots.set(animation, frame.pivot);
    return { ...frame, pivot: pivots.get(animation) };
  });
  return { pages: [pageOf(root.imagePath, root.width, root.height, root.scale)], frames, fromAnimate };
}
