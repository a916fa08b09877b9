/**
 * Which of ActionScript's dialects the types know. TypeScript lets no subclass make an inherited name private, so a
 * port from ActionScript 3 with a `private _width` or a `private onEnterFrame` takes ActionScript 2's names out.
 * @example
 * declare module 'clipstage' {
 *   interface Dialects {
 *     actionScript2: false;
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Dialects {}

/** Members that a class has unless the program has turned ActionScript 2's names off. */
export type InActionScript2<Members> = Dialects extends { actionScript2: false } ? object : Members;
