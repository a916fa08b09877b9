import type { Grid } from './grid.js';
import type { TileClock } from './tile-clock.js';

/** What the layers of one map share. */
export interface LayerSetting {
  readonly grid: Grid;
  readonly clock: TileClock;
  readonly smoothing: boolean;
  /** The map's display object. */
  readonly owner: object;
}
