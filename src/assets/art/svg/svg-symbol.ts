import type { MovieClip } from '../../../display/movie-clip.js';
import type { LoadOptions } from '../../../pixels/codecs/load-bytes.js';
import type { ArtOrigin } from '../origin.js';

export interface SvgOptions extends LoadOptions {
  /** Default: the top left of the page. */
  origin?: ArtOrigin;
  /** The ids that become named clips. Default: all but those that editors make up, such as `path12` and `Vector_3`. */
  names?: 'all' | readonly string[];
}

/** An SVG, ready to be shown any number of times. */
export interface SvgSymbol {
  /** Of the page, in pixels; not always whole. A file with no size gets a page that holds all its art. */
  readonly width: number;
  readonly height: number;
  /** What the file asks for that is not drawn. They are also printed on the console. */
  readonly warnings: readonly string[];
  /** Fills a clip. Pass it to `library.define`. */
  readonly build: (clip: MovieClip) => void;
  create(): MovieClip;
}
