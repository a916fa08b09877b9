import type { DisplayNode } from '../../display/tree/display-node.js';
import { globalMatrix } from '../../display/tree/placement.js';
import { affine, compose, copyAffine, inverse, type Affine } from '../../geom/affine.js';
import { box, hasArea, includeBox, intersectBoxes, noBox, transformBox, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import type { PixelSource } from '../../pixels/source.js';
import { maskPlacement } from '../../render/compositor/mask-placement.js';
import { contentBounds } from '../../render/compositor/painted-bounds.js';
import { drawNode } from '../../render/cpu/draw-node.js';
import { SceneNode } from '../../render/scene-node.js';
import { settleChildLists } from '../../render/stale-children.js';
import { viewFitting } from '../../render/view-fitting.js';

/** The two sides of a transition, as they lie on the screen. */
export interface Scenes {
  /** What the transition sweeps, in the parent's coordinates. */
  readonly area: Box;
  /** From the parent's coordinates to device pixels, and back. */
  readonly toDevice: Affine;
  readonly fromDevice: Affine;
  /** Device pixels to one unit along each of the parent's axes. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** True if the parent is neither turned, skewed nor flipped. */
  readonly square: boolean;
  readonly screen: Box;
  /** Draws the old and the new picture. `zoom` is their pixels to one device pixel. */
  capture(width: number, height: number, matrix: Affine, zoom: number): PixelBuffer[];
}

/** Captures the scenes, and returns a function that makes `curtain` show any progress from 0 to 1. */
export type Effect = (scenes: Scenes, curtain: SceneNode) => (progress: number) => void;

/** Holds a node for drawing or measuring without taking it from its parent. */
function holding(node: SceneNode): SceneNode {
  return Object.assign(new SceneNode(), { children: [node] });
}

function boundsOf(node: DisplayNode, matrix: Affine, scale: number): Box {
  const bounds = contentBounds(holding(node), matrix, scale);
  const placement = node.mask && maskPlacement(node, node.mask);
  return placement ? intersectBoxes(bounds, contentBounds(node.mask!, compose(matrix, placement), scale)) : bounds;
}

/** Null if nothing of the two could be seen. */
export function surveyScenes(
  parent: DisplayNode,
  nodes: readonly (DisplayNode | null)[],
  wanted: Box | 'stage' | undefined,
): Scenes | null {
  settleChildLists();
  const { viewport, stage } = parent.stage!;
  const stageToDevice = affine(viewport.scaleX, 0, 0, viewport.scaleY, viewport.offsetX, viewport.offsetY);
  const toDevice = compose(stageToDevice, globalMatrix(parent));
  const fromDevice = inverse(toDevice);
  if (!fromDevice) return null;
  const { a, b, c, d } = toDevice;
  const [scaleX, scaleY] = [Math.hypot(a, b), Math.hypot(c, d)];
  const square = a > 0 && d > 0 && !b && !c;
  const scale = Math.sqrt(viewport.scaleX * viewport.scaleY);
  const screen = box(0, 0, viewport.width, viewport.height);
  // The new object may sit under another parent.
  const via = (node: DisplayNode, matrix: Affine): Affine =>
    node.parent === parent
      ? matrix
      : compose(matrix, compose(fromDevice, compose(stageToDevice, globalMatrix(node.parent!))));

  let area = noBox();
  if (wanted === 'stage') {
    area = transformBox(box(0, 0, stage.stageWidth, stage.stageHeight), compose(fromDevice, stageToDevice));
  } else if (wanted) {
    area = wanted;
  } else {
    // A tile map holds nothing to measure until it has been fitted to a view.
    for (const node of nodes) {
      if (node) viewFitting.fit?.(holding(node), via(node, toDevice), viewport.width, viewport.height, scale);
    }
    // A shadow does not turn with the parent, so a turned parent leaves room for it on both sides.
    for (const matrix of square ? [toDevice] : [affine(scaleX, 0, 0, scaleY), affine(-scaleX, 0, 0, -scaleY)]) {
      for (const node of nodes) {
        const bounds = node && boundsOf(node, via(node, matrix), scale);
        if (bounds && hasArea(bounds)) includeBox(area, transformBox(bounds, inverse(matrix)!));
      }
    }
  }
  area = intersectBoxes(intersectBoxes(area, parent.scrollRect ?? area), transformBox(screen, fromDevice));
  if (!hasArea(area)) return null;

  const capture: Scenes['capture'] = (width, height, matrix, zoom) =>
    nodes.map((node) => {
      const picture = createBuffer(width, height);
      if (!node) return picture;
      // The curtain does the blending, against the real backdrop.
      const { blendMode } = node;
      if (blendMode !== 'normal') node.blendMode = 'layer';
      try {
        const options = { tint: null, clip: null, smoothing: false, scale: scale * zoom };
        drawNode(picture, holding(node), { ...options, matrix: via(node, matrix), blendMode: 'normal' });
      } finally {
        node.blendMode = blendMode;
      }
      return picture;
    });
  return { area, toDevice, fromDevice, scaleX, scaleY, square, screen, capture };
}

/** A child for the curtain that shows a picture, or the part `frame` of it. */
export function pictureNode(
  curtain: SceneNode,
  source: PixelSource,
  matrix: Affine,
  frame: Box | null = null,
  smoothing = false,
): SceneNode {
  const node = new SceneNode();
  copyAffine(matrix, node);
  node.parent = curtain;
  node.art = { kind: 'bitmap', source, frame, smoothing, snapping: 'never' };
  return node;
}
