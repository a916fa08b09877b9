// Reads what the user has set in `shader.data`.
import { IDENTITY } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import { PIXELS, PixelSource, type HasPixels } from '../pixels/source.js';
import { asBytes, isByteArray, type Bytes } from '../platform/bytes/as-bytes.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { kindOf } from '../platform/public-fields.js';
import { rowRunner } from './backends/cpu.js';
import type { InputImage } from './backends/task.js';
import { quoted } from './errors.js';
import { MAX_LOOP_ROUNDS } from './limits.js';
import type { ParameterInfo, Program } from './program.js';
import { defaultValueOf, ShaderInput, ShaderParameter, type ShaderData } from './shader-data.js';

export function overrunError({ name }: Program): RangeError {
  return new RangeError(
    `The loops of the kernel ${quoted(name)} ran past the limit of ${MAX_LOOP_ROUNDS} rounds for a pixel`,
  );
}

function valueOf(info: ParameterInfo, entry: unknown): ArrayLike<unknown> {
  // As in Flash, a parameter that was replaced by something else has its default.
  if (!(entry instanceof ShaderParameter)) return defaultValueOf(info);
  const value: unknown = entry.value ?? [];
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) return value as ArrayLike<unknown>;
  throw new ArgumentError(
    `The parameter ${quoted(info.name)} takes an array, such as [1]; got ${describeValue(value)}`,
  );
}

/** The parameters, and the dependents that follow from them. */
export function readUniforms(program: Program, data: ShaderData): Float32Array {
  const uniforms = new Float32Array(4 * Math.ceil(program.uniformCount / 4));
  for (const info of program.parameters) {
    const { base } = info.type;
    const value = valueOf(info, data[info.name]);
    for (let i = 0; i < Math.min(info.size, value.length); i++) {
      const item = value[i];
      if (typeof item !== 'number' && !(typeof item === 'boolean' && base === 'bool')) {
        throw new ArgumentError(`The parameter ${quoted(info.name)} takes numbers; got ${describeValue(item)}`);
      }
      uniforms[info.offset + i] = base === 'float' ? +item : +item | 0;
    }
  }
  const setup = program.setup && rowRunner(program.setup, { uniforms, inputs: [], clamps: false }, false);
  if (setup && !setup(uniforms, 0, 0, 1, 0, IDENTITY)) throw overrunError(program);
  return uniforms;
}

export function isBitmap(value: unknown): value is HasPixels {
  return typeof value === 'object' && value !== null && PIXELS in value;
}

/** A view of bytes in any of their forms, or null. Arrays of floats are not bytes. */
export function bytesIn(value: unknown): Uint8Array | null {
  const isByteSized = isByteArray(value) || /ArrayBuffer|Uint8|Int8|DataView/.test(kindOf(value));
  return isByteSized ? asBytes(value as Bytes) : null;
}

export function asNumbers(value: unknown): number[] | Float32Array | null {
  return Array.isArray(value) || /Float\d+Array/.test(kindOf(value)) ? (value as number[]) : null;
}

export function pixelImage({ data, width, height }: PixelBuffer, area?: Readonly<Box>): InputImage {
  const { left = 0, top = 0, right = width, bottom = height } = area ?? {};
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length);
  return { data: pixels, channels: 4, stride: width, left, top, right, bottom, scale: 1, x: 0, y: 0 };
}

export function emptyImage(): InputImage {
  return pixelImage({ data: new Uint32Array(1), width: 1, height: 1 });
}

/** The bitmap behind an input, or a copy of its numbers. */
export function readInput(program: Program, data: ShaderData, index: number): PixelSource | InputImage {
  const { name, channels } = program.inputs[index];
  const fail = (problem: string): never => {
    throw new ArgumentError(`The shader's input ${quoted(name)} ${problem}`);
  };
  const entry: unknown = data[name];
  if (!(entry instanceof ShaderInput) || !entry.input) return fail('is missing: set its `input`');
  const { input, width, height } = entry;
  if (isBitmap(input)) return input[PIXELS].buffer ? input[PIXELS] : fail('is a BitmapData that has been disposed');

  const [bytes, numbers] = [bytesIn(input), asNumbers(input)];
  if (!bytes && !numbers) fail(`must be a BitmapData, numbers or bytes; got ${describeValue(input)}`);
  if (width < 1 || height < 1) fail('is numbers, so it needs a `width` and a `height`');
  const [needed, held] = [width * height * channels, bytes ? bytes.length >> 2 : numbers!.length];
  if (held < needed) fail(`holds ${held} numbers, and ${width}×${height} with ${channels} channels takes ${needed}`);
  const floats = new Float32Array(needed);
  if (bytes) new Uint8Array(floats.buffer).set(bytes.subarray(0, 4 * needed));
  else floats.set(held === needed ? numbers! : numbers!.slice(0, needed));
  return { data: floats, channels, stride: width, left: 0, top: 0, right: width, bottom: height, scale: 1, x: 0, y: 0 };
}

/** An input as it is now. A bitmap that has since been disposed is empty. */
export function imageOf(input: PixelSource | InputImage): InputImage {
  if (!(input instanceof PixelSource)) return input;
  return input.buffer ? pixelImage(input.buffer) : emptyImage();
}

export function checkColorOutput({ pixel, name }: Program): void {
  const { length } = pixel.results;
  if (length < 3) {
    throw new ArgumentError(
      `A picture needs an output of 3 or 4 channels, and the kernel ${quoted(name)} has ${length}`,
    );
  }
}
