import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import type { MovieClip } from '../../../display/movie-clip.js';
import type { Timeline } from '../../../display/timeline/timeline.js';
import type { ByteSource, LoadOptions } from '../../../pixels/codecs/load-bytes.js';
import type { ArtOrigin } from '../origin.js';

/** A sheet's file, its text, its JSON as an `import` gives it, or EaselJS's data. With the `grid` option, a picture. */
export type SpriteSheetSource =
  | ByteSource
  | BitmapData
  | { readonly frames: object }
  | { readonly textures: object }
  | {
      readonly images: readonly (ByteSource | BitmapData)[];
      readonly frames: object;
      readonly animations?: object;
      readonly framerate?: number;
    };

/** Frames of one size, in rows from the top left. Lengths are in pixels. */
export interface SpriteSheetGrid {
  width: number;
  height: number;
  /** Around the whole grid. Default 0. */
  margin?: number;
  /** Between frames. Default 0. */
  spacing?: number;
  /** Default: all that fit. */
  count?: number;
  /** Labels, each with its frames, counted from 0. */
  animations?: Readonly<Record<string, readonly number[]>>;
}

/** The options of `loadSpriteSheet`. */
export interface SpriteSheetOptions extends LoadOptions {
  /** The picture, or pictures, in place of those that the file names. Needed when a bundler renames them. */
  image?: ByteSource | BitmapData | readonly (ByteSource | BitmapData)[];
  /** The pictures and further pages that the file names, by name or path, in place of those beside it. */
  files?: Readonly<Record<string, ByteSource | BitmapData>>;
  /** Cuts a plain picture into frames. */
  grid?: SpriteSheetGrid;
  /** Default: the file's pivots, or else the top left of the untrimmed frame. */
  origin?: ArtOrigin;
  /** In place of the file's timing, but for the `speed` of EaselJS's animations. Default 24, where the file has none. */
  frameRate?: number;
  /** Default: true, except for Aseprite's files. */
  smoothing?: boolean;
}

/** A sheet's frames as one timeline, with a label for each animation. */
export interface SpriteSheet {
  /** Pass it to `library.define`, or set it on a clip. */
  readonly timeline: Timeline;
  /** The file's name for each frame of the timeline. */
  readonly frameNames: readonly string[];
  /** A clip that plays the label, or that stands still on the frame of that name. */
  create(labelOrFrameName?: string): MovieClip;
}

/** What `loadSpriteSheet` gives. */
export interface LoadedSpriteSheet extends SpriteSheet {
  /** The slips in the file that were passed over. They are also written to the console. */
  readonly warnings: readonly string[];
}
