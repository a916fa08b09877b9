/**
 * Flash's classes name each other: an event has a target, and a display object has a stage. Files may not, so the
 * later class of such a pair adds itself here, and the earlier one says `Later<'stage'>`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface LaterClasses {}

/** `Otherwise` serves a program that imports nothing which leads to the class. */
export type Later<Name extends string, Otherwise = object> = Name extends keyof LaterClasses
  ? LaterClasses[Name]
  : Otherwise;
