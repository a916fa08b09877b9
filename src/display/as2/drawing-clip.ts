import type { Graphics } from '../../graphics/graphics.js';
import type { GradientArguments } from '../../graphics/paints.js';
import { Sprite } from '../sprite.js';

type AfterAlpha =
  Parameters<Graphics['lineStyle']> extends [unknown?, unknown?, unknown?, ...infer Rest] ? Rest : never;

function withUnitAlphas([type, colors, alphas, ...rest]: GradientArguments): GradientArguments {
  return [type, colors, alphas && alphas.map((alpha) => alpha / 100), ...rest];
}

/** ActionScript 2's drawing calls, made on the clip itself with alphas from 0 to 100. They draw in `graphics`. */
export abstract class DrawingClip extends Sprite {
  clear(): this {
    this.graphics.clear();
    return this;
  }

  /** With no colour, there is no fill. */
  beginFill(color?: number, alpha = 100): this {
    if (color === undefined) return this.endFill();
    this.graphics.beginFill(color, alpha / 100);
    return this;
  }

  beginGradientFill(...gradient: GradientArguments): this {
    this.graphics.beginGradientFill(...withUnitAlphas(gradient));
    return this;
  }

  beginBitmapFill(...fill: Parameters<Graphics['beginBitmapFill']>): this {
    this.graphics.beginBitmapFill(...fill);
    return this;
  }

  endFill(): this {
    this.graphics.endFill();
    return this;
  }

  lineStyle(thickness?: number | null, color = 0, alpha = 100, ...rest: AfterAlpha): this {
    this.graphics.lineStyle(thickness, color, alpha / 100, ...rest);
    return this;
  }

  lineGradientStyle(...gradient: GradientArguments): this {
    this.graphics.lineGradientStyle(...withUnitAlphas(gradient));
    return this;
  }

  moveTo(x: number, y: number): this {
    this.graphics.moveTo(x, y);
    return this;
  }

  lineTo(x: number, y: number): this {
    this.graphics.lineTo(x, y);
    return this;
  }

  curveTo(controlX: number, controlY: number, anchorX: number, anchorY: number): this {
    this.graphics.curveTo(controlX, controlY, anchorX, anchorY);
    return this;
  }
}
