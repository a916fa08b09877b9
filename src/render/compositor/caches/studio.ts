import type { Backend } from '../../backend.js';
import type { RenderStats } from '../../renderer.js';
import { BitmapCache } from './bitmap-cache.js';
import { Effort } from './effort.js';
import { FilterStacks } from './filter-stack.js';
import { RasterCache } from './raster-cache.js';
import { Resources } from './resources.js';
import { SurfaceCache } from './surface-cache.js';

/** Everything that the layers of one renderer share. */
export class Studio<Kind extends Backend = Backend> {
  readonly backend: Kind;
  readonly stats: RenderStats;
  readonly resources: Resources;
  readonly bitmaps: BitmapCache;
  readonly rasters: RasterCache;
  readonly surfaces: SurfaceCache;
  readonly stacks = new FilterStacks();
  readonly effort = new Effort();
  /** Device pixels per stage pixel. */
  scale = 1;
  /** Counts calls to draw. Art that needs new pixels on two frames running is in motion. */
  frame = 1;
  /** Whether art in motion may be resampled from older pixels. */
  allowDrafts = false;
  /** Overrules every bitmap's own: `BitmapData.draw` can ask for true, and a stage of low quality for false. */
  smoothing: boolean | null = null;

  constructor(backend: Kind, stats: RenderStats = emptyStats()) {
    this.backend = backend;
    this.stats = stats;
    this.resources = new Resources(backend);
    this.bitmaps = new BitmapCache(this);
    this.rasters = new RasterCache(this);
    this.surfaces = new SurfaceCache(this);
  }
}

export function emptyStats(): RenderStats {
  return {
    drawCalls: 0,
    surfaces: 0,
    surfaceRedraws: 0,
    vectorRedraws: 0,
    bitmapUploads: 0,
    surfaceBytes: 0,
    textureBytes: 0,
  };
}
