import { box, frameOf, heightOf, widthOf, type Box } from '../../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../../pixels/buffer.js';
import { copyRows, cropped, transfer } from '../../../pixels/ops/region.js';
import { halvingsAcross, halvingsDown, shrink, type Halvings } from '../../../pixels/shrink.js';
import type { PixelSource } from '../../../pixels/source.js';
import { Resource } from './resources.js';
import type { Supplies } from './supplies.js';

export class Upload extends Resource {
  version = -1;
  /** For a shrunken copy, its pixels, which later edits are worked into. */
  shrunk: PixelBuffer | null = null;
}

/** Brings `shrunk` up to date with edits of `buffer` within `areas`, and returns where that changed it. */
function shrinkEdits(shrunk: PixelBuffer, buffer: PixelBuffer, halvings: Halvings, areas: readonly Box[]): Box[] {
  const across = 2 ** halvingsAcross(halvings);
  const down = 2 ** halvingsDown(halvings);
  return areas.map(({ left, top, right, bottom }) => {
    const to = box(
      Math.floor(left / across),
      Math.floor(top / down),
      Math.ceil(right / across),
      Math.ceil(bottom / down),
    );
    const from = box(to.left * across, to.top * down, to.right * across, to.bottom * down);
    const part = shrink(cropped(buffer, from), halvings);
    copyRows(transfer(shrunk, part, frameOf(part), to.left, to.top));
    return to;
  });
}

/** The backend's copies of users' bitmaps: one each, whose edited parts are sent again at most once a frame. */
export class BitmapCache {
  readonly #supplies: Supplies;
  readonly #index = new Map<number | string, Upload>();

  constructor(supplies: Supplies) {
    this.#supplies = supplies;
  }

  /**
   * The source, or with `halvings` a shrunken copy of it or of its `frame`. Null if it is disposed or the backend
   * cannot hold it.
   */
  find(source: PixelSource, halvings: Halvings = 0, frame: Readonly<Box> | null = null): Upload | null {
    const { backend, resources, stats } = this.#supplies;
    const { buffer, version } = source;
    if (!buffer) return null;
    // Shrunk by itself, a frame takes no colour from its neighbours on the sheet.
    const part = halvings ? frame : null;
    const width = Math.ceil((part ? widthOf(part) : buffer.width) / 2 ** halvingsAcross(halvings));
    const height = Math.ceil((part ? heightOf(part) : buffer.height) / 2 ** halvingsDown(halvings));
    if (Math.max(width, height) > backend.maxImageSize) return null;
    const whole = source.id * 256 + halvings;
    const key = part ? `${whole} ${part.left} ${part.top} ${part.right} ${part.bottom}` : whole;
    let upload = this.#index.get(key);
    if (upload?.version === version) return upload;

    const remake = (): PixelBuffer => shrink(part ? cropped(buffer, part) : buffer, halvings);
    if (upload?.image.width !== width || upload.image.height !== height) {
      const pixels = remake();
      upload = resources.addTo(this.#index, key, new Upload(backend.upload(pixels)));
      upload.shrunk = halvings ? pixels : null;
      upload.lingers = backend.direct !== null;
    } else if (part) {
      backend.refresh(upload.image, remake(), [upload.frame]);
    } else {
      const { shrunk } = upload;
      const areas = source.editedSince(upload.version);
      backend.refresh(upload.image, shrunk ?? buffer, shrunk ? shrinkEdits(shrunk, buffer, halvings, areas) : areas);
    }
    upload.version = version;
    stats.bitmapUploads++;
    return upload;
  }

  /** One white pixel, to stretch over solid rectangles. */
  white(): Upload {
    const { backend, resources } = this.#supplies;
    const found = this.#index.get(0);
    if (found) return found;
    const pixel = createBuffer(1, 1);
    pixel.data[0] = 0xffffffff;
    return resources.addTo(this.#index, 0, new Upload(backend.upload(pixel)));
  }
}
