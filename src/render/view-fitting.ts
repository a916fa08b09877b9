import type { SceneNode } from './scene-node.js';
import type { Affine } from '../geom/affine.js';

/** `matrix` leads from the root's own space to a picture of this size, in which `scale` pixels make one of the stage. */
export type FitToView = (
  root: SceneNode,
  matrix: Readonly<Affine>,
  width: number,
  height: number,
  scale: number,
) => void;

/** Called before a tree is drawn. Tile maps set it, since what they hold depends on where they lie in the picture. */
export const viewFitting: { fit: FitToView | null } = { fit: null };
