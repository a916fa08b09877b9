import type { BitmapFilter } from '../../filters/bitmap-filter.js';
import { NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { MOVED, NODE } from '../../render/scene-node.js';
import type { DisplayObject } from '../display-object.js';
import type { DisplayNode } from '../tree/display-node.js';
import { finite, unscaledMatrix } from '../tree/placement.js';
import { mixAmounts, mixFilters } from './mix-filters.js';

const NUMBERS = ['x', 'y', 'scaleX', 'scaleY', 'rotation', 'alpha'] as const;

export const DEFAULT_POSE = {
  x: 0,
  y: 0,
  scaleX: 1,
  scaleY: 1,
  rotation: 0,
  skewX: 0,
  skewY: 0,
  alpha: 1,
  colorTransform: NO_TINT as Readonly<Tint>,
  filters: [] as readonly BitmapFilter[],
  visible: true as boolean,
  blendMode: 'normal' as BlendModeName,
};

/** Has every property that any keyframe of its layer sets, and no other: those belong to the user's code. */
export type Pose = Partial<typeof DEFAULT_POSE>;

function setSkew(node: DisplayNode, degrees: number): void {
  const skew = (degrees * Math.PI) / 180;
  if (skew === node.skew) return;
  node.skew = skew;
  const { c, d } = unscaledMatrix(node);
  node.c = finite(c * node.scaleY);
  node.d = finite(d * node.scaleY);
  node.touch(MOVED);
}

/** Gives an object the pose that lies `share` of the way between two. */
export function applyPose(object: DisplayObject, from: Readonly<Pose>, to: Readonly<Pose>, share: number): void {
  if (from.colorTransform) {
    const tint = plainTint();
    for (const name of Object.keys(tint) as (keyof Tint)[]) {
      tint[name] = mixAmounts(from.colorTransform[name], to.colorTransform![name], share);
    }
    object.transform.colorTransform = tint;
  }
  // An object's `rotation` is the angle of its x axis.
  const skewY = mixAmounts(from.skewY ?? 0, to.skewY ?? 0, share);
  for (const name of NUMBERS) {
    const start = from[name];
    if (start !== undefined) object[name] = mixAmounts(start, to[name]!, share) + (name === 'rotation' ? skewY : 0);
  }
  if (from.skewX !== undefined || from.skewY !== undefined) {
    setSkew(object[NODE], mixAmounts(from.skewX ?? 0, to.skewX ?? 0, share) - skewY);
  }
  if (from.filters) object.filters = mixFilters(from.filters, to.filters!, share);
  if (from.visible !== undefined) object.visible = from.visible;
  if (from.blendMode) object.blendMode = from.blendMode;
}
