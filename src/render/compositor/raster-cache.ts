import { copyAffine, inverse, type Affine } from '../../geom/affine.js';
import { heightOf, widthOf, type Box } from '../../geom/box.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import type { Image } from '../backend.js';
import type { VectorArt } from '../art.js';
import { rasterize } from './rasterize.js';
import { Resource } from './resources.js';
import type { Studio } from './studio.js';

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
}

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

// Work is counted in pixels; the fixed cost of a raster is that of about this many.
const OVERHEAD = 6000;
/** A few milliseconds' worth. */
const WORK_PER_FRAME = 300_000;

/** Vector art as pixels, shared between all objects that show the same art in the same way. */
export class RasterCache {
  readonly #studio: Studio;
  readonly #exact = new Map<number, Raster>();
  readonly #latest = new Map<number, Raster>();
  #workLeft = WORK_PER_FRAME;

  constructor(studio: Studio) {
    this.#studio = studio;
  }

  /** False once the frame has done its share of rasterising; art then makes do with older pixels if it can. */
  get hasTime(): boolean {
    return this.#workLeft > 0;
  }

  renewTime(): void {
    this.#workLeft = WORK_PER_FRAME;
  }

  /** The newest raster of the same art, at any transform. */
  latest(look: number): Raster | undefined {
    return this.#latest.get(look);
  }

  keyOf({ look, matrix, window, alphaMultiplier, alphaOffset }: RasterRequest): number {
    const key = new Fingerprint().number(look).number(alphaMultiplier).number(alphaOffset);
    key.number(matrix.a).number(matrix.b).number(matrix.c).number(matrix.d).number(matrix.tx).number(matrix.ty);
    return key.number(window.left).number(window.top).number(window.right).number(window.bottom).value;
  }

  find(key: number): Raster | undefined {
    return this.#exact.get(key);
  }

  paint(key: number, request: RasterRequest): Raster {
    const { backend, resources, stats, scale } = this.#studio;
    const { window, alphaMultiplier, alphaOffset, silhouette } = request;
    const matrix = copyAffine(request.matrix);
    matrix.tx -= window.left;
    matrix.ty -= window.top;
    const width = widthOf(window);
    const height = heightOf(window);
    const pixels = rasterize(request.art, { matrix, width, height, scale, alphaMultiplier, alphaOffset, silhouette });
    const raster = resources.addTo(this.#exact, key, new Raster(backend.upload(pixels), request, matrix));
    if (request.whole) resources.addTo(this.#latest, request.look, raster);
    this.#workLeft -= width * height + OVERHEAD;
    stats.vectorRedraws++;
    return raster;
  }
}
