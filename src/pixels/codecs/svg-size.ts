import type { PixelBuffer } from '../buffer.js';

const PIXELS_PER_UNIT: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  em: 16,
};

export interface SizedSvg {
  readonly width: number;
  readonly height: number;
  /** The document, with that size written on its root so that every rasteriser agrees on it. */
  readonly text: string;
  readonly isComplete: boolean;
  /** If nothing in it gives a size: the document with a page of the given size, which shows `view` units a side. */
  readonly resized?: (width: number, height: number, view?: number) => string;
}

/** Where the root element starts, past the declaration, comments and doctype. */
function skipProlog(text: string): number {
  const part = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>)|\s+/iy;
  let at = 0;
  while (part.test(text)) at = part.lastIndex;
  return at;
}

function toPixels(length: string | undefined): number {
  const [, number, unit] = /^([\d.e+]*[\d.])([a-z]*)$/i.exec(length?.trim() ?? '') ?? [];
  return Number(number) * (PIXELS_PER_UNIT[unit?.toLowerCase()] ?? NaN);
}

/** Null if the text is not SVG. Without a size of its own a picture takes its viewBox's, or else 300 × 150. */
export function sizeSvg(text: string): SizedSvg | null {
  const start = skipProlog(text);
  const opening = /^<((?:[\w-]+:)?svg)(?![\w:-])/.exec(text.slice(start, start + 80));
  if (!opening) return null;

  const attributes = new Map<string, string>();
  const attribute = /\s+([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/y;
  let at = (attribute.lastIndex = start + opening[0].length);
  for (let match; (match = attribute.exec(text)); at = attribute.lastIndex) attributes.set(match[1], match[2]);
  const read = (name: string): string | undefined => attributes.get(name)?.slice(1, -1);

  const [, , boxWidth, boxHeight] = (read('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const ownWidth = toPixels(read('width'));
  const ownHeight = toPixels(read('height'));
  const exactWidth = ownWidth || (ownHeight * boxWidth) / boxHeight || boxWidth || 300;
  const exactHeight = ownHeight || (ownWidth * boxHeight) / boxWidth || boxHeight || 150;
  // A viewBox is scaled to fit, but without one a page that is rounded down would crop the art.
  const [width, height] = [exactWidth, exactHeight].map((side) =>
    Math.max(1, boxWidth ? Math.round(side) : Math.ceil(side - 1e-6)),
  );

  if (!attributes.has('xmlns')) attributes.set('xmlns', '"http://www.w3.org/2000/svg"');
  const rest = text.slice(at);
  const prolog = text.slice(0, start).replace(/^\s*(<\?xml\s[^]*?\?>)?/, '');
  const resized = (pageWidth: number, pageHeight: number, view?: number): string => {
    const all = new Map(attributes).set('width', `"${pageWidth}"`).set('height', `"${pageHeight}"`);
    if (view) all.set('viewBox', `"0 0 ${view} ${view}"`);
    return prolog + opening[0] + [...all].map(([name, value]) => ` ${name}=${value}`).join('') + rest;
  };
  return {
    width,
    height,
    text: resized(width, height),
    isComplete: /^\s*\/>/.test(rest) || new RegExp(`</${opening[1]}\\s*>`).test(rest),
    resized: ownWidth || ownHeight || boxWidth ? undefined : resized,
  };
}

/** Art is looked for this far from the origin, in a picture with one pixel for each `SURVEY_STEP` units. */
const SURVEY_REACH = 8192;
const SURVEY_STEP = 8;

/** The right and bottom edges of what is painted. */
function paintedExtent({ width, data }: PixelBuffer): [number, number] {
  let [right, bottom] = [0, 0];
  for (let i = 0; i < data.length; i++) {
    if (data[i]) [right, bottom] = [Math.max(right, (i % width) + 1), Math.floor(i / width) + 1];
  }
  return [right, bottom];
}

/** Draws an SVG through `rasterise`. If it has no size, its page grows to the right and down to hold its art. */
export async function drawSvg(svg: SizedSvg, rasterise: (text: string) => Promise<PixelBuffer>): Promise<PixelBuffer> {
  if (!svg.resized) return rasterise(svg.text);
  const side = SURVEY_REACH / SURVEY_STEP;
  const [right, bottom] = paintedExtent(await rasterise(svg.resized(side, side, SURVEY_REACH)));
  // Art that is sized in percentages fills the survey, or shrinks again with the page.
  const [width, height] = [right, bottom].map((edge) => (edge < side ? edge * SURVEY_STEP : 0));
  if (width <= svg.width && height <= svg.height) return rasterise(svg.text);
  const grown = await rasterise(svg.resized(Math.max(width, svg.width), Math.max(height, svg.height)));
  const [across, down] = paintedExtent(grown);
  return across >= width - 4 * SURVEY_STEP && down >= height - 4 * SURVEY_STEP ? grown : rasterise(svg.text);
}
