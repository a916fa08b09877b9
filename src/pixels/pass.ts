import { box, growBox, includeBox, intersectBoxes, moveBox, pixelBox, type Box } from '../geom/box.js';
import type { Kernel } from './kernel.js';
import type { PixelSource } from './source.js';

// Every filter is a list of these. Lengths are in device pixels.

/** `quality` rounds of a box `x` wide and then a box `y` high. A side of 1 or less leaves that axis alone. */
export interface BlurPass {
  readonly kind: 'blur';
  readonly x: number;
  readonly y: number;
  readonly quality: number;
}

/**
 * Glow, shadow, bevel and their gradient forms. With B the blurred alpha (0–1), sampled bilinearly, and d the offset:
 * - `shadow`: index = round(255 · sat(strength · B(p − d)))
 * - `innerShadow`: index = round(255 · sat(strength · (1 − B(p − d))))
 * - `bevel`: index = round(128 + 127.5 · strength · (B(p + d) − B(p − d))), clamped to 0–255
 *
 * G = ramp[index], with alpha g, joins the source S, with alpha a: `inner` G·a + S·(1 − g), `outer` S + G·(1 − a),
 * `full` G + S·(1 − g). Without `keepSource` the S term is dropped.
 */
export interface ShadePass {
  readonly kind: 'shade';
  readonly blur: BlurPass;
  readonly dx: number;
  readonly dy: number;
  readonly strength: number;
  readonly shape: 'shadow' | 'innerShadow' | 'bevel';
  /** 256 premultiplied pixels. */
  readonly ramp: Uint32Array;
  readonly placement: 'inner' | 'outer' | 'full';
  readonly keepSource: boolean;
}

export interface ColorMatrixPass {
  readonly kind: 'colorMatrix';
  /** Four rows of five, on straight colour, with offsets in 0–255. */
  readonly matrix: readonly number[];
}

export interface ConvolvePass {
  readonly kind: 'convolve';
  readonly columns: number;
  readonly rows: number;
  /** Already divided by the divisor. Entry (i, j) weighs the neighbour at (i − ⌊columns/2⌋, j − ⌊rows/2⌋) · `step`. */
  readonly weights: readonly number[];
  /** Whole device pixels between neighbours, so that a kernel looks the same on a dense screen. */
  readonly step: number;
  /** In 0–255. */
  readonly bias: number;
  readonly preserveAlpha: boolean;
  /** The straight 0xAABBGGRR colour off the image, or null to repeat its edge. */
  readonly outside: number | null;
}

export interface DisplacePass {
  readonly kind: 'displace';
  readonly map: PixelSource;
  /** Where the map's top left lies, from the origin. */
  readonly mapX: number;
  readonly mapY: number;
  /** Device pixels per map pixel. */
  readonly mapScale: number;
  /** The byte of a map pixel to read: 0 red, 1 green, 2 blue, 3 alpha, or −1 for no shift. */
  readonly channelX: number;
  readonly channelY: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly mode: 'wrap' | 'clamp' | 'ignore' | 'color';
  /** Premultiplied 0xAABBGGRR, for the `color` mode. */
  readonly color: number;
}

export interface KernelPass {
  readonly kind: 'kernel';
  readonly kernel: Kernel;
  /** Device pixels per kernel pixel. */
  readonly scale: number;
  readonly margins: Readonly<Box>;
}

export type Pass = BlurPass | ShadePass | ColorMatrixPass | ConvolvePass | DisplacePass | KernelPass;

/** Where a pass works, in the pixels of its buffer. The boxes reach past the buffer when that is only a window. */
export interface PassArea {
  /** The image that the pass reads: edges for clamping and wrapping. Pixels beyond the buffer read as transparent. */
  readonly input: Readonly<Box>;
  /** The pixels that it writes. The rest of its result is transparent. */
  readonly output: Readonly<Box>;
  /** The top left of the unfiltered object, from which maps and kernels count. */
  readonly originX: number;
  readonly originY: number;
}

/** A filter with its parameters frozen, as renderers see it. */
export interface FilterRecipe {
  /** A fingerprint of the class, the parameters and the ids of `sources`. */
  readonly key: number;
  /** Bitmaps whose pixels the result depends on. */
  readonly sources: readonly PixelSource[];
  /** `scale` is device pixels per stage pixel. */
  passes(scale: number): readonly Pass[];
}

function blurReach(size: number, quality: number): number {
  return size > 1 ? quality * Math.ceil((size - 1) / 2) : 0;
}

/** How far the result of a pass extends past its input, on each side. */
export function passGrowth(pass: Pass): Box {
  switch (pass.kind) {
    case 'blur': {
      const x = blurReach(pass.x, pass.quality);
      const y = blurReach(pass.y, pass.quality);
      return box(x, y, x, y);
    }
    case 'shade': {
      const { dx, dy } = pass;
      const both = pass.shape === 'bevel';
      const side = (offset: number): number => Math.ceil((both ? Math.abs(offset) : Math.max(0, offset)) - 1e-6);
      return addMargins(passGrowth(pass.blur), box(side(-dx), side(-dy), side(dx), side(dy)));
    }
    case 'convolve': {
      const x = (pass.columns >> 1) * pass.step;
      const y = (pass.rows >> 1) * pass.step;
      return box(x, y, x, y);
    }
    case 'kernel':
      return { ...pass.margins };
    default:
      return box(0, 0, 0, 0);
  }
}

function addMargins(a: Box, b: Box): Box {
  return box(a.left + b.left, a.top + b.top, a.right + b.right, a.bottom + b.bottom);
}

/** How far from a pixel a pass may read; Infinity if anywhere. */
export function passReach(pass: Pass): number {
  if (pass.kind === 'kernel') return Infinity;
  if (pass.kind === 'displace') return Math.ceil(Math.max(Math.abs(pass.scaleX), Math.abs(pass.scaleY)) / 2) + 1;
  const { left, top, right, bottom } = passGrowth(pass);
  return Math.max(left, top, right, bottom);
}

/** The box outside which a stack leaves every pixel clear. It can be much less than the stack grows `bounds` to. */
export function paintedBy(passes: readonly Pass[], bounds: Readonly<Box>): Readonly<Box> {
  let [image, painted] = [bounds, bounds];
  for (const pass of passes) {
    image = growBox(image, passGrowth(pass));
    if (pass.kind === 'shade' && pass.placement === 'inner') continue;
    if (pass.kind === 'shade' && pass.shape === 'shadow' && pass.ramp[0] === 0) {
      const shadow = pixelBox(moveBox(growBox(painted, passGrowth(pass.blur)), pass.dx, pass.dy));
      painted = intersectBoxes(includeBox(shadow, painted), image);
    } else {
      painted = pass.kind === 'blur' ? growBox(painted, passGrowth(pass)) : image;
    }
  }
  return painted;
}

/** The area of each pass in a display object's stack, given the pixels that the unfiltered object covers. */
export function stackAreas(passes: readonly Pass[], bounds: Readonly<Box>): PassArea[] {
  let image = bounds;
  return passes.map((pass) => {
    const convolves = pass.kind === 'convolve';
    // A kernel that keeps alpha paints nothing around the object. One that works on alpha must see the emptiness there.
    const output = convolves && pass.preserveAlpha ? image : growBox(image, passGrowth(pass));
    const input = convolves ? output : image;
    image = output;
    return { input, output, originX: bounds.left, originY: bounds.top };
  });
}
