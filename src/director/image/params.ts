import type { Box } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { numberIn, refuse, wholeNumberIn } from '../checks.js';
import { sameName } from '../names.js';
import { colorPixel } from './color.js';
import type { CopyStyle, Surface } from './copy-pixels.js';
import { checkPoint, checkRect, takeEdges } from './geometry.js';
import { inkName, type InkName } from './inks.js';
import { paintLine, paintShape, roundedBox, SHAPE_TYPES, type ShapeType } from './shapes.js';

export interface InkParams {
  /** A name or Director's number. Default `copy`. */
  ink?: InkName | number;
  /** 0–255. Below 255 the ink is `blend`, whatever `ink` says. */
  blendLevel?: number;
  /** `blendLevel` as 0–100. */
  blend?: number;
  /** What the source's black becomes. */
  color?: number;
  /** What the source's white becomes; for `backgroundTransparent`, the colour to leave out. */
  bgColor?: number;
  /** Where the mask's top left lies on the source. */
  maskOffset?: PointLike;
}

/** The shape and colours of an image's `fill` or `draw`. */
export interface ShapeParams {
  /** Default `rect` for `fill`, and `line` for `draw`. */
  shapeType?: ShapeType;
  /** Default black. */
  color?: number;
  /** The colour of the border that `fill` adds when it has a `lineSize`. Default white. */
  bgColor?: number;
  /** Default 0 for `fill`, and 1 for `draw`. */
  lineSize?: number;
  /** Of a roundRect's corners. Default 8. */
  radius?: number;
}

const MAX_LINE_SIZE = 4096;

export function copyStyle(params: InkParams): Omit<CopyStyle, 'mask'> {
  if (typeof params !== 'object' || !params) refuse('params', "an object such as { ink: 'blend' }", params);
  const ink = inkName(params.ink ?? 'copy');
  const percent = numberIn('blend', params.blend ?? 100, 0, 100);
  const level = Math.round(numberIn('blendLevel', params.blendLevel ?? (percent * 255) / 100, 0, 255));
  const { x, y } = checkPoint('maskOffset', params.maskOffset ?? { x: 0, y: 0 });
  return {
    ink: level < 255 ? 'blend' : ink,
    level,
    color: colorPixel('color', params.color ?? 0),
    bgColor: colorPixel('bgColor', params.bgColor ?? 0xffffff),
    maskOffset: { x: Math.round(x), y: Math.round(y) },
  };
}

function shapeArguments(args: readonly unknown[]): [Box, ShapeParams] {
  const [edges, last] = takeEdges(args);
  if (typeof last !== 'object' || !last) colorPixel('color', last);
  return [checkRect('rect', edges), typeof last === 'number' ? { color: last } : (last as ShapeParams)];
}

/** Carries out `fill` or `draw`, given their arguments in any of Lingo's forms. */
export function paintFromArguments({ buffer, format }: Surface, args: readonly unknown[], filled: boolean): void {
  const [edges, params] = shapeArguments(args);
  const given = params.shapeType ?? (filled ? 'rect' : 'line');
  const type =
    SHAPE_TYPES.find((name) => sameName(name, given)) ?? refuse('shapeType', `one of ${SHAPE_TYPES.join(', ')}`, given);
  const held = format.quantise ?? ((pixel: number): number => pixel);
  const color = held(colorPixel('color', params.color ?? 0));
  const bgColor = held(colorPixel('bgColor', params.bgColor ?? 0xffffff));
  const hasInside = filled && type !== 'line';
  const lineSize = wholeNumberIn('lineSize', params.lineSize ?? (hasInside ? 0 : 1), 0, MAX_LINE_SIZE);
  if (type === 'line') return paintLine(buffer, edges, lineSize, color);
  const shape = roundedBox(type, edges, numberIn('radius', params.radius ?? 8, 0));
  paintShape(buffer, shape, lineSize, filled ? bgColor : color, filled ? color : null);
}
