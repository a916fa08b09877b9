import type { Affine } from '../geom/affine.js';
import { pixelBox } from '../geom/box.js';
import { ColorTransform } from '../geom/color-transform.js';
import { Matrix } from '../geom/matrix.js';
import type { Rectangle } from '../geom/rectangle.js';
import { composeTints, type Tint } from '../geom/tint.js';
import { describeValue } from '../platform/errors.js';
import { setTint } from './tree/appearance.js';
import { nodeOf } from './tree/arguments.js';
import { globalBounds, reportBounds } from './tree/bounds.js';
import type { Displayed, DisplayNode } from './tree/display-node.js';
import { globalMatrix, setMatrix } from './tree/placement.js';

function toMatrix({ a, b, c, d, tx, ty }: Readonly<Affine>): Matrix {
  return new Matrix(a, b, c, d, tx, ty);
}

/**
 * A display object's matrix and colour transform. Both are read as copies, so assign them back after a change.
 * @example
 * const matrix = ship.transform.matrix;
 * matrix.rotate(0.1);
 * ship.transform.matrix = matrix;
 */
export class Transform {
  readonly #node: DisplayNode;

  constructor(object: Displayed) {
    this.#node = nodeOf(object, "A Transform's owner");
  }

  get matrix(): Matrix {
    return toMatrix(this.#node);
  }
  set matrix(value: Readonly<Affine>) {
    if (typeof value?.a !== 'number') throw new TypeError(`matrix must be a Matrix; got ${describeValue(value)}`);
    setMatrix(this.#node, value);
  }

  get colorTransform(): ColorTransform {
    return Object.assign(new ColorTransform(), this.#node.tint);
  }
  set colorTransform(value: Readonly<Tint>) {
    if (typeof value?.redMultiplier !== 'number') {
      throw new TypeError(`colorTransform must be a ColorTransform; got ${describeValue(value)}`);
    }
    setTint(this.#node, value);
  }

  /** From the object's coordinates to the stage's. */
  get concatenatedMatrix(): Matrix {
    return toMatrix(globalMatrix(this.#node, false));
  }

  get concatenatedColorTransform(): ColorTransform {
    const result = new ColorTransform();
    for (let node: DisplayNode | null = this.#node; node; node = node.parent) {
      if (node.tint) composeTints(node.tint, result, result);
    }
    return result;
  }

  /** The whole stage pixels that the object's bounds touch. */
  get pixelBounds(): Rectangle {
    return reportBounds(pixelBox(globalBounds(this.#node)));
  }
}
