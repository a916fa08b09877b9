import { MovieClip } from '../../../display/movie-clip.js';
import type { Character } from '../../../display/timeline/layer.js';
import { orderOf } from '../../../display/tree/symbols.js';
import { affine, compose } from '../../../geom/affine.js';
import { composeTints } from '../../../geom/tint.js';
import { ClipCharacter } from '../../art-file/clip-character.js';
import type { FileKeyframe, FileLayer, FileTimeline } from '../../art-file/import-timeline.js';
import { buttonCharacter, textCharacter } from './controls.js';
import { graphicFrame } from './graphic-frames.js';
import type { Part } from './parts.js';
import {
  forEachElement,
  isInstance,
  NO_EFFECTS,
  symbolOf,
  type Effects,
  type Rig,
  type RigElement,
  type RigFrame,
  type RigLayer,
  type RigSymbol,
  type SymbolElement,
} from './rig.js';
import { assignTracks, mostElements } from './tracks.js';
import { bakeTweens } from './tweens.js';

type Placing = Pick<FileKeyframe, 'character' | 'matrix' | 'graphicFrame'>;

/** A text field's text starts inside its edge. */
const TEXT_INSET = /* @__PURE__ */ affine(1, 0, 0, 1, -2, -2);

function once<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

function combine(own: Effects, layer: Effects): Effects {
  if (layer === NO_EFFECTS) return own;
  return {
    tint: own.tint && layer.tint ? composeTints(layer.tint, own.tint) : (own.tint ?? layer.tint),
    filters: own.filters.length > 0 ? own.filters.concat(layer.filters) : layer.filters,
    blendMode: layer.blendMode === 'normal' ? own.blendMode : layer.blendMode,
  };
}

/** Puts what a layer holds into a graphic, for a mask, a filter or a blend, which must take it as one object. */
function asOneObject(frames: readonly RigFrame[], { name, totalFrames }: RigSymbol): readonly RigFrame[] {
  if (mostElements(frames) < 2) return frames;
  const inside = frames.map((frame) => ({ ...frame, effects: NO_EFFECTS }));
  const symbol: RigSymbol = { name, totalFrames, labels: [], layers: [{ frames: inside, masked: null }] };
  return frames.map((frame) => {
    const looping = { mode: 'loop', reverse: false, first: frame.index, last: null } as const;
    const whole: SymbolElement = {
      type: 'graphic',
      name: '',
      symbol,
      looping,
      matrix: affine(),
      effects: NO_EFFECTS,
      pivot: { x: 0, y: 0 },
    };
    return { ...frame, elements: frame.elements.length > 0 ? [whole] : [], tween: null };
  });
}

/** Makes a rig's symbols into the player's characters, each when it is first needed. */
export class Cast {
  readonly #clips = new Map<RigSymbol, ClipCharacter>();
  readonly #graphics = new Map<RigSymbol, Character>();
  readonly #buttons = new Map<RigSymbol, Character>();
  readonly #texts = new Map<string, Character>();
  readonly #stateless = new Map<RigSymbol, boolean>();
  /** The same symbols as they count in a mask: solid, and without effects. That cast is its own. */
  #forMasks: Cast | null = null;

  /** With no `frameRate`, clips play at the stage's. */
  constructor(
    readonly rig: Rig,
    readonly parts: ReadonlyMap<string, Part>,
    readonly frameRate: number | undefined,
  ) {}

  clip(symbol: RigSymbol): ClipCharacter {
    return once(this.#clips, symbol, () => new ClipCharacter(symbol.name, () => this.#timeline(symbol)));
  }

  get #masks(): Cast {
    this.#forMasks ??= new Cast(this.rig, this.parts, this.frameRate);
    return (this.#forMasks.#forMasks = this.#forMasks);
  }

  /** As in Flash, a graphic is never of the class that its symbol is bound to. */
  #graphic(symbol: RigSymbol): Character {
    return once(this.#graphics, symbol, () => {
      const order = orderOf({ id: symbol.name, build: this.clip(symbol).build, type: null }, MovieClip);
      return { kind: 'MovieClip', order: () => order, reusable: this.#isStateless(symbol) };
    });
  }

