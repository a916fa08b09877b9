import type { DisplayNode } from '../../display/tree/display-node.js';

/** The object that is being inspected, to the parts that can change it. */
export interface Choice {
  chosen(): DisplayNode | null;
  choose(node: DisplayNode): void;
  /** Marks an object for as long as the pointer is on it. */
  hover(node: DisplayNode | null): void;
}
