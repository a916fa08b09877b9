import { REGROUPED, type SceneNode } from '../../render/scene-node.js';
import { setMask } from '../tree/appearance.js';
import { childrenOf, DisplayNode } from '../tree/display-node.js';
import { listOf } from '../tree/tree.js';
import type { Key } from './layer.js';

/** How many mask layers of one timeline may lie over one child. Further ones mask nothing. */
export const MAX_MASK_NESTING = 16;

interface Role {
  readonly depth: number;
  masksTo: number | null;
  soft: boolean;
}

/**
 * The mask layers of one clip. Its children stay a flat list, as in Flash. Renderers are given a tree instead, in
 * which each mask has one group, so that it is drawn once however many layers it covers.
 */
export class MaskGroups {
  readonly #node: DisplayNode;
  readonly #roles = new WeakMap<DisplayNode, Role>();
  /** By mask. */
  #groups = new Map<DisplayNode, DisplayNode>();

  constructor(node: DisplayNode) {
    this.#node = node;
    listOf(node).arrange = (children) => this.#arrange(children);
  }

  /** Call whenever a layer shows a child. */
  note(child: DisplayNode, depth: number, key: Key): void {
    const role = this.#roles.get(child);
    const { masksTo } = key;
    if (role?.masksTo === masksTo) return;
    this.#roles.set(child, { depth, masksTo, soft: !key.pose && key.softMask });
    listOf(this.#node).changed();
  }

  /** Call once the timeline's children have gone. */
  end(): void {
    const list = listOf(this.#node);
    list.changed();
    childrenOf(this.#node);
    list.changed();
    list.arrange = null;
  }

  #arrange(children: readonly DisplayNode[]): SceneNode[] {
    const old = this.#groups;
    const groups = (this.#groups = new Map());
    const top: SceneNode[] = [];
    const open: { group: DisplayNode; members: SceneNode[]; lastDepth: number }[] = [];
    const add = (node: DisplayNode): void => {
      node.holder = open.at(-1)?.group ?? null;
      (open.at(-1)?.members ?? top).push(node);
    };
    for (const child of children) {
      const role = this.#roles.get(child);
      // A child that `addChildAt` has pushed aside is still on its layer.
      const depth = role && !child.pinned ? role.depth : child.depth;
      while (open.length > 0 && depth > open.at(-1)!.lastDepth) open.pop();
      add(child);
      if (role?.masksTo == null) continue;
      const group = old.get(child) ?? this.#newGroup(child, role.soft);
      const members: SceneNode[] = (group.children = []);
      groups.set(child, group);
      add(group);
      if (open.length < MAX_MASK_NESTING) open.push({ group, members, lastDepth: role.masksTo });
      group.touch(REGROUPED);
    }
    for (const [mask, group] of old) {
      if (groups.has(mask)) continue;
      group.parent = group.holder = null;
      setMask(group, null);
    }
    return top;
  }

  #newGroup(mask: DisplayNode, soft: boolean): DisplayNode {
    const group = new DisplayNode(this.#node.owner);
    group.softlyMasked = soft;
    setMask(group, mask);
    group.parent = this.#node;
    return group;
  }
}
