import { Bitmap } from '../display/bitmap.js';
import { DisplayObject, objectOf } from '../display/display-object.js';
import type { MovieClip } from '../display/movie-clip.js';
import { TextField } from '../display/text-field.js';
import { globalBounds, reportBounds } from '../display/tree/bounds.js';
import { childrenOf } from '../display/tree/display-node.js';
import type { BitmapFilter } from '../filters/bitmap-filter.js';
import { NO_TINT, type Tint } from '../geom/tint.js';
import { PIXELS } from '../pixels/source.js';
import { className } from '../platform/class-name.js';
import { describeValue } from '../platform/errors.js';
import { NODE } from '../render/scene-node.js';

/** How much of the tree `dumpTree` lists. */
export interface DumpOptions {
  /** How many levels of children to list. Default: all. */
  levels?: number;
  /** Adds each object's box in stage coordinates: `bounds=(x, y, width, height)`. */
  bounds?: boolean;
  /** Adds each child's depth, as `getDepth` gives it. */
  depths?: boolean;
}

const LINES_IN_ERRORS = 60;

/** Two decimals hide the last bits of a sine, which differ between machines. */
const rounded = (value: number): string => String(+value.toFixed(2) + 0);

const setting = (name: string, value: number, usual: number): string | false =>
  rounded(value) !== String(usual) && `${name}=${rounded(value)}`;

export const title = (object: DisplayObject): string =>
  object.name ? `${className(object)} ${JSON.stringify(object.name)}` : className(object);

const filterName = (filter: BitmapFilter): string => className(filter).replace(/(?<=.)Filter$/, '');

function isTinted(tint: Readonly<Tint> | null): boolean {
  const keys = Object.keys(NO_TINT) as (keyof Tint)[];
  return tint !== null && keys.some((key) => key !== 'alphaMultiplier' && tint[key] !== NO_TINT[key]);
}

function content(object: DisplayObject): string | false {
  if (object instanceof TextField) return `text=${JSON.stringify(object.text)}`;
  if (object instanceof Bitmap && object.bitmapData) {
    const { buffer } = object.bitmapData[PIXELS];
    return buffer ? `bitmap=${buffer.width}×${buffer.height}` : 'bitmap=disposed';
  }
  const { totalFrames = 1, currentFrame, currentLabel, isPlaying } = object as Partial<MovieClip>;
  if (totalFrames <= 1) return false;
  const label = currentLabel ? ` label=${JSON.stringify(currentLabel)}` : '';
  return `frame=${currentFrame}/${totalFrames}${label}${isPlaying ? ' playing' : ''}`;
}

export function describeBounds(object: DisplayObject): string {
  const edges = globalBounds(object[NODE]);
  if (edges.left > edges.right) return 'bounds=none';
  const { x, y, width, height } = reportBounds(edges);
  return `bounds=(${[x, y, width, height].map(rounded).join(', ')})`;
}

function describe(object: DisplayObject, { bounds, depths }: DumpOptions): string {
  const { filters, mask, scrollRect } = object;
  const parts = [
    title(object),
    depths && object.parent && `depth=${object.getDepth()}`,
    setting('x', object.x, 0),
    setting('y', object.y, 0),
    setting('scaleX', object.scaleX, 1),
    setting('scaleY', object.scaleY, 1),
    setting('rotation', object.rotation, 0),
    setting('alpha', object.alpha, 1),
    content(object),
    !object.visible && 'hidden',
    isTinted(object[NODE].tint) && 'tinted',
    object[NODE].cacheAsBitmap && 'cached',
    object.blendMode !== 'normal' && `blendMode=${object.blendMode}`,
    filters.length > 0 && `filters=[${filters.map(filterName).join(', ')}]`,
    mask && `mask=(${title(mask)})`,
    scrollRect && `scrollRect=(${[scrollRect.x, scrollRect.y, scrollRect.width, scrollRect.height].join(', ')})`,
    bounds && describeBounds(object),
  ];
  return parts.filter(Boolean).join(' ');
}

/**
 * The display list as text: a line for each object, back to front, with whatever is not at its default.
 * @example
 * expect(dumpTree(stage.root)).toMatchInlineSnapshot();
 * console.log(dumpTree(stage, { levels: 2, bounds: true }));
 */
export function dumpTree(top: DisplayObject, options: DumpOptions = {}): string {
  const { levels = Infinity } = options;
  if (!(top instanceof DisplayObject)) {
    throw new TypeError(`dumpTree takes a stage or a display object; got ${describeValue(top)}`);
  }
  if (levels !== Infinity && !(Number.isInteger(levels) && levels >= 0)) {
    throw new RangeError(`levels must be a whole number, 0 or more; got ${describeValue(levels)}`);
  }
  const lines: string[] = [];
  const visit = (object: DisplayObject, level: number): void => {
    const children = childrenOf(object[NODE]);
    const cut = level === levels && children.length > 0;
    lines.push('  '.repeat(level) + describe(object, options) + (cut ? ` children=${children.length}` : ''));
    if (!cut) for (const child of children) visit(objectOf(child), level + 1);
  };
  visit(top, 0);
  return lines.join('\n');
}

/** As many levels of the tree as an error message has room for. */
export function dumpForError(top: DisplayObject): string {
  let lines = dumpTree(top).split('\n');
  for (let levels = 6; lines.length > LINES_IN_ERRORS && levels >= 2; levels--) {
    lines = dumpTree(top, { levels }).split('\n');
  }
  const more = lines.splice(LINES_IN_ERRORS).length;
  return lines.join('\n') + (more ? `\n… and ${more} more` : '');
}
