import { copyAffine, inverse, type Affine } from '../../../geom/affine.js';
import { heightOf, widthOf, type Box } from '../../../geom/box.js';
import { Fingerprint } from '../../../geom/fingerprint.js';
import type { PaintOptions } from '../../../vector/paint-options.js';
import type { VectorArt } from '../../art.js';
import type { Image } from '../../item.js';
import { OVERHEAD } from './effort.js';
import { rasterize } from './rasterize.js';
import { Resource, type Shared } from './resources.js';
import type { Supplies } from './supplies.js';

/** What to paint, and how. */
export interface RasterRequest {
  readonly art: VectorArt;
  /** The art's key with the versions of its bitmaps, and `silhouette`. */
  readonly look: number;
  /** Its translation is less than a pixel. */
  readonly matrix: Readonly<Affine>;
  /** The pixels wanted, under that matrix. */
  readonly window: Readonly<Box>;
  /** Whether the window holds all of the art. */
  readonly whole: boolean;
  readonly alphaMultiplier: number;
  readonly alphaOffset: number;
  readonly silhouette: boolean;
  /** Whether the backend draws it, and not a canvas. */
  readonly direct: boolean;
}

/** Has the backend draw art, and adds what the image was made from to `parts`. */
export type DirectPainter = (art: VectorArt, options: PaintOptions, parts: Shared[]) => Image;

export class Raster extends Resource {
  readonly look: number;
  readonly whole: boolean;
  readonly alphaMultiplier: number;
  readonly alphaOffset: number;
  /** From the art's space to the image's pixels, and back. */
  readonly toImage: Readonly<Affine>;
  readonly fromImage: Readonly<Affine> | null;

  constructor(image: Image, request: RasterRequest, toImage: Affine) {
    super(image);
    this.look = request.look;
    this.whole = request.whole;
    this.alphaMultiplier = request.alphaMultiplier;
    this.alphaOffset = request.alphaOffset;
    this.toImage = toImage;
    this.fromImage = inverse(toImage);
  }
}

/** Vector art as pixels, shared between all objects that show the same art in the same way. */
export class RasterCache {
  /** Rasters of up to this many pixels outlast their users. */
  largestLingering = 0;
  readonly #supplies: Supplies;
  readonly #exact = new Map<number, Raster>();
  readonly #latest = new Map<number, Raster>();

  constructor(supplies: Supplies) {
    this.#supplies = supplies;
  }

  /** The newest raster of the same art, at any transform. */
  latest(look: number): Raster | undefined {
    return this.#latest.get(look);
  }

  keyOf({ look, matrix, window, alphaMultiplier, alphaOffset, direct }: RasterRequest): number {
    const key = new Fingerprint().number(look).int(+direct).number(alphaMultiplier).number(alphaOffset);
    key.number(matrix.a).number(matrix.b).number(matrix.c).number(matrix.d).number(matrix.tx).number(matrix.ty);
    return key.number(window.left).number(window.top).number(window.right).number(window.bottom).value;
  }

  find(key: number): Raster | undefined {
    return this.#exact.get(key);
  }

  paint(key: number, request: RasterRequest, drawDirectly: DirectPainter): Raster {
    const { backend, resources, stats, scale, effort } = this.#supplies;
    const { window, alphaMultiplier, alphaOffset, silhouette } = request;
    const matrix = copyAffine(request.matrix);
    matrix.tx -= window.left;
    matrix.ty -= window.top;
    const width = widthOf(window);
    const height = heightOf(window);
    const options = { matrix, width, height, scale, alphaMultiplier, alphaOffset, silhouette };
    const parts: Shared[] = [];
    const image = request.direct
      ? drawDirectly(request.art, options, parts)
      : backend.upload(rasterize(request.art, options));
    const raster = resources.addTo(this.#exact, key, new Raster(image, request, matrix));
    raster.parts = parts;
    // A locked bitmap changes without a new version, so art that reads one is never kept.
    raster.lingers = width * height <= this.largestLingering && request.art.sources.length === 0;
    if (request.whole) resources.addTo(this.#latest, request.look, raster);
    effort.spend(request.direct ? OVERHEAD / 4 : width * height + OVERHEAD);
    stats.vectorRedraws++;
    return raster;
  }
}
