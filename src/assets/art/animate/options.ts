import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import type { ByteSource } from '../../../pixels/codecs/load-bytes.js';
import type { ArtFileOptions } from '../../art-file/types.js';

/** `Animation.json`, its folder, its text, or its JSON as an `import` gives it; or all the files that a user chose. */
export type AnimateAtlasSource =
  ByteSource | { readonly AN: object } | { readonly ANIMATION: object } | ArrayLike<File>;

/** The options of `loadAnimateAtlas`. */
export interface AnimateAtlasOptions extends ArtFileOptions {
  /** The export's other files, by name or path, in place of those beside `Animation.json`. JSON may be parsed. */
  files?: Readonly<Record<string, ByteSource | BitmapData | object>>;
  /** Default: true. False suits pixel art. */
  smoothing?: boolean;
}
