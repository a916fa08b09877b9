import type { BitmapData } from '../bitmap/bitmap-data.js';
import type { MovieClip } from '../display/movie-clip.js';
import type { Shape } from '../display/shape.js';
import type { SimpleButton } from '../display/simple-button.js';
import type { TextField } from '../display/text-field.js';
import type { SoundSource } from '../sound/recording.js';
import type { Movie } from './format/movie.js';

/** A shape, a morph shape or static text. As in Flash, one that replaces another in place is drawn on the same object. */
export interface DrawnCharacter {
  readonly kind: 'drawn';
  /** Its picture depends on the ratio. */
  readonly morphs?: boolean;
  /** Replaces what the shape shows. `ratio` runs from 0 to 1. */
  draw(shape: Shape, ratio: number): void;
}

export interface FieldCharacter {
  readonly kind: 'field';
  /** Fills a new field. Its matrix is then set by the timeline, so the box's own offset cannot go in `x` and `y`. */
  setUp(field: TextField): void;
}

export interface BitmapCharacter {
  readonly kind: 'bitmap';
  /** The same one each time. */
  bitmap(): BitmapData;
}

export interface SoundCharacter {
  readonly kind: 'sound';
  /** What `library.defineSound` takes. */
  source(): SoundSource;
}

export interface FontCharacter {
  readonly kind: 'font';
  /** Offers the font to every text field, when the file enters the library. `names` are those it is exported by. */
  register(names: readonly string[]): void;
}

export type Character = DrawnCharacter | FieldCharacter | BitmapCharacter | SoundCharacter | FontCharacter;

/** A file while it is loaded and afterwards, as each kind of character sees it. */
export interface SwfFile {
  /** What errors call the file. */
  readonly name: string;
  readonly movie: Movie;
  /** By id. */
  readonly characters: Map<number, Character>;
  /** Only a file with sounds has these. */
  sounds?: {
    frameSounds(file: SwfFile, id: number): ReadonlyMap<number, (clip: MovieClip) => void>;
    addButtonSounds(file: SwfFile, id: number, button: SimpleButton): void;
  };
  /** Names what is skipped in a character: "its video is not shown". The symbols and frames that use it are added. */
  warn(id: number, message: string, frame?: number): void;
}
