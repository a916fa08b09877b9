import type { DisplayNode } from '../../display/tree/display-node.js';
import type { Attachment } from './attachment.js';
import type { Space } from './space.js';

/** What a world holds, to a tool that must read it without disturbing it. */
export interface WorldContents {
  readonly space: Space;
  readonly roll: { readonly members: readonly Attachment<unknown>[] };
}

/** The worlds of each container. */
export const worldsAt = /* @__PURE__ */ new WeakMap<DisplayNode, Set<WorldContents>>();
