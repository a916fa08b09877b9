/** The child lists that have changed since their node last had its `children` from them. */
export const unsettled = /* @__PURE__ */ new Set<WeakRef<{ toArray(): unknown }>>();

/** Brings every node's `children` up to date. Call it before a renderer reads the tree. */
export function settleChildLists(): void {
  if (unsettled.size > 0) for (const list of unsettled) if (!list.deref()?.toArray()) unsettled.delete(list);
}
