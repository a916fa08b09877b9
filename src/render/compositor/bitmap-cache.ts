import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { halve } from '../../pixels/halve.js';
import type { PixelSource } from '../../pixels/source.js';
import { Resource } from './resources.js';
import type { Studio } from './studio.js';

const MAX_LEVELS = 16;

export class Upload extends Resource {
  version = -1;
}

/** The backend's copies of users' bitmaps: one each, sent again at most once a frame. */
export class BitmapCache {
  readonly #studio: Studio;
  readonly #index = new Map<number, Upload>();

  constructor(studio: Studio) {
    this.#studio = studio;
  }

  /** The source halved `level` times. Null if it is disposed or the backend cannot hold it. */
  find(source: PixelSource, level = 0): Upload | null {
    const { backend, resources, stats } = this.#studio;
    const { buffer, version } = source;
    if (!buffer || Math.max(buffer.width, buffer.height) > backend.maxImageSize * 2 ** level) return null;
    const key = source.id * MAX_LEVELS + level;
    let upload = this.#index.get(key);
    if (upload?.version === version) return upload;

    let pixels: PixelBuffer = buffer;
    for (let i = 0; i < level; i++) pixels = halve(pixels);
    if (upload?.image.width === pixels.width && upload.image.height === pixels.height) {
      backend.refresh(upload.image, pixels);
    } else {
      upload = resources.addTo(this.#index, key, new Upload(backend.upload(pixels)));
    }
    upload.version = version;
    stats.bitmapUploads++;
    return upload;
  }

  /** One white pixel, to stretch over solid rectangles. */
  white(): Upload {
    const { backend, resources } = this.#studio;
    const found = this.#index.get(0);
    if (found) return found;
    const pixel = createBuffer(1, 1);
    pixel.data[0] = 0xffffffff;
    return resources.addTo(this.#index, 0, new Upload(backend.upload(pixel)));
  }
}
