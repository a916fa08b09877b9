import { BitmapData } from '../../bitmap/bitmap-data.js';
import { toShownArea } from '../../display/tree/shown-area.js';
import type { Affine } from '../../geom/affine.js';
import { frameOf, hasArea, intersectBoxes, transformBox, type Box } from '../../geom/box.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import { PIXELS, type PixelSource } from '../../pixels/source.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import type { CustomArt } from '../../render/art.js';
import type { View } from '../../render/compositor/view.js';
import type { ParticleOptions } from './recipe.js';
import { SwarmContent, type ParticleLook } from './swarm-content.js';
import type { Swarm } from './swarm.js';

const DOT_SIZE = 8;
let dot: BitmapData | undefined;

function drawDot(): BitmapData {
  const image = new BitmapData(DOT_SIZE, DOT_SIZE, true, 0);
  const radius = DOT_SIZE / 2;
  for (let y = 0; y < DOT_SIZE; y++) {
    for (let x = 0; x < DOT_SIZE; x++) {
      const cover = Math.min(Math.max(radius - Math.hypot(x + 0.5 - radius, y + 0.5 - radius), 0), 1);
      image.setPixel32(x, y, (Math.round(255 * cover) << 24) | 0xffffff);
    }
  }
  return image;
}

export function lookOf({ image = (dot ??= drawDot()), sourceRect, smoothing = true }: ParticleOptions): ParticleLook {
  const source = image?.[PIXELS];
  if (!source) throw new TypeError(`A particle's image must be a BitmapData; got ${describeValue(image)}`);
  if (!source.buffer) throw new ArgumentError("A particle's image has been disposed");
  const whole = frameOf(source.buffer);
  const frame = intersectBoxes(toShownArea(sourceRect, 'sourceRect') ?? whole, whole);
  if (!hasArea(frame)) throw new ArgumentError("A particle's sourceRect holds none of its image");
  return { source, frame, smoothing: !!smoothing };
}

let lastKey = 0;

/** An emitter's particles, to the display list and the renderers. */
export class SwarmArt implements CustomArt, ArtGeometry {
  readonly kind = 'custom';
  readonly sources: readonly PixelSource[];
  key = ++lastKey;

  constructor(
    readonly swarm: Swarm,
    readonly look: ParticleLook,
  ) {
    this.sources = [look.source];
  }

  /** Call when the particles have changed, so that no filtered picture of them is reused. */
  rekey(): void {
    this.key = ++lastKey;
  }

  createContent(view: unknown): SwarmContent {
    return new SwarmContent(view as View, this.swarm, this.look);
  }

  paintedBounds(matrix: Readonly<Affine>, _scale: number, out: Box): Box {
    return transformBox(this.swarm.bounds(), matrix, out);
  }

  localBounds(): Box {
    return this.swarm.bounds();
  }

  /** Smoke must not hide a button from the pointer. */
  contains(): boolean {
    return false;
  }
}
