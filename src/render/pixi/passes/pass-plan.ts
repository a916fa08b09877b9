import { box, frameOf, growBox, hasArea, intersectBoxes, type Box } from '../../../geom/box.js';
import type { BlurPass, ColorMatrixPass, Pass, PassArea, ShadePass } from '../../../pixels/pass.js';
import type { Region } from '../textures.js';
import { BLUR, COLOR_MATRIX, COPY, SHADES } from './pass-shaders.js';

/** One run of a fragment program over a region. */
export interface PassDraw {
  readonly body: string;
  readonly source: Region;
  /** The part of the source that is read. */
  readonly input: Readonly<Box>;
  readonly target: Region;
  readonly output: Readonly<Box>;
  /** Whether the target's pixels outside `output` may stay as they are. Otherwise they are cleared. */
  readonly partial?: boolean;
  /** At most 20 numbers, whose meaning is the program's. */
  readonly terms?: readonly number[];
  /** For a shade. It lies at the same place in its texture as `source`. */
  readonly blurred?: Region;
  /** For a shade. Its row replaces the first term. */
  readonly ramp?: Uint32Array;
}

/** A pass that needs no uniforms, so that many images can go through it in one call. */
export type PlainPass = BlurPass | ShadePass | ColorMatrixPass;

export function isPlain(pass: Pass): pass is PlainPass {
  return pass.kind === 'blur' || pass.kind === 'shade' || pass.kind === 'colorMatrix';
}

/** Gives two regions to work in, placed like the source. The second may be the target. */
export type Spares = (index: 0 | 1) => Region;

/** The part of `limit` that `image` has, in numbers small enough for a shader. */
export function heldPart(limit: Readonly<Box>, image: Region): Box {
  const held = intersectBoxes(limit, frameOf(image));
  return hasArea(held) ? held : box(0, 0, 0, 0);
}

export function planCopy(
  source: Region,
  target: Region,
  { input, output }: Pick<PassArea, 'input' | 'output'>,
): PassDraw {
  return { body: COPY, source, input, target, output };
}

/** The draws of a pass, in order. None reads the region that it writes. */
export function planPass(pass: PlainPass, area: PassArea, source: Region, target: Region, spares: Spares): PassDraw[] {
  if (pass.kind === 'blur') return planBlur(pass, area, source, target, spares);
  const { input, output } = area;
  if (pass.kind === 'colorMatrix') {
    const { matrix } = pass;
    const terms = matrix.map((_, i) => matrix[5 * (i % 4) + (i >> 2)] / (i < 16 ? 1 : 255));
    return [{ body: COLOR_MATRIX, source, input, target, output, terms }];
  }
  const blurred = spares(0);
  const blur = planBlur(pass.blur, area, source, blurred, (index) => spares(index ? 0 : 1), true);
  const { left, top, right, bottom } = heldPart(blur.at(-1)!.output, blurred);
  const { body, terms } = shadeProgram(pass);
  terms.push(0, 0, left, top, right, bottom);
  return [...blur, { body, source, input, target, output, terms, blurred, ramp: pass.ramp }];
}

/** Each round covers only what the blur has spread to. */
function planBlur(
  { x, y, quality }: BlurPass,
  area: PassArea,
  source: Region,
  target: Region,
  spares: Spares,
  partial = false,
): PassDraw[] {
  const across = x > 1 ? quality : 0;
  const count = across + (y > 1 ? quality : 0);
  if (count === 0) return [planCopy(source, target, area)];
  const draws: PassDraw[] = [];
  for (let round = 0, from = source, { input } = area; round < count; round++) {
    const left = count - 1 - round;
    const to = left === 0 ? target : spares(left % 2 ? 0 : 1);
    const axis = round < across ? 0 : 1;
    const size = axis ? y : x;
    const radius = (size - 1) / 2;
    const reach = Math.ceil(radius);
    const output = intersectBoxes(
      growBox(input, axis ? box(0, reach, 0, reach) : box(reach, 0, reach, 0)),
      area.output,
    );
    const terms = [axis, Math.floor(radius), radius % 1, 1 / size];
    draws.push({ body: BLUR, source: from, input, target: to, output, partial: partial || left > 0, terms });
    [from, input] = [to, output];
  }
  return draws;
}

const isWhole = (offset: number): boolean => Math.abs(offset - Math.round(offset)) < 1e-4;

function shadeProgram({ shape, placement, keepSource, strength, dx, dy }: ShadePass): {
  body: string;
  terms: number[];
} {
  const fractional = !isWhole(dx) || !isWhole(dy);
  const offset = fractional ? [dx, dy] : [Math.round(dx), Math.round(dy)];
  // The index is a constant, plus so much of B(p − d), plus so much of B(p + d).
  const gain = 255 * strength;
  const index = shape === 'bevel' ? [128, -gain / 2, gain / 2] : shape === 'shadow' ? [0, gain, 0] : [gain, -gain, 0];
  // The shares of paint and of source: each a constant, plus so much of the other's alpha.
  const paintShare = placement === 'inner' ? [0, 1] : placement === 'outer' ? [1, -1] : [1, 0];
  const sourceShare = !keepSource ? [0, 0] : placement === 'outer' ? [1, 0] : [1, -1];
  return {
    body: SHADES[(shape === 'bevel' ? 2 : 0) + Number(fractional)],
    terms: [0, ...index, ...paintShare, ...sourceShare, ...offset],
  };
}
