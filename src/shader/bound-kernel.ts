import { IDENTITY, type Affine } from '../geom/affine.js';
import { hasArea, type Box } from '../geom/box.js';
import { Fingerprint } from '../geom/fingerprint.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import type { FedImage, Kernel } from '../pixels/kernel.js';
import { PixelSource } from '../pixels/source.js';
import { ArgumentError } from '../platform/errors.js';
import { warnOnce } from '../platform/warn.js';
import {
  checkColorOutput,
  emptyImage,
  imageOf,
  overrunError,
  pixelImage,
  readInput,
  readUniforms,
} from './arguments.js';
import { rowRunner } from './backends/cpu.js';
import { toGlsl } from './backends/glsl.js';
import type { InputImage, RowRunner } from './backends/task.js';
import { quoted } from './errors.js';
import type { Program } from './program.js';
import type { ShaderData } from './shader-data.js';

/** GLSL by the number of fed inputs. */
const glslTexts = /* @__PURE__ */ new WeakMap<Program, (string | null)[]>();

/** A program with its parameters frozen, for a filter, a blend or a fill. */
export class BoundKernel implements Kernel {
  readonly key: number;
  readonly sources: readonly PixelSource[];
  readonly params: Float32Array;
  readonly #program: Program;
  readonly #fedCount: number;
  /** Null for an input that is fed or never sampled. */
  readonly #inputs: (PixelSource | InputImage | null)[];

  constructor(program: Program, programKey: number, data: ShaderData, fedCount: number) {
    checkColorOutput(program);
    if (fedCount === 2 && program.inputs.length < 2) {
      throw new ArgumentError(
        `A blend needs two inputs, and the kernel ${quoted(program.name)} has ${program.inputs.length}`,
      );
    }
    this.#program = program;
    this.#fedCount = fedCount;
    this.params = readUniforms(program, data);
    this.#inputs = program.inputs.map((_, i) =>
      i >= fedCount && program.pixel.sampled.has(i) ? readInput(program, data, i) : null,
    );
    this.sources = this.#inputs.filter((input) => input instanceof PixelSource);

    const print = new Fingerprint().number(programKey).int(fedCount).numbers(this.params);
    for (const input of this.#inputs) {
      if (input instanceof PixelSource) print.int(input.id);
      else if (input) print.int(input.stride).numbers(input.data);
    }
    this.key = print.value;

    // A GPU cannot be stopped, so one pixel is tried here to catch parameters that make a loop endless.
    const loops = program.pixel.overrun.constant !== 0;
    if (loops && !this.#runner(null)(new Int32Array(1), 0, 0, 1, 0, IDENTITY)) throw overrunError(program);
  }

  get glsl(): string | null {
    // A fill is painted with the vectors around it, and numbers are no texture.
    if (this.#fedCount === 0 || this.#inputs.some((input) => input && !(input instanceof PixelSource))) return null;
    const texts = glslTexts.get(this.#program) ?? glslTexts.set(this.#program, []).get(this.#program)!;
    if (texts[this.#fedCount] === undefined) {
      let sources = 0;
      const places = this.#inputs.map((input, i) => ({ fed: !input, index: input ? sources++ : i }));
      texts[this.#fedCount] = toGlsl(this.#program.pixel, places);
    }
    return texts[this.#fedCount];
  }

  run(target: PixelBuffer, area: Readonly<Box>, placement: Readonly<Affine>, fed: readonly FedImage[]): void {
    // Rounded as the GPU's uniforms are, so that a sample on the border of two pixels takes the same one.
    const undo = (value: number): number => Math.fround(value / placement.a);
    const placed = { scale: undo(1), x: undo(-placement.tx), y: undo(-placement.ty) };
    const runRow = this.#runner(
      fed.map(({ buffer, box }) => (hasArea(box) ? { ...pixelImage(buffer, box), ...placed } : emptyImage())),
    );
    const out = pixelImage(target).data;
    const { a, b, c, d, tx, ty } = placement;
    const place = { a, b, c, d, tx, ty };
    for (let y = area.top; y < area.bottom; y++) {
      if (runRow(out, y * target.width + area.left, area.left, area.right, y, place)) continue;
      // Throwing would take the whole frame with it.
      return warnOnce(overrunError(this.#program).message);
    }
  }

  #runner(fed: readonly InputImage[] | null): RowRunner {
    const inputs = this.#inputs.map((input, i) => (input ? imageOf(input) : (fed?.[i] ?? emptyImage())));
    return rowRunner(this.#program.pixel, { uniforms: this.params, inputs, clamps: this.#fedCount === 0 }, true);
  }
}
