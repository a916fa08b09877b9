import { frameOf } from '../../geom/box.js';
import { makeOpaque } from '../../pixels/ops/apply-passes.js';
import { sizeProblem } from '../../pixels/ops/limits.js';
import { PIXELS } from '../../pixels/source.js';
import { isByteArray } from '../../platform/bytes/as-bytes.js';
import type { ByteArray } from '../../platform/bytes/byte-array.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { bytesIn, asNumbers, checkColorOutput, isBitmap } from '../../shader/arguments.js';
import type { Output } from '../../shader/backends/task.js';
import type { Program } from '../../shader/program.js';
import type { BitmapData } from '../bitmap-data.js';
import { ShaderEvent } from './shader-event.js';

/** Half a gigabyte of floats. A plain array may hold a quarter as many. */
const MAX_NUMBERS = 2 ** 27;

/** Where a job's result goes. It is worked out apart, so that a job that fails or is cancelled changes nothing. */
export interface JobTarget {
  readonly width: number;
  readonly height: number;
  readonly result: Output;
  /** Copies the result to the user's object, and returns the event that says so. */
  deliver(): ShaderEvent;
}

function bitmapTarget(bitmap: BitmapData): JobTarget {
  const { width, height, transparent } = bitmap;
  const result = new Int32Array(width * height);
  const deliver = (): ShaderEvent => {
    const source = bitmap[PIXELS];
    if (!source.buffer) throw new ArgumentError("The ShaderJob's target was disposed while the job ran");
    source.buffer.data.set(new Uint32Array(result.buffer));
    if (!transparent) makeOpaque(source.buffer, frameOf(source.buffer));
    source.changed();
    return new ShaderEvent(ShaderEvent.COMPLETE, false, false, bitmap);
  };
  return { width, height, result, deliver };
}

export function openTarget(program: Program, target: unknown, width: number, height: number): JobTarget {
  if (isBitmap(target)) {
    checkColorOutput(program);
    return bitmapTarget(target as BitmapData);
  }
  const [bytes, numbers] = [bytesIn(target), asNumbers(target)];
  if (!bytes && !numbers) {
    throw new ArgumentError(
      `A ShaderJob's target must be a BitmapData, numbers or bytes; got ${describeValue(target)}`,
    );
  }
  const count = width * height * program.pixel.results.length;
  const most = Array.isArray(numbers) ? MAX_NUMBERS / 4 : MAX_NUMBERS;
  if (!(width >= 1 && height >= 1))
    throw new ArgumentError(`A ShaderJob needs a width and height: ${sizeProblem(width, height)}`);
  if (count > most) throw new ArgumentError(`The ShaderJob would write ${count} numbers, past the limit of ${most}`);
  const growing = isByteArray(target) ? (target as ByteArray) : null;
  const room = growing || Array.isArray(numbers) ? count : bytes ? bytes.length >> 2 : numbers!.length;
  if (room < count)
    throw new ArgumentError(`The ShaderJob writes ${count} floats, and its target has room for ${room}`);

  const result = new Float32Array(count);
  const deliver = (): ShaderEvent => {
    if (growing) growing.length = Math.max(growing.length, result.byteLength);
    bytesIn(target)?.set(new Uint8Array(result.buffer));
    if (!Array.isArray(numbers)) numbers?.set(result);
    else for (let i = 0, n = (numbers.length = count); i < n; i++) numbers[i] = result[i];
    return new ShaderEvent(ShaderEvent.COMPLETE, false, false, null, bytes && (target as Uint8Array), numbers);
  };
  return { width, height, result, deliver };
}
