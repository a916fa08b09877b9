import { affine, compose, copyAffine, type Affine } from '../../geom/affine.js';
import { cutToTwips } from '../../geom/twips.js';
import { MOVED } from '../../render/scene-node.js';
import type { DisplayNode } from './display-node.js';

const RADIANS = Math.PI / 180;

/** Renderers never see NaN or infinity. */
export function finite(value: number): number {
  return Number.isFinite(value) ? value + 0 : 0;
}

/** A right angle's cosine is 6e-17 in floating point; made 0, the object stays on the pixel grid. */
function tidy(sineOrCosine: number): number {
  return Math.abs(sineOrCosine) < 1e-15 ? 0 : sineOrCosine;
}

function angleOf(node: DisplayNode): number {
  return finite(node.rotation) * RADIANS;
}

function updateXAxis(node: DisplayNode): void {
  const angle = angleOf(node);
  node.a = finite(node.scaleX * tidy(Math.cos(angle)));
  node.b = finite(node.scaleX * tidy(Math.sin(angle)));
}

function updateYAxis(node: DisplayNode): void {
  const angle = angleOf(node) + node.skew;
  node.c = finite(-node.scaleY * tidy(Math.sin(angle)));
  node.d = finite(node.scaleY * tidy(Math.cos(angle)));
}

export function setScaleX(node: DisplayNode, scale: number): void {
  node.scripted = true;
  if (scale === node.scaleX) return;
  node.scaleX = scale;
  updateXAxis(node);
  node.touch(MOVED);
}

export function setScaleY(node: DisplayNode, scale: number): void {
  node.scripted = true;
  if (scale === node.scaleY) return;
  node.scaleY = scale;
  updateYAxis(node);
  node.touch(MOVED);
}

export function setRotation(node: DisplayNode, degrees: number): void {
  node.scripted = true;
  let rotation = (degrees % 360) + 0;
  if (rotation > 180) rotation -= 360;
  else if (rotation < -180) rotation += 360;
  if (rotation === node.rotation) return;
  node.rotation = rotation;
  if (Number.isNaN(rotation)) return;
  updateXAxis(node);
  updateYAxis(node);
  node.touch(MOVED);
}

export function setMatrix(node: DisplayNode, matrix: Readonly<Affine>): void {
  node.scripted = true;
  const a = finite(matrix.a);
  const b = finite(matrix.b);
  const c = finite(matrix.c);
  const d = finite(matrix.d);
  const tx = cutToTwips(matrix.tx);
  const ty = cutToTwips(matrix.ty);
  const angle = Math.atan2(b, a);
  node.scaleX = Math.sqrt(a * a + b * b);
  node.scaleY = Math.sqrt(c * c + d * d);
  node.rotation = angle / RADIANS;
  node.skew = Math.atan2(0 - c, d) - angle;
  if (a === node.a && b === node.b && c === node.c && d === node.d && tx === node.tx && ty === node.ty) return;
  copyAffine({ a, b, c, d, tx, ty }, node);
  node.touch(MOVED);
}

/** A scale in percent. 0.07 · 100 is 7.000000000000001, but a scale written as 7 must read as 7. */
export function toPercent(scale: number): number {
  const short = Math.round(scale * 1e11) / 1e9;
  return short / 100 === scale ? short : scale * 100;
}

/** The node's rotation and skew alone. */
export function unscaledMatrix(node: DisplayNode): Affine {
  const x = angleOf(node);
  const y = x + node.skew;
  return affine(tidy(Math.cos(x)), tidy(Math.sin(x)), tidy(-Math.sin(y)), tidy(Math.cos(y)));
}

/**
 * From the node's coordinates to those of the top of its tree, or of `ancestor`'s content.
 * With `scrolled` false it starts from the node's `scrollRect` window instead of from the content under it.
 */
export function globalMatrix(node: DisplayNode, scrolled = true, ancestor: DisplayNode | null = null): Affine {
  const matrix = affine();
  for (let level: DisplayNode | null = node; level && level !== ancestor; level = level.parent) {
    if (level.scrollRect && (scrolled || level !== node)) {
      matrix.tx -= level.scrollRect.left;
      matrix.ty -= level.scrollRect.top;
    }
    compose(level, matrix, matrix);
  }
  return matrix;
}
