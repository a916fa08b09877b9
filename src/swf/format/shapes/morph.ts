import { affine, type Affine } from '../../../geom/affine.js';
import { box, type Box } from '../../../geom/box.js';
import { toLinear, toSrgb } from '../../../vector/gradient-pixels.js';
import { EDGE, type Edges, type Run } from './edges.js';
import type { BitmapFill, Fill, GradientFill, SolidFill } from './styles.js';

/** Gives a straight edge the control point of a curve that is the same line. */
function bend(points: number[], at: number): void {
  for (let i = at; i < at + 2; i++) if (Number.isNaN(points[i + 2])) points[i + 2] = (points[i] + points[i + 4]) / 2;
}

/** Makes the two ends of a morph match edge for edge. Only the start has styles, but either may lift the pen. */
export function pairEdges({ points, runs }: Edges, endPoints: number[]): Edges {
  const paired: Run[] = [];
  for (const whole of runs) {
    let run: Run | undefined;
    for (let i = whole.from; i < whole.to && i < endPoints.length; i += EDGE) {
      const jumps = endPoints[i] !== endPoints[i - 2] || endPoints[i + 1] !== endPoints[i - 1];
      if (!run || jumps) paired.push((run = { ...whole, from: i, lifted: jumps || whole.lifted }));
      run.to = i + EDGE;
      if (Number.isNaN(points[i + 2]) === Number.isNaN(endPoints[i + 2])) continue;
      bend(points, i);
      bend(endPoints, i);
    }
  }
  return { points, endPoints, runs: paired };
}

// Each of these takes the one value of a shape or the two of a morph shape, and a ratio from 0 to 1.

export const mixNumber = ([from, to = from]: readonly number[], ratio: number): number => from + (to - from) * ratio;

export function mixBox([from, to = from]: readonly Box[], ratio: number): Box {
  const mix = (side: keyof Box): number => mixNumber([from[side], to[side]], ratio);
  return box(mix('left'), mix('top'), mix('right'), mix('bottom'));
}

function mixMatrix(from: Affine, to: Affine, ratio: number): Affine {
  const mix = (entry: keyof Affine): number => mixNumber([from[entry], to[entry]], ratio);
  return affine(mix('a'), mix('b'), mix('c'), mix('d'), mix('tx'), mix('ty'));
}

export function mixColor(from: number, to: number, ratio: number, linearRGB = false): number {
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const ends = [(from >> shift) & 255, (to >> shift) & 255];
    const level = linearRGB && shift < 24 ? toSrgb(mixNumber(ends.map(toLinear), ratio)) : mixNumber(ends, ratio);
    color |= Math.round(level) << shift;
  }
  return color >>> 0;
}

export function mixFill([from, to]: readonly Fill[], ratio: number): Fill {
  if (!to) return from;
  if (from.kind === 'solid') return { ...from, color: mixColor(from.color, (to as SolidFill).color, ratio) };
  const matrix = mixMatrix(from.matrix, (to as BitmapFill).matrix, ratio);
  if (from.kind === 'bitmap') return { ...from, matrix };
  const { colors, ratios, focus } = to as GradientFill;
  return {
    ...from,
    matrix,
    colors: from.colors.map((color, i) => mixColor(color, colors[i], ratio)),
    ratios: from.ratios.map((each, i) => mixNumber([each, ratios[i]], ratio)),
    focus: mixNumber([from.focus, focus], ratio),
  };
}

/** In whole twips, as all points are, so that edges which meet go on meeting. */
export const pointsAt = ({ points, endPoints }: Edges, ratio: number): readonly number[] =>
  endPoints ? points.map((value, i) => Math.round(value + (endPoints[i] - value) * ratio)) : points;
