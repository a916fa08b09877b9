import type { BitmapData } from '../../bitmap/bitmap-data.js';
import type { PointLike } from '../../geom/point.js';
import type { Rectangle } from '../../geom/rectangle.js';
import { ArgumentError, checkNames } from '../../platform/errors.js';
import { checkFunction, checkNumber } from '../time/checks.js';

/** One number, or limits between which each particle draws its own. */
export type ParticleRange = number | { readonly min: number; readonly max: number };

/** The options of a `ParticleEmitter`. A list of values is spread evenly over a particle's life. */
export interface ParticleOptions {
  /** What each particle shows, about its centre. By default a white dot, 8 pixels across. */
  image?: BitmapData;
  /** The part of `image` to show, such as one frame of a sheet. */
  sourceRect?: Readonly<Rectangle>;
  /** Default true. */
  smoothing?: boolean;
  /** Particles a second. Default 0, for bursts alone. */
  rate?: number;
  /** Where particles are born: a point in the emitter's coordinates, or a display object. By default its origin. */
  source?: Readonly<PointLike>;
  /** A box about the source, anywhere in which they are born. */
  area?: { readonly width: number; readonly height: number };
  /** Milliseconds. Default 1000. */
  life?: ParticleRange;
  /** Pixels a second. Default 100. */
  speed?: ParticleRange;
  /** The direction of travel, in degrees clockwise from the right. By default any. */
  angle?: ParticleRange;
  /** Pixels a second, each second. */
  gravity?: Readonly<Partial<PointLike>>;
  /** How fast speed is lost: each second it is divided by e to this power. Default 0. */
  drag?: number;
  /** Degrees at birth. Default 0. */
  rotation?: ParticleRange;
  /** Degrees a second. Default 0. */
  spin?: ParticleRange;
  /** Multiplies `scale`. Default 1. */
  size?: ParticleRange;
  /** Over its life. Default 1. */
  scale?: number | readonly number[];
  /** Over its life. Default 1. */
  alpha?: number | readonly number[];
  /** 0xRRGGBB over its life, which multiplies the image's colours. Default white. */
  color?: number | readonly number[];
  /** While this many are alive, no more are born. Default 10,000, and at most 200,000. */
  maxParticles?: number;
  /** In place of `Math.random`. */
  random?: () => number;
}

const OPTIONS =
  'image sourceRect smoothing rate source area life speed angle gravity drag rotation spin size scale alpha color maxParticles random';
const MOST_PARTICLES = 200_000;

/** Values over a life are looked up, at this many steps. */
export const LIFE_STEPS = 1024;

export interface Spread {
  readonly min: number;
  readonly span: number;
}

/** The options, checked, with times in seconds and angles in turns. */
export interface Recipe {
  readonly life: Spread;
  readonly speed: Spread;
  readonly angle: Spread;
  readonly rotation: Spread;
  readonly spin: Spread;
  readonly size: Spread;
  readonly across: Spread;
  readonly down: Spread;
  readonly gravityX: number;
  readonly gravityY: number;
  readonly drag: number;
  readonly scales: Float32Array;
  /** For each step, the multipliers of red, green, blue and alpha. */
  readonly tints: Float32Array;
  /** False if all particles always have the same colour and alpha. */
  readonly changesTint: boolean;
  /** False if all particles are always white. */
  readonly colored: boolean;
  /** False if all particles always have the same size and rotation. */
  readonly changesShape: boolean;
  /** False if all particles are always upright. */
  readonly turns: boolean;
  readonly maxParticles: number;
  readonly random: (() => number) | undefined;
}

function spreadOf(what: string, range: ParticleRange, unit = 1, least = -Infinity): Spread {
  if (Array.isArray(range)) throw new TypeError(`A particle's ${what} is a number or { min, max }, not a list`);
  if (typeof range !== 'object') return { min: checkNumber(`A particle's ${what}`, range, least) / unit, span: 0 };
  const min = checkNumber(`${what}.min`, range.min, least);
  return { min: min / unit, span: (checkNumber(`${what}.max`, range.max, min) - min) / unit };
}

function stopsOf(what: string, given: number | readonly number[], most: number): number[] {
  const stops: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (stops.length === 0) throw new ArgumentError(`A particle's ${what} needs at least one value`);
  return stops.map((stop) => checkNumber(`A particle's ${what}`, stop, 0, most));
}

/** The last few, so that emitters of one kind read one table, which then stays in the processor's cache. */
const tables = /* @__PURE__ */ new Map<string, Float32Array>();
const MOST_TABLES = 32;

/** For each step of a life, a value from each list of stops. */
function tableOf(...lists: (readonly number[])[]): Float32Array {
  const key = lists.join(';');
  const known = tables.get(key);
  if (known) return known;
  const table = new Float32Array(lists.length * (LIFE_STEPS + 1));
  if (tables.size === MOST_TABLES) tables.clear();
  tables.set(key, table);
  lists.forEach((stops, column) => {
    const last = stops.length - 1;
    for (let step = 0; step <= LIFE_STEPS; step++) {
      const place = (step / LIFE_STEPS) * last;
      const index = Math.floor(place);
      const rise = stops[Math.min(index + 1, last)] - stops[index];
      table[lists.length * step + column] = stops[index] + rise * (place - index);
    }
  });
  return table;
}

export function recipeOf(options: ParticleOptions): Recipe {
  checkNames("An emitter's options", options, OPTIONS.split(' '));
  const { area = { width: 0, height: 0 }, gravity = {}, random } = options;
  checkNames('gravity', gravity, ['x', 'y']);
  if (random !== undefined) checkFunction('random', random);
  const width = checkNumber('area.width', area.width, 0);
  const height = checkNumber('area.height', area.height, 0);
  const colors = stopsOf('color', options.color ?? 0xffffff, 0xffffff);
  const channel = (shift: number): number[] => colors.map((color) => ((color >> shift) & 255) / 255);
  const alphas = stopsOf('alpha', options.alpha ?? 1, 1);
  const scales = stopsOf('scale', options.scale ?? 1, Infinity);
  const rotation = spreadOf('rotation', options.rotation ?? 0, 360);
  const spin = spreadOf('spin', options.spin ?? 0, 360);
  const size = spreadOf('size', options.size ?? 1, 1, 0);
  return {
    life: spreadOf('life', options.life ?? 1000, 1000, 1),
    speed: spreadOf('speed', options.speed ?? 100),
    angle: spreadOf('angle', options.angle ?? { min: 0, max: 360 }, 360),
    rotation,
    spin,
    size,
    across: { min: -width / 2, span: width },
    down: { min: -height / 2, span: height },
    gravityX: checkNumber('gravity.x', gravity.x ?? 0),
    gravityY: checkNumber('gravity.y', gravity.y ?? 0),
    drag: checkNumber('drag', options.drag ?? 0, 0),
    scales: tableOf(scales),
    tints: tableOf(channel(16), channel(8), channel(0), alphas),
    changesTint: new Set(colors).size > 1 || new Set(alphas).size > 1,
    colored: colors.some((color) => color !== 0xffffff),
    changesShape: new Set(scales).size > 1 || !!(rotation.span || spin.min || spin.span || size.span),
    turns: !!(rotation.min || rotation.span || spin.min || spin.span),
    maxParticles: Math.floor(checkNumber('maxParticles', options.maxParticles ?? 10_000, 1, MOST_PARTICLES)),
    random,
  };
}
