export { NetStatusEvent } from './net-status-event.js';
export { SharedObject, SharedObjectFlushStatus } from './shared-object.js';
export type { SharedObjectOptions, StorageProblem } from './shared-object.js';
export type { TextStorage } from './text-storage.js';
