/** The loads under way, which a test stage waits for between frames. */
export const pendingLoads = /* @__PURE__ */ new Set<Promise<unknown>>();

/** Wrap each wait for a file, a decoder or a loader's own code in this. */
export function trackLoad<Result>(load: Promise<Result>): Promise<Result> {
  pendingLoads.add(load);
  return load.finally(() => pendingLoads.delete(load));
}
