import { refuse } from '../checks.js';
import { sameName } from '../names.js';
import { BLACK, colorPixel } from './color.js';

const DEPTHS = [1, 2, 4, 8, 16, 32] as const;
const PALETTE_NAMES = ['systemMac', 'grayscale', 'web216'] as const;

/** The bits in each pixel of an image. */
export type Depth = (typeof DEPTHS)[number];
/** A built-in palette, or one's own colours as 0xRRGGBB. */
export type Palette = (typeof PALETTE_NAMES)[number] | readonly number[];

/** The colours that an image can hold. */
export interface PixelFormat {
  readonly depth: Depth;
  readonly palette: readonly number[] | null;
  /** Takes an opaque pixel to the nearest that the image can hold; null at 32 bits, which holds any. */
  readonly quantise: ((pixel: number) => number) | null;
}

export const FULL_COLOR: PixelFormat = { depth: 32, palette: null, quantise: null };

const MAC_16 = [
  0xffffff, 0xfcf305, 0xff6402, 0xdd0806, 0xf20884, 0x4600a5, 0x0000d4, 0x02abea, 0x1fb714, 0x006411, 0x562c05,
  0x90713a, 0xc0c0c0, 0x808080, 0x404040, 0x000000,
];

// As in Director, every built-in palette runs from white to black.
function grays(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (255 - (i * 255) / (count - 1)) * 0x010101);
}

function colorCube(): number[] {
  const level = (i: number): number => 255 - (Math.floor(i) % 6) * 51;
  return Array.from({ length: 216 }, (_, i) => (level(i / 36) << 16) | (level(i / 6) << 8) | level(i));
}

/** The cube, with the ten shades that it lacks of each of red, green, blue and grey before its black. */
function mac256(): number[] {
  const shades = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  const ramps = [0x010000, 0x000100, 0x000001, 0x010101].flatMap((unit) => shades.map((shade) => shade * unit));
  return [...colorCube().slice(0, 215), ...ramps, 0];
}

function paletteColors(depth: number, palette: unknown): number[] {
  const size = 2 ** depth;
  if (Array.isArray(palette)) {
    if (palette.length < 1 || palette.length > size) {
      refuse(`The number of colours in a palette at depth ${depth}`, `from 1 to ${size}`, palette.length);
    }
    return Array.from(palette, (color: number) => (colorPixel('A palette entry', color), color & 0xffffff));
  }
  switch (PALETTE_NAMES.find((name) => sameName(name, palette))) {
    case 'systemMac':
      return depth === 8 ? mac256() : depth === 4 ? [...MAC_16] : grays(size);
    case 'grayscale':
      return grays(size);
    case 'web216':
      return depth === 8 ? colorCube() : refuse('The depth for the web216 palette', '8', depth);
    default:
      return refuse('palette', `one of ${PALETTE_NAMES.join(', ')}, or an array of colours`, palette);
  }
}

function nearestIn(palette: readonly number[]): (pixel: number) => number {
  const entries = Uint32Array.from(palette, (color) => colorPixel('A palette entry', color));
  // Pictures repeat their colours, so a small table of recent answers saves most searches.
  const asked = new Uint32Array(4096);
  const answers = new Uint8Array(4096);
  return (pixel) => {
    const slot = Math.imul(pixel, 0x9e3779b1) >>> 20;
    if (asked[slot] !== pixel) {
      asked[slot] = pixel;
      for (let i = 0, least = Infinity; i < entries.length; i++) {
        const red = (pixel & 255) - (entries[i] & 255);
        const green = ((pixel >>> 8) & 255) - ((entries[i] >>> 8) & 255);
        const blue = ((pixel >>> 16) & 255) - ((entries[i] >>> 16) & 255);
        const distance = red * red + green * green + blue * blue;
        if (distance < least) {
          least = distance;
          answers[slot] = i;
        }
      }
    }
    return entries[answers[slot]];
  };
}

/** Keeps five bits a channel and repeats the top three below them, so that white stays white. */
function toRgb555(pixel: number): number {
  return (BLACK | (pixel & 0xf8f8f8) | ((pixel >>> 5) & 0x070707)) >>> 0;
}

export function pixelFormat(depth: Depth, palette: Palette | undefined): PixelFormat {
  if (!DEPTHS.includes(depth)) refuse('depth', `one of ${DEPTHS.join(', ')}`, depth);
  if (depth > 8) {
    if (palette !== undefined) refuse('The depth of an image with a palette', 'one of 1, 2, 4, 8', depth);
    return depth === 32 ? FULL_COLOR : { depth, palette: null, quantise: toRgb555 };
  }
  const colors = Object.freeze(paletteColors(depth, palette ?? 'systemMac'));
  return { depth, palette: colors, quantise: nearestIn(colors) };
}
