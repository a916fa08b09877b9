/** A page that a game asked to open. */
export interface Navigation {
  /** With the query, if the request's data went there. */
  readonly url: string;
  /** `_blank`, `_self`, or a window's name. */
  readonly window: string;
  readonly method: 'GET' | 'POST';
  /** The form that a POST sends. */
  readonly data: string | null;
}

/** By the clock of a test stage, where pages are written instead of being opened. */
export const navigationLogs = /* @__PURE__ */ new WeakMap<object, Navigation[]>();
