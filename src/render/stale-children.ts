/** The child lists that have changed since their node last had its `children` from them. */
export const unsettled = /* @__PURE__ */ new Set<WeakRef<{ toArray(): unknown }>>();

/** The grids whose art may be out of date. */
export const staleGrids = /* @__PURE__ */ new Set<{ settle(): void }>();

export function settleGrids(): void {
  if (staleGrids.size > 0) for (const grid of staleGrids) grid.settle();
}

/** Brings every node's `children`, and its sliced art, up to date. Call it before a renderer reads the tree. */
export function settleChildLists(): void {
  if (unsettled.size > 0) for (const list of unsettled) if (!list.deref()?.toArray()) unsettled.delete(list);
  settleGrids();
}
