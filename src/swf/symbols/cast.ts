import { ClipCharacter } from '../../assets/art-file/clip-character.js';
import type { BitmapData } from '../../bitmap/bitmap-data.js';
import { Bitmap } from '../../display/bitmap.js';
import type { MovieClip } from '../../display/movie-clip.js';
import { Shape } from '../../display/shape.js';
import type { SimpleButton } from '../../display/simple-button.js';
import { setGrid } from '../../display/slicing/slicer.js';
import { TextField } from '../../display/text-field.js';
import type { Character } from '../../display/timeline/layer.js';
import type { Box } from '../../geom/box.js';
import { NODE } from '../../render/scene-node.js';
import { cacheCorner } from '../art/cache-corner.js';
import type { SwfFile } from '../characters.js';
import { BitReader } from '../format/bit-reader.js';
import type { Outline } from '../format/outline.js';
import { FrameScripts } from '../format/scripts/frame-scripts.js';
import * as Code from '../format/tag-codes.js';
import type { TimelineRecord } from '../format/timelines.js';
import { buttonCharacter } from './button.js';
import { toKeyframes } from './keyframes.js';
import { dropEndlessJumps, toScript } from './scripts.js';

const SHAPE_ORDER = { type: Shape };

/** The characters of a file as timelines place them. */
export class Cast {
  readonly #file: SwfFile;
  readonly #members = new Map<number, Character | null>();
  readonly #bitmaps = new Map<number, BitmapData | null>();

  /** `frameRate` is given if clips are to keep to it, whatever the stage's. */
  constructor(file: SwfFile, { timelines, buttons }: Outline, frameRate?: number) {
    this.#file = file;
    const scripts = new FrameScripts(file.movie);
    const names = new Map([...file.movie.exports].map(([name, id]) => [id, name]));
    for (const [id, record] of timelines) {
      this.#members.set(id, this.#clip(id, names.get(id) ?? '', record, scripts, frameRate));
    }
    for (const [id, parts] of buttons) {
      const addSounds = (button: SimpleButton): void => file.sounds?.addButtonSounds(file, id, button);
      this.#members.set(id, buttonCharacter(parts, this.#gridOf(id), this.#findChild, addSounds));
    }
  }

  /** Null for a character that is missing, or cannot be shown. */
  find(id: number): Character | null {
    if (!this.#members.has(id)) this.#members.set(id, this.#leaf(id));
    return this.#members.get(id)!;
  }

  /** A copy for users, who may draw on it or dispose of it without harm to the fills. */
  bitmap(id: number): BitmapData | null {
    const character = this.#file.characters.get(id);
    if (character?.kind === 'bitmap' && !this.#bitmaps.has(id)) {
      this.#bitmaps.set(id, this.attempt(id, () => character.bitmap().clone()) ?? null);
    }
    return this.#bitmaps.get(id) ?? null;
  }

  /** Runs a step that decodes what was left until needed. The file has loaded by now, so bad data is a warning. */
  attempt<Result>(id: number, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      return void this.#file.warn(id, `it is left out, since ${error.message}`);
    }
  }

  /** The main timeline has the id 0, and is no one's child. */
  readonly #findChild = (id: number): Character | null => (id ? this.find(id) : null);

  #clip(id: number, name: string, record: TimelineRecord, scripts: FrameScripts, frameRate?: number): ClipCharacter {
    const { totalFrames, labels, tracks } = record;
    const skip = (message: string, frame?: number): void => this.#file.warn(id, message, frame);
    const moves = scripts.movesOf(id, totalFrames, labels, skip);
    dropEndlessJumps(moves, skip);
    const sounds = this.#file.sounds?.frameSounds(this.#file, id);
    const onFrame = sounds?.size ? (clip: MovieClip, frame: number): void => sounds.get(frame)?.(clip) : undefined;
    const grid = this.#gridOf(id);
    return new ClipCharacter(
      name,
      () => ({
        totalFrames,
        labels,
        frameRate,
        onFrame,
        layers: [...tracks].map(([depth, keys]) => ({ depth, keyframes: toKeyframes(keys, this.#findChild) })),
        scripts: new Map([...moves].map(([frame, move]) => [frame, toScript(move)])),
      }),
      {
        prepare(clip) {
          clip[NODE].childCorner = cacheCorner;
          if (grid) setGrid(clip[NODE], grid);
        },
      },
    );
  }

  #gridOf(id: number): Box | undefined {
    const tag = this.#file.movie.additions.get(id)?.findLast(({ code }) => code === Code.DefineScalingGrid);
    return tag && new BitReader(tag.body, 2).rect();
  }

  #leaf(id: number): Character | null {
    const character = this.#file.characters.get(id);
    switch (character?.kind) {
      case 'drawn': {
        const grid = this.attempt(id, () => this.#gridOf(id)) ?? null;
        const draw = (shape: Shape, ratio: number): void => {
          this.attempt(id, () => character.draw(shape, character.morphs ? ratio : 0));
          // The object may have shown another character, with a grid or without.
          if (grid !== (shape[NODE].slicer?.grid ?? null)) setGrid(shape[NODE], grid);
        };
        return { kind: 'Shape', order: () => SHAPE_ORDER, draw };
      }
      case 'field': {
        const complete = (field: TextField): void => this.attempt(id, () => character.setUp(field));
        return { kind: 'TextField', order: () => ({ type: TextField, complete }) };
      }
      case 'bitmap': {
        const complete = (bitmap: Bitmap): void =>
          void Object.assign(bitmap, { bitmapData: this.bitmap(id), smoothing: true });
        return { kind: 'Bitmap', order: () => ({ type: Bitmap, complete }) };
      }
      default:
        return null;
    }
  }
}
