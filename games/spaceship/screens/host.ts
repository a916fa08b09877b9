import type { Stage } from 'clipstage';
import type { ArcadeOptions } from '../rules/arcade.js';
import type { Mode, Result } from '../rules/rules.js';
import type { Steering } from '../steering.js';

export interface GameOptions {
  /** Words the hints for a touch screen. */
  touch?: boolean;
  /** Decides where meteors fly. A test passes a seeded one. */
  random?: () => number;
}

/** What a screen asks of the game. */
export interface ScreenHost {
  readonly stage: Stage;
  readonly options: Required<GameOptions>;
  readonly steering: Steering;
  best: number;
  showTitle(): void;
  play(mode: Mode, options?: ArcadeOptions): void;
  showResult(mode: Mode, result: Result): void;
}
