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
  const width = Math.max(1, Math.round(exactWidth));
  const height = Math.max(1, Math.round(exactHeight));

  attributes.set('width', `"${width}"`).set('height', `"${height}"`);
  if (!attributes.has('xmlns')) attributes.set('xmlns', '"http://www.w3.org/2000/svg"');
  const rest = text.slice(at);
  const prolog = text.slice(0, start).replace(/^\s*(<\?xml\s[^]*?\?>)?/, '');
  const root = opening[0] + [...attributes].map(([name, value]) => ` ${name}=${value}`).join('');
  return {
    width,
    height,
    text: prolog + root + rest,
    isComplete: /^\s*\/>/.test(rest) || new RegExp(`</${opening[1]}\\s*>`).test(rest),
  };
}
