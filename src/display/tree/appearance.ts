import { BitmapFilter, RECIPE } from '../../filters/bitmap-filter.js';
import { sameBox } from '../../geom/box.js';
import type { Rectangle } from '../../geom/rectangle.js';
import { NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import { BLEND_MODES, type BlendModeName } from '../../pixels/blend-mode.js';
import { BIND_KERNEL, type Kernel, type KernelProvider } from '../../pixels/kernel.js';
import { ArgumentError, describeValue, oneOf } from '../../platform/errors.js';
import { RESTYLED, TINTED } from '../../render/scene-node.js';
import type { DisplayNode } from './display-node.js';
import { checkNesting } from './nesting.js';
import { finite } from './placement.js';
import { toShownArea } from './shown-area.js';

// The setters behind a display object's look. Each checks before it changes anything, and touches only on a change.

type Style = 'visible' | 'cacheAsBitmap' | 'opaqueBackground' | 'blendMode' | 'blendKernel' | 'mask' | 'maskOf';

export function restyle<Key extends Style>(node: DisplayNode, key: Key, value: DisplayNode[Key]): void {
  if (node[key] === value) return;
  node[key] = value;
  node.touch(RESTYLED);
}

/** Flash keeps multipliers in 256ths. */
function cutMultiplier(value: number): number {
  return finite(Math.trunc(value * 256) / 256);
}

function isPlain(t: Readonly<Tint>): boolean {
  const multiplies = t.redMultiplier !== 1 || t.greenMultiplier !== 1 || t.blueMultiplier !== 1;
  return t.alphaMultiplier === 1 && !(multiplies || t.redOffset || t.greenOffset || t.blueOffset || t.alphaOffset);
}

export function setAlpha(node: DisplayNode, value: number): void {
  node.scripted = true;
  const alpha = cutMultiplier(value);
  if (alpha === (node.tint ?? NO_TINT).alphaMultiplier) return;
  const tint = node.tint ?? plainTint();
  tint.alphaMultiplier = alpha;
  node.tint = isPlain(tint) ? null : tint;
  node.touch(TINTED);
}

export function setTint(node: DisplayNode, value: Readonly<Tint>): void {
  node.scripted = true;
  const tint = plainTint();
  let changed = false;
  for (const key of Object.keys(tint) as (keyof Tint)[]) {
    tint[key] = key.endsWith('Offset') ? finite(Math.trunc(value[key])) : cutMultiplier(value[key]);
    changed ||= tint[key] !== (node.tint ?? NO_TINT)[key];
  }
  if (!changed) return;
  node.tint = isPlain(tint) ? null : tint;
  node.touch(TINTED);
}

export function copyFilters(filters: unknown): BitmapFilter[] {
  if (!Array.isArray(filters)) throw new TypeError(`filters must be an array or null; got ${describeValue(filters)}`);
  return Array.from(filters, (filter: unknown, index) => {
    if (filter instanceof BitmapFilter) return filter.clone();
    throw new ArgumentError(`filters[${index}] is not a filter; got ${describeValue(filter)}`);
  });
}

export function setFilters(node: DisplayNode, filters: readonly BitmapFilter[]): void {
  const recipes = filters.map((filter) => filter[RECIPE]());
  if (recipes.length === node.filters.length && recipes.every(({ key }, i) => key === node.filters[i].key)) return;
  node.filters = recipes;
  node.touch(RESTYLED);
}

/** ActionScript 2 also knew the modes by number, from 1. */
export function toBlendMode(mode: unknown): BlendModeName {
  return oneOf('blendMode', typeof mode === 'number' ? (BLEND_MODES[mode - 1] ?? mode) : mode, BLEND_MODES);
}

export function toBlendKernel(shader: KernelProvider): Kernel {
  if (typeof shader[BIND_KERNEL] === 'function') return shader[BIND_KERNEL](2);
  throw new ArgumentError(`blendShader must be a Shader or null; got ${describeValue(shader)}`);
}

/** A mask serves one object at a time, so it leaves the one that it masked before. */
export function setMask(node: DisplayNode, mask: DisplayNode | null): void {
  if (mask === node.mask) return;
  if (mask) checkNesting(node, mask, 'mask');
  if (node.mask) restyle(node.mask, 'maskOf', null);
  if (mask?.maskOf) restyle(mask.maskOf, 'mask', null);
  if (mask) restyle(mask, 'maskOf', node);
  restyle(node, 'mask', mask);
}

export function setScrollRect(node: DisplayNode, rect: Readonly<Rectangle> | null): void {
  const window = toShownArea(rect, 'scrollRect');
  if (sameBox(window, node.scrollRect)) return;
  node.scrollRect = window;
  node.touch(RESTYLED);
}
