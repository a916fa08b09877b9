// The formats that are lines of text: libGDX's atlas, which Spine also writes, and Sprite Sheet Packer's list.
import {
  checkFrameCount,
  checkPageCount,
  numberAt,
  pageOf,
  readFrames,
  wholeFrame,
  type Atlas,
  type AtlasFrame,
  type Slips,
} from './atlas.js';

const MAX_LINES = 500_000;

interface Section {
  readonly name: string;
  readonly page: number;
  readonly fields: Map<string, string>;
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw new RangeError(`it has more than ${MAX_LINES} lines`);
  return lines.map((line) => line.trim());
}

export const isPackerList = (start: string): boolean => /^.*=\s*\d+\s+\d+\s+\d+\s+\d+\s*$/m.test(start);

/** Each line is `name = x y width height`. */
export function readPackerList(text: string, slips: Slips): Atlas {
  const lines = linesOf(text).filter(Boolean);
  checkFrameCount(lines.length);
  const entries = lines.map((line) => {
    const sign = line.includes('=') ? line.lastIndexOf('=') : line.length;
    return {
      name: line.slice(0, sign).trim(),
      numbers: line
        .slice(sign + 1)
        .trim()
        .split(/\s+/, 4),
    };
  });
  const read = ({ name, numbers }: (typeof entries)[number]): AtlasFrame => {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key, i) =>
      numberAt(`${key} of the frame "${name}"`, numbers[i], undefined, slips),
    );
    return wholeFrame(name, 0, x, y, width, height);
  };
  return { pages: [pageOf('')], frames: readFrames(entries, read, slips) };
}

export const isGdxAtlas = (start: string): boolean => /^[ \t]*(xy|bounds)[ \t]*:[ \t]*\d+[ \t]*,/m.test(start);

function readRegion({ name, page, fields }: Section, slips: Slips): AtlasFrame {
  // Newer files join the pairs of older ones into lists of four.
  const pair = (key: string, joined: string, from: number, fallback: number[] = []): number[] =>
    [0, 1].map((i) => {
      const value = fields.get(joined)?.split(',', 4)[from + i] ?? fields.get(key)?.split(',', 2)[i];
      return numberAt(`${fields.has(joined) ? joined : key} of the frame "${name}"`, value, fallback[i], slips);
    });
  const [x, y] = pair('xy', 'bounds', 0);
  const [width, height] = pair('size', 'bounds', 2);
  const [left, bottom] = pair('offset', 'offsets', 0, [0, 0]);
  const [fullWidth, fullHeight] = pair('orig', 'offsets', 2, [0, 0]).map((full, i) => full || [width, height][i]);
  // The degrees are anticlockwise, and the size is that of the upright picture.
  const degrees = fields.get('rotate') === 'true' ? 90 : Number(fields.get('rotate')) || 0;
  const turns = -Math.round(degrees / 90) & 3;
  const lying = turns % 2 ? wholeFrame(name, page, x, y, height, width) : wholeFrame(name, page, x, y, width, height);
  return { ...lying, turns, left, top: fullHeight - bottom - height, fullWidth, fullHeight };
}

export function readGdxAtlas(text: string, slips: Slips): Atlas {
  const pages: Section[] = [];
  const regions: Section[] = [];
  let section: Section | undefined;
  for (const line of linesOf(text)) {
    const colon = line.indexOf(':');
    if (!line) continue;
    if (colon > 0) {
      section?.fields.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
      continue;
    }
    section = { name: line, page: 0, fields: new Map() };
    checkFrameCount(regions.push(section) / 2);
  }
  // A blank line comes before each page, but editors add and drop those; a page is what has no place on one.
  const entries = regions.flatMap((each) => {
    const { name, fields } = each;
    if (pages.length > 0 && (fields.has('xy') || fields.has('bounds') || !/\.\w+$/.test(name))) {
      const index = Number(fields.get('index'));
      return { name: index >= 0 ? `${name}_${index}` : name, page: pages.length - 1, fields };
    }
    checkPageCount(pages.push(each));
    if (fields.get('pma') === 'true') slips.add(`"${name}" has premultiplied alpha, so its soft edges look dark`);
    return [];
  });
  return {
    pages: pages.map(({ name, fields }) => {
      const [width, height] = fields.get('size')?.split(',', 2) ?? [];
      return pageOf(name, width, height, fields.get('scale'));
    }),
    frames: readFrames(entries, (entry) => readRegion(entry, slips), slips),
  };
}
