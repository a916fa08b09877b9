import { BitmapData } from '../bitmap/bitmap-data.js';
import { bytesOf, createBuffer, swapRedBlue } from '../pixels/buffer.js';
import { describeValue } from '../platform/errors.js';
import { pictureDifference, type Picture } from './picture-difference.js';
import { pictureExists, picturePath, readPicture, removePicture, writePicture } from './picture-files.js';

/** A stage or a `BitmapData`. */
export type PictureSubject = BitmapData | { snapshot(): BitmapData };

/** How far a picture may be from the stored one and still match. */
export interface PictureOptions {
  /** How far, out of 255, a channel may be off before its pixel counts as different. Default 2. */
  tolerance?: number;
  /** How many pixels may be different. Default 0. */
  maxDifferentPixels?: number;
}

/** Which stored pictures may be written: any that differ, only missing ones, or none. Vitest's own terms. */
export type UpdateMode = 'all' | 'new' | 'none';

export interface Verdict {
  readonly outcome: 'same' | 'added' | 'updated' | 'different' | 'unusable';
  readonly message: string;
}

function pictureOf(subject: unknown): Picture {
  const snapshot = (subject as { snapshot?: unknown } | null | undefined)?.snapshot;
  const bitmap: unknown = typeof snapshot === 'function' ? snapshot.call(subject) : subject;
  if (!(bitmap instanceof BitmapData)) {
    throw new TypeError(`Only a stage or a BitmapData can match a picture; got ${describeValue(subject)}`);
  }
  const { width, height } = bitmap;
  const straight = createBuffer(width, height);
  straight.data.set(bitmap.getVector(bitmap.rect).map(swapRedBlue));
  return { width, height, data: bytesOf(straight) };
}

function checkOptions(options: PictureOptions): Required<PictureOptions> {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`The options must be an object, such as { tolerance: 4 }; got ${describeValue(options)}`);
  }
  const { tolerance = 2, maxDifferentPixels = 0, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`Unknown option "${unknown}"; there are tolerance and maxDifferentPixels`);
  // Past these ranges nothing could ever differ.
  if (typeof tolerance !== 'number' || !(tolerance >= 0 && tolerance < 255)) {
    throw new RangeError(`tolerance must be from 0 to 254; got ${describeValue(tolerance)}`);
  }
  if (!Number.isInteger(maxDifferentPixels) || maxDifferentPixels < 0) {
    throw new RangeError(
      `maxDifferentPixels must be a whole number, 0 or more; got ${describeValue(maxDifferentPixels)}`,
    );
  }
  return { tolerance, maxDifferentPixels };
}

function compare(actual: Picture, path: string, options: Required<PictureOptions>): Verdict & { diff?: Picture } {
  if (!pictureExists(path)) return { outcome: 'unusable', message: `There is no stored picture at ${path}` };
  const stored = readPicture(path);
  if (typeof stored === 'string') return { outcome: 'unusable', message: `Cannot read ${path}: ${stored}` };
  if (stored.width !== actual.width || stored.height !== actual.height) {
    const message = `The picture is ${actual.width}×${actual.height}, but ${path} is ${stored.width}×${stored.height}`;
    return { outcome: 'different', message };
  }
  const { count, worst, picture } = pictureDifference(actual, stored, options.tolerance);
  if (count <= options.maxDifferentPixels) return { outcome: 'same', message: `The picture matches ${path}` };
  const message =
    `${count} of ${actual.width * actual.height} pixels differ from ${path} by more than ${options.tolerance} ` +
    `(${options.maxDifferentPixels} may). The worst is at ${worst.x}, ${worst.y}, off by ${worst.gap}`;
  return { outcome: 'different', message, diff: picture };
}

/** Compares and writes nothing. */
export function peekAtPicture(subject: unknown, path: string, options: PictureOptions): Verdict {
  return compare(pictureOf(subject), path, checkOptions(options));
}

const isOnCi = (): boolean => !['', '0', 'false'].includes(process.env.CI ?? '');

/** Compares, and then stores the picture if `mode` allows, or else leaves the evidence beside the stored one. */
export function checkPicture(subject: unknown, path: string, options: PictureOptions, mode: UpdateMode): Verdict {
  const actual = pictureOf(subject);
  const { outcome, message, diff } = compare(actual, path, checkOptions(options));
  const [actualPath, diffPath] = ['actual', 'diff'].map((kind) => `${path.slice(0, -'.png'.length)}.${kind}.png`);
  [actualPath, diffPath].forEach(removePicture);
  if (outcome === 'same') return { outcome, message };

  const isNew = !pictureExists(path);
  if (mode === 'all' || (mode === 'new' && isNew)) {
    writePicture(path, actual);
    return { outcome: isNew ? 'added' : 'updated', message: `Stored ${path}` };
  }
  writePicture(actualPath, actual);
  if (diff) writePicture(diffPath, diff);
  const lines = [`${message}.`, `  actual: ${actualPath}`];
  if (diff) lines.push(`  diff:   ${diffPath}`);
  if (isNew && isOnCi()) lines.push('A missing picture is not stored while CI is set.');
  return { outcome, message: lines.join('\n') };
}

/**
 * `toMatchPicture` for test runners other than vitest: throws unless the subject looks like the PNG at `file`.
 * A missing file is written, except on CI. With `update`, so is one that differs.
 * @example
 * assertPicture(stage, new URL('title.png', import.meta.url), { update: process.env.UPDATE === '1' });
 */
export function assertPicture(
  subject: PictureSubject,
  file: string | URL,
  { update = false, ...options }: PictureOptions & { update?: boolean } = {},
): void {
  const mode = update ? 'all' : isOnCi() ? 'none' : 'new';
  const { outcome, message } = checkPicture(subject, picturePath(file), options, mode);
  if (outcome === 'different' || outcome === 'unusable') throw new Error(message);
}
