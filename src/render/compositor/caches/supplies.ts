import type { Backend } from '../../backend.js';
import type { RenderStats } from '../../renderer.js';
import type { Effort } from './effort.js';
import type { Resources } from './resources.js';

/** What a cache works with. */
export interface Supplies {
  readonly backend: Backend;
  readonly stats: RenderStats;
  readonly resources: Resources;
  readonly effort: Effort;
  readonly scale: number;
  readonly frame: number;
}
