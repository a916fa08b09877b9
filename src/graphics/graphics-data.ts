// Drawing calls as objects, for `Graphics.drawGraphicsData`. Each takes the arguments of the call that it stands for.
import type { Affine } from '../geom/affine.js';
import type { KernelProvider } from '../pixels/kernel.js';
import type { HasPixels } from '../pixels/source.js';
import type { Graphics, IGraphicsData } from './graphics.js';

/** `beginFill` as an object. */
export class GraphicsSolidFill implements IGraphicsData {
  constructor(
    public color = 0,
    public alpha = 1,
  ) {}

  drawOn(graphics: Graphics): void {
    graphics.beginFill(this.color, this.alpha);
  }
}

/** `beginGradientFill` as an object. */
export class GraphicsGradientFill implements IGraphicsData {
  constructor(
    public type: 'linear' | 'radial' = 'linear',
    public colors: number[] | null = null,
    public alphas: number[] | null = null,
    public ratios: number[] | null = null,
    public matrix: Affine | null = null,
    public spreadMethod: 'pad' | 'reflect' | 'repeat' = 'pad',
    public interpolationMethod: 'rgb' | 'linearRGB' = 'rgb',
    public focalPointRatio = 0,
  ) {}

  drawOn(graphics: Graphics, asLine = false): void {
    graphics[asLine ? 'lineGradientStyle' : 'beginGradientFill'](
      this.type,
      this.colors ?? [],
      this.alphas,
      this.ratios,
      this.matrix,
      this.spreadMethod,
      this.interpolationMethod,
      this.focalPointRatio,
    );
  }
}

/** `beginBitmapFill` as an object. */
export class GraphicsBitmapFill implements IGraphicsData {
  constructor(
    public bitmapData: HasPixels | null = null,
    public matrix: Affine | null = null,
    public repeat = true,
    public smooth = false,
  ) {}

  drawOn(graphics: Graphics, asLine = false): void {
    const { bitmapData, matrix, repeat, smooth } = this;
    if (bitmapData) graphics[asLine ? 'lineBitmapStyle' : 'beginBitmapFill'](bitmapData, matrix, repeat, smooth);
  }
}

/** `beginShaderFill` as an object. */
export class GraphicsShaderFill implements IGraphicsData {
  constructor(
    public shader: KernelProvider | null = null,
    public matrix: Affine | null = null,
  ) {}

  drawOn(graphics: Graphics, asLine = false): void {
    if (this.shader) graphics[asLine ? 'lineShaderStyle' : 'beginShaderFill'](this.shader, this.matrix);
  }
}

/** `endFill` as an object. */
export class GraphicsEndFill implements IGraphicsData {
  drawOn(graphics: Graphics): void {
    graphics.endFill();
  }
}

/** `lineStyle` as an object. Without a `fill` it draws no line. */
export class GraphicsStroke implements IGraphicsData {
  constructor(
    public thickness = NaN,
    public pixelHinting = false,
    public scaleMode: 'normal' | 'none' | 'horizontal' | 'vertical' = 'normal',
    public caps: 'round' | 'square' | 'none' = 'none',
    public joints: 'round' | 'bevel' | 'miter' = 'round',
    public miterLimit = 3,
    public fill: GraphicsSolidFill | GraphicsGradientFill | GraphicsBitmapFill | GraphicsShaderFill | null = null,
  ) {}

  drawOn(graphics: Graphics): void {
    const { fill, pixelHinting, scaleMode, caps, joints, miterLimit } = this;
    const { color, alpha } = fill instanceof GraphicsSolidFill ? fill : new GraphicsSolidFill();
    graphics.lineStyle(fill && this.thickness, color, alpha, pixelHinting, scaleMode, caps, joints, miterLimit);
    if (!(fill instanceof GraphicsSolidFill)) fill?.drawOn(graphics, true);
  }
}

/** `drawPath` as an object, with methods that build its arguments. */
export class GraphicsPath implements IGraphicsData {
  constructor(
    public commands: number[] | null = null,
    public data: number[] | null = null,
    public winding: 'evenOdd' | 'nonZero' = 'evenOdd',
  ) {}

  moveTo(x: number, y: number): this {
    return this.#add(1, x, y);
  }

  lineTo(x: number, y: number): this {
    return this.#add(2, x, y);
  }

  curveTo(controlX: number, controlY: number, anchorX: number, anchorY: number): this {
    return this.#add(3, controlX, controlY, anchorX, anchorY);
  }

  wideMoveTo(x: number, y: number): this {
    return this.#add(4, 0, 0, x, y);
  }

  wideLineTo(x: number, y: number): this {
    return this.#add(5, 0, 0, x, y);
  }

  cubicCurveTo(x1: number, y1: number, x2: number, y2: number, anchorX: number, anchorY: number): this {
    return this.#add(6, x1, y1, x2, y2, anchorX, anchorY);
  }

  drawOn(graphics: Graphics): void {
    graphics.drawPath(this.commands ?? [], this.data ?? [], this.winding);
  }

  #add(command: number, ...data: number[]): this {
    (this.commands ??= []).push(command);
    (this.data ??= []).push(...data);
    return this;
  }
}

/** `drawTriangles` as an object. */
export class GraphicsTrianglePath implements IGraphicsData {
  constructor(
    public vertices: number[] | null = null,
    public indices: number[] | null = null,
    public uvtData: number[] | null = null,
    public culling: 'none' | 'positive' | 'negative' = 'none',
  ) {}

  drawOn(graphics: Graphics): void {
    graphics.drawTriangles(this.vertices ?? [], this.indices, this.uvtData, this.culling);
  }
}