  /** Whether its frame says all there is to say of it. */
  #isStateless(symbol: RigSymbol): boolean {
    return once(this.#stateless, symbol, () => {
      let stateless = true;
      forEachElement(symbol, (element) => {
        const inner = element.type === 'graphic' && symbolOf(this.rig, element);
        stateless &&= !element.name && (inner ? this.#isStateless(inner) : element.type === 'part');
      });
      return stateless;
    });
  }

  #timeline(symbol: RigSymbol): FileTimeline {
    const layers: FileLayer[] = [];
    const add = (tracks: readonly (readonly FileKeyframe[])[]): void => {
      for (const keyframes of tracks) layers.push({ depth: layers.length + 1, keyframes });
    };
    const tracksOf = ({ frames }: RigLayer): FileKeyframe[][] => {
      const whole = frames.some(({ effects }) => effects.filters.length > 0 || effects.blendMode !== 'normal');
      return this.#tracks(whole ? asOneObject(frames, symbol) : frames, symbol);
    };
    for (const layer of symbol.layers) {
      const masked = layer.masked?.flatMap(tracksOf);
      // As in Flash, a mask layer does nothing inside a mask.
      if (masked?.length && this.#forMasks !== this) {
        const masksTo = layers.length + 1 + masked.length;
        const [mask = []] = this.#masks.#tracks(asOneObject(layer.frames, symbol), symbol);
        add([mask.map((keyframe) => ({ ...keyframe, masksTo, softMask: true }))]);
      }
      add(masked ?? tracksOf(layer));
    }
    return { totalFrames: symbol.totalFrames, labels: symbol.labels, layers, frameRate: this.frameRate };
  }

  #tracks(written: readonly RigFrame[], { totalFrames }: RigSymbol): FileKeyframe[][] {
    const frames = bakeTweens(written);
    const { count, tracksOf } = assignTracks(frames);
    const tracks = Array.from({ length: count }, (): FileKeyframe[] => []);
    const types: RigElement['type'][] = [];
    frames.forEach(({ index, duration, elements, effects, elapsed = 0 }, i) => {
      const [frame, end] = [index + 1, index + 1 + duration];
      elements.forEach((element, place) => {
        const at = tracksOf[i][place];
        const track = tracks[at];
        // Each is taken away at the end of its keyframe, unless the next puts something there.
        if (track.at(-1)?.frame === frame) track.pop();
        const look = this.#forMasks === this ? NO_EFFECTS : combine(element.effects, effects);
        const fresh = types[at] !== element.type;
        types[at] = element.type;
        track.push({ frame, name: element.name, fresh, ...look, ...this.#place(element, elapsed, duration) });
        if (end <= totalFrames) track.push({ frame: end, character: null });
      });
    });
    return tracks;
  }

  #place(element: RigElement, elapsed: number, duration: number): Placing {
    const { matrix } = element;
    if (isInstance(element)) return this.#placeInstance(element, elapsed, duration);
    if (element.type === 'text') {
      const character = once(this.#texts, JSON.stringify([element.text, element.runs]), () => textCharacter(element));
      return { character, matrix: compose(matrix, TEXT_INSET) };
    }
    const part = this.parts.get(element.part);
    if (!part) return { character: null };
    return { character: this.#forMasks === this ? part.solid : part, matrix: part.placedBy(matrix) };
  }

  #placeInstance(element: SymbolElement, elapsed: number, duration: number): Placing {
    const { type, name, matrix, looping } = element;
    const symbol = symbolOf(this.rig, element);
    if (!symbol) return { character: null };
    if (type === 'clip') return { character: this.clip(symbol), matrix };
    if (type === 'button') {
      return { character: once(this.#buttons, symbol, () => buttonCharacter(this.#graphic(symbol))), matrix };
    }
    // One with a name is there for code to use, so it is described and bound like any clip.
    const character = name ? this.clip(symbol) : this.#graphic(symbol);
    const { totalFrames } = symbol;
    if (totalFrames === 1) return { character, matrix };
    const frameAfter = (frames: number): number => graphicFrame(looping, totalFrames, elapsed + frames);
    return {
      character,
      matrix,
      graphicFrame: duration === 1 || looping.mode === 'single' ? frameAfter(0) : frameAfter,
    };
  }
}
