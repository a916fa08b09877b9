// Stands in for node.ts in browser builds.
export const requireInNode = null;
export const nodeCanvas = (): null => null;
export const nodeFiles = (): null => null;
export const nodePathOf = (): null => null;
export const nodeBuffer = (): null => null;
export const startNodeWorker = (): null => null;
export const nodeCores = (): null => null;
