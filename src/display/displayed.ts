import type { NODE } from '../render/scene-node.js';
import type { DisplayNode } from './display-node.js';

/** A display object, to the modules behind it. */
export interface Displayed {
  readonly [NODE]: DisplayNode;
}
