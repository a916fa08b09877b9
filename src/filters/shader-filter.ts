import { box } from '../geom/box.js';
import { Fingerprint } from '../geom/fingerprint.js';
import { BIND_KERNEL } from '../pixels/kernel.js';
import type { FilterRecipe } from '../pixels/pass.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { Shader } from '../shader/shader.js';
import { BitmapFilter, RECIPE } from './bitmap-filter.js';
import { toRange } from './coerce.js';

const MAX_EXTENSION = 4096;
const SIDES = ['leftExtension', 'topExtension', 'rightExtension', 'bottomExtension'] as const;

/**
 * Runs a kernel over an object, which becomes its first input. The parameters are read when `filters` is assigned.
 * @example
 * const filter = new ShaderFilter(shader);
 * filter.rightExtension = filter.bottomExtension = 8;
 * clip.filters = [filter];
 */
export class ShaderFilter extends BitmapFilter {
  #shader: Shader | null = null;
  #extensions = [0, 0, 0, 0];

  constructor(shader: Shader | null = null) {
    super();
    this.shader = shader;
  }

  get shader(): Shader {
    return this.#shader!;
  }
  set shader(shader: Shader | null) {
    if (shader != null && !(shader instanceof Shader)) {
      throw new TypeError(`A ShaderFilter needs a Shader; got ${describeValue(shader)}`);
    }
    this.#shader = shader ?? null;
  }

  /** Whole pixels, from 0 to 4,096, by which the result grows on this side. */
  get leftExtension(): number {
    return this.#extensions[0];
  }
  set leftExtension(pixels: number) {
    this.#extend(0, pixels);
  }

  get topExtension(): number {
    return this.#extensions[1];
  }
  set topExtension(pixels: number) {
    this.#extend(1, pixels);
  }

  get rightExtension(): number {
    return this.#extensions[2];
  }
  set rightExtension(pixels: number) {
    this.#extend(2, pixels);
  }

  get bottomExtension(): number {
    return this.#extensions[3];
  }
  set bottomExtension(pixels: number) {
    this.#extend(3, pixels);
  }

  /** The copy shares the shader. */
  clone(): ShaderFilter {
    const copy = new ShaderFilter(this.#shader);
    copy.#extensions = [...this.#extensions];
    return copy;
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    if (!this.#shader) throw new ArgumentError('The ShaderFilter has no shader');
    const kernel = this.#shader[BIND_KERNEL](1);
    const extensions = [...this.#extensions];
    return {
      key: new Fingerprint().text('shader').number(kernel.key).numbers(extensions).value,
      sources: kernel.sources,
      passes(scale) {
        const [left, top, right, bottom] = extensions.map((pixels) => Math.ceil(pixels * scale));
        return [{ kind: 'kernel', kernel, scale, margins: box(left, top, right, bottom) }];
      },
    };
  }

  #extend(side: number, pixels: number): void {
    this.#extensions[side] = Math.trunc(toRange(SIDES[side], pixels, MAX_EXTENSION));
  }
}
