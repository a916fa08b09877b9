import type { Affine } from '../geom/affine.js';
import type { KernelProvider } from '../pixels/kernel.js';
import type { HasPixels } from '../pixels/source.js';
import { describeValue, oneOf } from '../platform/errors.js';
import { REPAINTED, type SceneNode } from '../render/scene-node.js';
import type { Paint } from '../vector/layer.js';
import { Drawing } from './drawing.js';
import { playCommands, roundRect, triangles } from './outlines.js';
import {
  bitmapPaint,
  clamp,
  coordinate,
  gradientPaint,
  shaderPaint,
  solidPaint,
  type GradientArguments,
} from './paints.js';
import { Pen } from './pen.js';

/** A fill, stroke or path object for `drawGraphicsData`. */
export interface IGraphicsData {
  drawOn(graphics: Graphics): void;
}

/**
 * Flash's drawing API. Every call returns the `Graphics`, so calls chain.
 *
 * @example
 * shape.graphics.lineStyle(2, 0x003366).beginFill(0x66ccff).drawCircle(0, 0, 20).endFill();
 */
export class Graphics {
  readonly #node: SceneNode;
  #pen = new Pen(new Drawing());

  /** @internal */
  constructor(node: SceneNode) {
    this.#node = node;
    // A shape from a file keeps its picture, to be drawn over or cleared.
    if (node.art?.kind === 'vector' && node.art.stock)
      node.art.layers!.forEach((layer) => this.#pen.drawing.add(layer));
    this.#changed();
  }

  /** Removes the drawing, and forgets the fill and the line style. */
  clear(): this {
    const { drawing } = this.#pen;
    drawing.reset();
    this.#pen = new Pen(drawing);
    return this.#changed();
  }

  /** Replaces the drawing, and the state of the pen, with a copy of another's. */
  copyFrom(source: Graphics): this {
    if (!(source instanceof Graphics)) throw new TypeError(`copyFrom needs a Graphics; got ${describeValue(source)}`);
    if (source === this) return this;
    const { drawing } = this.#pen;
    drawing.reset(source.#pen.drawing);
    this.#pen = source.#pen.cloneFor(drawing);
    return this.#changed();
  }

  /** Fills what is drawn until the next fill or `endFill`. Where outlines overlap they make holes. */
  beginFill(color = 0, alpha = 1): this {
    return this.#fill(solidPaint(color, alpha));
  }

  /** Place the gradient with `Matrix.createGradientBox`. */
  beginGradientFill(...gradient: GradientArguments): this {
    return this.#fill(gradientPaint(...gradient));
  }

  /** The fill follows later edits of the bitmap. Without `repeat`, its edge pixels extend. */
  beginBitmapFill(bitmap: HasPixels, matrix: Readonly<Affine> | null = null, repeat = true, smooth = false): this {
    return this.#fill(bitmapPaint(bitmap, matrix, repeat, smooth));
  }

  /** Fills with a Pixel Bender shader, with the parameter values that it has now. */
  beginShaderFill(shader: KernelProvider, matrix: Readonly<Affine> | null = null): this {
    return this.#fill(shaderPaint(shader, matrix));
  }

  endFill(): this {
    return this.#fill(null);
  }

  /** A thickness of 0 is a hairline; none at all stops drawing lines. */
  lineStyle(
    thickness: number | null = NaN,
    color = 0,
    alpha = 1,
    pixelHinting = false,
    scaleMode: 'normal' | 'none' | 'horizontal' | 'vertical' | null = 'normal',
    caps: 'round' | 'square' | 'none' | null = null,
    joints: 'round' | 'bevel' | 'miter' | null = null,
    miterLimit = 3,
  ): this {
    if (thickness === null || Number.isNaN(+thickness)) {
      this.#pen.setLine(null, null);
    } else {
      const cap = oneOf('caps', caps ?? 'round', ['round', 'square', 'none']);
      this.#pen.setLine(
        {
          width: clamp(thickness, 0, 255),
          scaling: oneOf('scaleMode', scaleMode ?? 'normal', ['normal', 'none', 'horizontal', 'vertical']),
          cap: cap === 'none' ? 'butt' : cap,
          join: oneOf('joints', joints ?? 'round', ['round', 'bevel', 'miter']),
          miterLimit: clamp(miterLimit, 1, 255),
          cutsMiters: true,
          hinted: !!pixelHinting,
        },
        solidPaint(color, alpha),
      );
    }
    return this.#changed();
  }

  /** Paints the line set by `lineStyle` with a gradient. */
  lineGradientStyle(...gradient: GradientArguments): this {
    return this.#line(gradientPaint(...gradient));
  }

  lineBitmapStyle(bitmap: HasPixels, matrix: Readonly<Affine> | null = null, repeat = true, smooth = false): this {
    return this.#line(bitmapPaint(bitmap, matrix, repeat, smooth));
  }

  lineShaderStyle(shader: KernelProvider, matrix: Readonly<Affine> | null = null): this {
    return this.#line(shaderPaint(shader, matrix));
  }

  moveTo(x: number, y: number): this {
    this.#pen.moveTo(coordinate(x), coordinate(y));
    return this.#changed();
  }

  lineTo(x: number, y: number): this {
    this.#pen.lineTo(coordinate(x), coordinate(y));
    return this.#changed();
  }

  curveTo(controlX: number, controlY: number, anchorX: number, anchorY: number): this {
    this.#pen.curveTo(coordinate(controlX), coordinate(controlY), coordinate(anchorX), coordinate(anchorY));
    return this.#changed();
  }

  cubicCurveTo(x1: number, y1: number, x2: number, y2: number, anchorX: number, anchorY: number): this {
    playCommands(this.#pen, [6], [x1, y1, x2, y2, anchorX, anchorY]);
    return this.#changed();
  }

  drawRect(x: number, y: number, width: number, height: number): this {
    const right = coordinate(x) + coordinate(width);
    const bottom = coordinate(y) + coordinate(height);
    return this.moveTo(x, y).lineTo(right, y).lineTo(right, bottom).lineTo(x, bottom).lineTo(x, y);
  }

  /** The corners are quarters of an ellipse of the given width and height: twice the radius. */
  drawRoundRect(x: number, y: number, width: number, height: number, ellipseWidth: number, ellipseHeight = NaN): this {
    const rx = ellipseWidth / 2;
    const ry = Number.isNaN(ellipseHeight) ? rx : ellipseHeight / 2;
    roundRect(this.#pen, x, y, width, height, [rx, ry, rx, ry, rx, ry, rx, ry]);
    return this.#changed();
  }

  /** Each corner has its own radius. */
  drawRoundRectComplex(
    x: number,
    y: number,
    width: number,
    height: number,
    topLeft: number,
    topRight: number,
    bottomLeft: number,
    bottomRight: number,
  ): this {
    const largest = Math.min(Math.abs(width), Math.abs(height)) / 2;
    const radii = [bottomRight, bottomLeft, topLeft, topRight].map((radius) => Math.min(radius, largest));
    roundRect(
      this.#pen,
      x,
      y,
      width,
      height,
      radii.flatMap((radius) => [radius, radius]),
    );
    return this.#changed();
  }

  drawCircle(x: number, y: number, radius: number): this {
    const r = coordinate(radius);
    return this.drawEllipse(coordinate(x) - r, coordinate(y) - r, 2 * r, 2 * r);
  }

  /** (x, y) is the top left of the ellipse's box. */
  drawEllipse(x: number, y: number, width: number, height: number): this {
    return this.drawRoundRect(x, y, width, height, width, height);
  }

  /** Draws `GraphicsPathCommand`s as a shape of their own, in the present styles. */
  drawPath(commands: ArrayLike<number>, data: ArrayLike<number>, winding: 'evenOdd' | 'nonZero' = 'evenOdd'): this {
    const pen = this.#pen;
    pen.setFill(pen.fill, oneOf('winding', winding, ['evenOdd', 'nonZero']) === 'nonZero');
    playCommands(pen, commands, data);
    return this.#fill(pen.fill);
  }

  /** With a bitmap fill, `uvtData` holds each vertex's place in the bitmap (0–1) and, for perspective, its t. */
  drawTriangles(
    vertices: ArrayLike<number>,
    indices: ArrayLike<number> | null = null,
    uvtData: ArrayLike<number> | null = null,
    culling: 'none' | 'positive' | 'negative' = 'none',
  ): this {
    const signs = ['negative', 'none', 'positive'];
    triangles(this.#pen, vertices, indices, uvtData, signs.indexOf(oneOf('culling', culling, signs)) - 1);
    return this.#changed();
  }

  drawGraphicsData(graphicsData: readonly (IGraphicsData | null)[]): this {
    for (const item of graphicsData) item?.drawOn(this);
    return this;
  }

  #fill(paint: Paint | null): this {
    this.#pen.setFill(paint);
    return this.#changed();
  }

  #line(paint: Paint | null): this {
    this.#pen.setLine(this.#pen.stroke, paint);
    return this.#changed();
  }

  #changed(): this {
    // A timeline may have put other art there since.
    this.#node.art = this.#pen.drawing;
    this.#node.touch(REPAINTED);
    return this;
  }
}
