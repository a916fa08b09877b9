import type { DisplayObject } from '../../display/display-object.js';
import type { MovieClip } from '../../display/movie-clip.js';
import type { CharacterKind } from '../../display/timeline/layer.js';
import type { FrameLabel } from '../../display/timeline/performance.js';
import type { LoadOptions } from '../../pixels/codecs/load-bytes.js';

/** What the loaders of art files have in common. */
export interface ArtFileOptions extends LoadOptions {
  /** Plays at the file's frame rate, whatever the stage's. By default, as in Flash, a frame lasts one of the stage's. */
  ownFrameRate?: boolean;
}

/** How the symbols of an art file enter the library. */
export interface LibraryOptions {
  /** Goes before each name, to keep the symbols of two files apart. */
  prefix?: string;
  /** A linkage id for the main timeline, which otherwise has none. */
  main?: string;
}

/** What is known of a symbol without making it. */
export interface SymbolDescription {
  /** Empty if the file gives it none. */
  readonly name: string;
  readonly kind: CharacterKind;
  readonly totalFrames: number;
  /** In order of frame. */
  readonly labels: readonly FrameLabel[];
  /** The named children of all its frames. A name that stands for several symbols is listed once for each. */
  readonly children: readonly ChildDescription[];
}

/** A named child of a symbol. */
export interface ChildDescription {
  readonly name: string;
  /** The first frame that has it. */
  readonly frame: number;
  /** One object for each clip symbol, however often it is placed. */
  readonly symbol: SymbolDescription;
}

/** The types of an art file's clips. `npx clipstage types` writes one for a file. */
export interface ArtTypes {
  main: MovieClip;
  /** By name. */
  symbols: object;
}

/** The types of a file that the compiler knows nothing of. */
export interface UnknownArt {
  main: MovieClip;
  symbols: Record<string, MovieClip>;
}

declare const CHILDREN: unique symbol;

type ChildrenOf<Child> = Child extends { readonly [CHILDREN]?: infer Children } ? Children : unknown;

/** `Path` if it leads to a child, and otherwise the paths that it could have been meant for. */
type CheckedPath<Children, Path extends string> = Path extends keyof Children
  ? Path
  : Path extends `${infer Head extends keyof Children & string}.${infer Rest}`
    ? `${Head}.${CheckedPath<ChildrenOf<Children[Head]>, Rest>}`
    : keyof Children & string;

type ChildAt<Children, Path extends string> = Path extends keyof Children
  ? Children[Path]
  : Path extends `${infer Head extends keyof Children & string}.${infer Rest}`
    ? ChildAt<ChildrenOf<Children[Head]>, Rest>
    : never;

type Checked<Children, Path extends string> =
  Path extends CheckedPath<Children, Path> ? Path : CheckedPath<Children, Path>;

/**
 * A `MovieClip` whose labels and children the compiler knows, so that a misspelt one does not compile.
 * @example
 * type Hero = ArtClip<'idle' | 'walk', { arm: ArtClip<never, { hand: MovieClip }> }>;
 */
export interface ArtClip<Label extends string = never, Children = object> extends MovieClip {
  /** @hidden */
  readonly [CHILDREN]?: Children;
  gotoAndPlay(frame: number | Label): void;
  gotoAndStop(frame: number | Label): void;
  getChild<Path extends string>(name: Checked<Children, Path>): ChildAt<Children, Path> & DisplayObject;
  getChild<Child extends DisplayObject, Path extends string>(
    name: Checked<Children, Path>,
    type: abstract new (...args: never[]) => Child,
  ): Child;
  getChildByName<Name extends keyof Children & string>(name: Name): (Children[Name] & DisplayObject) | null;
}

/**
 * A SWF or a texture atlas of Animate, whose symbols can be made any number of times.
 * @example
 * const art = await loadAnimateAtlas('hero/Animation.json');
 * stage.addChild(art.create('Hero')).gotoAndPlay('walk');
 */
export interface ArtFile<Types extends ArtTypes = UnknownArt> {
  /** The names that `create` takes. */
  readonly symbols: readonly (keyof Types['symbols'] & string)[];
  /** The names of the bitmaps that `addToLibrary` defines. */
  readonly bitmaps: readonly string[];
  /** The names of the sounds that `addToLibrary` defines. */
  readonly sounds: readonly string[];
  /** What the file has that is not drawn or run. */
  readonly warnings: readonly string[];
  readonly frameRate: number;
  /** Of the file's stage, in pixels; 0 if it does not say. */
  readonly width: number;
  readonly height: number;
  /** 0xRRGGBB; null if the file does not say. */
  readonly backgroundColor: number | null;
  /** A new clip of a symbol, with no parent yet. With no name, the main timeline. */
  create(symbol?: null): Types['main'];
  create<Name extends keyof Types['symbols'] & string>(symbol: Name): Types['symbols'][Name];
  create(symbol?: (keyof Types['symbols'] & string) | null): MovieClip;
  /** The frames, labels and named children of a symbol. With no name, of the main timeline. */
  describe(symbol?: (keyof Types['symbols'] & string) | null): SymbolDescription;
  /** Defines each symbol, bitmap and sound in the `library` under its name, and returns this file. */
  addToLibrary(options?: LibraryOptions): this;
}
