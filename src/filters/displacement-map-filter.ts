import { Point } from '../geom/point.js';
import type { FilterRecipe, Pass } from '../pixels/pass.js';
import { PIXELS, type HasPixels } from '../pixels/source.js';
import { describeValue, oneOf } from '../platform/errors.js';
import { RECIPE } from './bitmap-filter.js';
import { toAlpha, toColor, toNumber, toRange } from './coerce.js';
import { DisplacementMapFilterMode } from './constants.js';
import { paint } from './ramps.js';
import { recipeOf, SETTINGS, StockFilter } from './stock-filter.js';

interface Position {
  readonly x: number;
  readonly y: number;
}

interface DisplacementSettings<MapBitmap> {
  mapBitmap: MapBitmap | null;
  mapPoint: readonly [x: number, y: number];
  componentX: number;
  componentY: number;
  scaleX: number;
  scaleY: number;
  mode: DisplacementMapFilterMode;
  color: number;
  alpha: number;
}

/** Any of a {@link DisplacementMapFilter}'s properties. */
export type DisplacementMapFilterOptions<MapBitmap extends HasPixels = HasPixels> = Partial<
  Omit<DisplacementSettings<MapBitmap>, 'mapPoint'> & { mapPoint: Position | null }
>;

const MAX_SCALE = 65535;
/** The values of `BitmapDataChannel`, in the order of a pixel's bytes. */
const CHANNELS = [1, 2, 4, 8];

const DEFAULTS: DisplacementSettings<never> = {
  mapBitmap: null,
  mapPoint: [0, 0],
  componentX: 0,
  componentY: 0,
  scaleX: 0,
  scaleY: 0,
  mode: 'wrap',
  color: 0,
  alpha: 0,
};

/**
 * Distorts an object by a map, a `BitmapData`: each pixel is fetched from (channel − 128) · scale / 256 pixels away.
 *
 * @example
 * ```ts
 * map.perlinNoise(60, 60, 1, 7, true, true);
 * flag.filters = [new DisplacementMapFilter({ mapBitmap: map, componentY: BitmapDataChannel.RED, scaleY: 20 })];
 * ```
 */
export class DisplacementMapFilter<MapBitmap extends HasPixels = HasPixels> extends StockFilter<
  DisplacementSettings<MapBitmap>
> {
  constructor(
    mapBitmap?: MapBitmap | null,
    mapPoint?: Position | null,
    componentX?: number,
    componentY?: number,
    scaleX?: number,
    scaleY?: number,
    mode?: DisplacementMapFilterMode,
    color?: number,
    alpha?: number,
  );
  constructor(options: DisplacementMapFilterOptions<MapBitmap>);
  constructor(...args: unknown[]) {
    super(DEFAULTS, args);
  }

  /** The `BitmapData` that steers the pixels. It is not copied: editing it redraws whatever it distorts. */
  get mapBitmap(): MapBitmap | null {
    return this[SETTINGS].mapBitmap;
  }
  set mapBitmap(value: MapBitmap | null) {
    const map = value ?? null;
    if (map !== null && !map[PIXELS]) {
      throw new TypeError(`A filter's mapBitmap must be a BitmapData; got ${describeValue(value)}`);
    }
    this[SETTINGS].mapBitmap = map;
  }

  /** Where the map's top left lies, in whole pixels from the top left of the object. Reading gives a copy. */
  get mapPoint(): Point {
    return new Point(...this[SETTINGS].mapPoint);
  }
  set mapPoint(value: Position | null) {
    this[SETTINGS].mapPoint = [toNumber('mapPoint.x', value?.x) | 0, toNumber('mapPoint.y', value?.y) | 0];
  }

  /** The `BitmapDataChannel` that moves pixels sideways; any other value moves none. */
  get componentX(): number {
    return this[SETTINGS].componentX;
  }
  set componentX(value: number) {
    this[SETTINGS].componentX = toNumber('componentX', value) >>> 0;
  }

  /** The `BitmapDataChannel` that moves pixels up and down; any other value moves none. */
  get componentY(): number {
    return this[SETTINGS].componentY;
  }
  set componentY(value: number) {
    this[SETTINGS].componentY = toNumber('componentY', value) >>> 0;
  }

  /** The sideways distance between the extremes of the channel, within ±65535. */
  get scaleX(): number {
    return this[SETTINGS].scaleX;
  }
  set scaleX(value: number) {
    this[SETTINGS].scaleX = Math.fround(toRange('scaleX', value, MAX_SCALE, -MAX_SCALE));
  }

  /** The vertical distance between the extremes of the channel, within ±65535. */
  get scaleY(): number {
    return this[SETTINGS].scaleY;
  }
  set scaleY(value: number) {
    this[SETTINGS].scaleY = Math.fround(toRange('scaleY', value, MAX_SCALE, -MAX_SCALE));
  }

  /** What is shown for a pixel fetched from off the image. */
  get mode(): DisplacementMapFilterMode {
    return this[SETTINGS].mode;
  }
  set mode(value: DisplacementMapFilterMode) {
    this[SETTINGS].mode = oneOf("A filter's mode", value, Object.values(DisplacementMapFilterMode));
  }

  /** The colour off the image in the `color` mode, as 0xRRGGBB. */
  get color(): number {
    return this[SETTINGS].color;
  }
  set color(value: number) {
    this[SETTINGS].color = toColor('color', value);
  }

  /** The opacity off the image in the `color` mode, 0–1. */
  get alpha(): number {
    return this[SETTINGS].alpha;
  }
  set alpha(value: number) {
    this[SETTINGS].alpha = toAlpha('alpha', value);
  }

  /** @internal */
  [RECIPE](): FilterRecipe {
    const { mapBitmap } = this;
    return recipeOf('displacement', this[SETTINGS], toPass, mapBitmap ? [mapBitmap[PIXELS]] : []);
  }
}

function toPass(settings: DisplacementSettings<HasPixels>, scale: number): Pass | null {
  const { mapBitmap, mapPoint, componentX, componentY, scaleX, scaleY, mode, color, alpha } = settings;
  return (
    mapBitmap && {
      kind: 'displace',
      map: mapBitmap[PIXELS],
      mapX: mapPoint[0] * scale,
      mapY: mapPoint[1] * scale,
      mapScale: scale,
      channelX: CHANNELS.indexOf(componentX),
      channelY: CHANNELS.indexOf(componentY),
      scaleX: scaleX * scale,
      scaleY: scaleY * scale,
      mode,
      color: paint(color, alpha),
    }
  );
}
