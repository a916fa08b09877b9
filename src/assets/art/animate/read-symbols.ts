import { MAX_FRAMES } from '../../../display/timeline/playhead.js';
import { describeValue } from '../../../platform/errors.js';
import { within, type Fields } from './fields.js';
import { checkLimit, MAX_ELEMENTS, MAX_SYMBOLS } from './limits.js';
import { EffectsReader } from './read-effects.js';
import { ElementReader } from './read-element.js';
import { placeName, type RigFrame, type RigLayer, type RigSymbol, type Warn } from './rig.js';
import { readTween } from './tweens.js';
import type { Warnings } from './warnings.js';

interface FoundLayer extends RigLayer {
  readonly name: string;
  readonly maskName: string;
  readonly masked: RigLayer[] | null;
}

/** The file lists layers from the front, and each masked one names a mask layer above it. Names need not differ. */
function nestLayers(found: readonly FoundLayer[], warn: Warn): RigLayer[] {
  const masks = new Map([...found].reverse().flatMap((layer) => (layer.masked ? [[layer.name, layer]] : [])));
  const layers = found.filter((layer) => {
    if (layer.masked) return masks.set(layer.name, layer);
    if (!layer.maskName) return true;
    const mask = masks.get(layer.maskName);
    if (mask) mask.masked!.push(layer);
    else warn(`there is no mask layer ${describeValue(layer.maskName)}, so what it would mask shows whole`);
    return !mask;
  });
  for (const { masked } of layers) masked?.reverse();
  return layers.reverse();
}

/** Reads the timelines of one export, within its limits. */
export class SymbolReader {
  readonly #elements = new ElementReader(new EffectsReader());
  readonly #warnings: Warnings;
  #symbolCount = 0;
  #elementCount = 0;

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  /** Those that instances described, and that have no entry of their own. */
  get pictureSymbols(): Iterable<RigSymbol> {
    return this.#elements.pictureSymbols.values();
  }

  read(name: string, timeline: Fields): RigSymbol {
    checkLimit(++this.#symbolCount, MAX_SYMBOLS, 'it has more than # symbols');
    const labels: { name: string; frame: number }[] = [];
    let totalFrames = 1;
    let index: number | undefined;
    const warn: Warn = (problem) => this.#warnings.add(problem, name, index);

    const readLayer = (layer: Fields): FoundLayer => {
      let end = 0;
      const frames = layer.list('Frames', 'FR').map((keyframe) => {
        index = end;
        index = Math.max(0, Math.trunc(keyframe.number(end, 'index', 'I')));
        const frame = this.#readFrame(keyframe, index, warn);
        end = index + frame.duration;
        checkLimit(end, MAX_FRAMES, `${placeName(name)} has more than # frames`);
        totalFrames = Math.max(totalFrames, end);
        const label = keyframe.text('name', 'N');
        if (label) labels.push({ name: label, frame: index + 1 });
        return frame;
      });
      index = undefined;
      const type = layer.word('Layer_type', 'LT');
      return {
        name: layer.text('Layer_name', 'LN'),
        maskName: layer.text('Clipped_by', 'Clpb'),
        masked: type === 'clipper' || type === 'clp' ? [] : null,
        frames: type === 'guide' ? [] : inOrder(frames),
      };
    };
    const found = within(
      () => placeName(name, index),
      () => timeline.list('LAYERS', 'L').map(readLayer),
    );
    return { name, totalFrames, labels, layers: nestLayers(found, warn) };
  }

  #readFrame(keyframe: Fields, index: number, warn: Warn): RigFrame {
    const duration = Math.max(1, Math.trunc(keyframe.number(1, 'duration', 'DU')));
    const listed = keyframe.list('elements', 'E');
    const written = duration > 1 && listed.length === 1 ? keyframe.object('tween', 'TWN') : null;
    const tween = written && readTween(written, warn);
    this.#elementCount += Math.max(1, listed.length) * (tween ? duration : 1);
    checkLimit(this.#elementCount, MAX_ELEMENTS, 'its keyframes have more than # elements in all');
    const sound = keyframe.object('Sound', 'SND');
    if (sound) warn(`the sound ${describeValue(sound.text('name', 'N'))} is not played`);
    if (keyframe.get('actionScript', 'AS') !== undefined) warn('a script is not run');
    const elements = listed.flatMap((element) => this.#elements.read(element, warn) ?? []);
    return { index, duration, elements, effects: this.#elements.effects.read(keyframe, warn), tween };
  }
}

/** Each keyframe ends where the next begins, if not before. */
function inOrder(frames: RigFrame[]): RigFrame[] {
  return frames
    .sort((one, other) => one.index - other.index)
    .flatMap((frame, i) => {
      const room = (frames[i + 1]?.index ?? Infinity) - frame.index;
      if (room >= frame.duration) return frame;
      return room > 0 ? { ...frame, duration: room } : [];
    });
}
