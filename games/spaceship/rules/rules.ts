import type { Point } from 'clipstage';

export type Mode = 'classic' | 'arcade';

/** What the game-over screen shows. */
export interface Result {
  figure: string;
  caption: string;
  details: string;
  isRecord: boolean;
}

/** One way to play. The play screen calls it on every frame until it is over. */
export interface Rules {
  readonly score: number;
  readonly over: boolean;
  start(): void;
  /** `direction` is the player's steering, and `seconds` the length of a frame. */
  update(direction: Point, seconds: number): void;
  /** The player pressed the action key. */
  act?(): void;
  stop?(): void;
  result(): Result;
}
