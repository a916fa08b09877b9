import type { BitmapData } from '../../bitmap/bitmap-data.js';
import type { ByteSource, LoadOptions } from '../../pixels/codecs/load-bytes.js';

/** What `loadFont` takes. */
export interface FontOptions extends LoadOptions {
  /** Which of the family's faces the file is. */
  bold?: boolean;
  italic?: boolean;
  /** A bitmap font's page, or its pages in order. By default they are looked for beside its file. */
  image?: ByteSource | BitmapData | readonly (ByteSource | BitmapData)[];
  /** A bitmap font's pages by name, in place of those beside its file. */
  files?: Readonly<Record<string, ByteSource | BitmapData>>;
  /** Whether a bitmap font is smoothed when it is scaled. By default as its file says, and never on a `pixelArt` stage. */
  smoothing?: boolean;
  /**
   * For a distance field whose file does not say that it is one, as Hiero's do not: how many pixels lie between its
   * least and greatest values, which is twice Hiero's spread. With 0, the page is drawn as it is.
   */
  distanceRange?: number;
}
