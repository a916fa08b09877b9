import { affine, IDENTITY, type Affine } from '../../../geom/affine.js';
import { describeValue } from '../../../platform/errors.js';
import { numberAt } from '../sheets/atlas.js';
import type { Fields } from './fields.js';
import type { EffectsReader } from './read-effects.js';
import {
  NO_EFFECTS,
  type Looping,
  type PartElement,
  type RigElement,
  type RigSymbol,
  type SymbolElement,
  type TextElement,
  type TextRun,
  type Warn,
} from './rig.js';

const CELLS = /* @__PURE__ */ Array.from({ length: 16 }, (_, i) => `m${i >> 2}${i & 3}`);

function numbersOf(what: string, list: unknown, count: number): number[] {
  if (Array.isArray(list) && list.length === count) return list.map((value) => numberAt(`each of ${what}`, value));
  throw new SyntaxError(`${what} must be a list of ${count} numbers`);
}

function readMatrix(element: Fields, warn: Warn): Readonly<Affine> {
  const flat = element.get('Matrix', 'MX');
  if (flat !== undefined) {
    const named = Array.isArray(flat) ? null : element.object('Matrix', 'MX')!;
    const cells = named && Object.entries(IDENTITY).map(([cell, usual]) => named.number(usual, cell));
    return affine(...(cells ?? numbersOf('Matrix', flat, 6)));
  }
  const deep = element.get('Matrix3D', 'M3D');
  if (deep === undefined) {
    // The first exports, of 2018, gave a part only a position.
    const position = element.object('Position', 'POS');
    return position ? affine(1, 0, 0, 1, position.number(0, 'x'), position.number(0, 'y')) : IDENTITY;
  }
  const named = Array.isArray(deep) ? null : element.object('Matrix3D', 'M3D')!;
  const m = named ? CELLS.map((cell, i) => named.number(+(i % 5 === 0), cell)) : numbersOf('Matrix3D', deep, 16);
  if (m[2] || m[3] || m[6] || m[7]) warn('an object that is turned in three dimensions is drawn without perspective');
  return affine(m[0], m[1], m[4], m[5], m[12], m[13]);
}

function readPart(part: Fields, warn: Warn): PartElement {
  return { type: 'part', name: '', part: part.text('name', 'N'), matrix: readMatrix(part, warn), effects: NO_EFFECTS };
}

const LOOP_MODES: Record<string, Pick<Looping, 'mode' | 'reverse'>> = {
  'loop lp': { mode: 'loop', reverse: false },
  'playonce po': { mode: 'once', reverse: false },
  'singleframe sf': { mode: 'single', reverse: false },
  'loopreverse reverseloop lpr rev': { mode: 'loop', reverse: true },
  'playoncereverse reverseplayonce por': { mode: 'once', reverse: true },
};
const loopModes = /* @__PURE__ */ new Map(
  Object.entries(LOOP_MODES).flatMap(([words, mode]) => words.split(' ').map((word) => [word, mode] as const)),
);

function readLooping(instance: Fields, warn: Warn): Looping {
  const known = loopModes.get(instance.word('loop', 'LP') || 'loop');
  if (!known) warn(`the loop mode ${describeValue(instance.text('loop', 'LP'))} is taken for "loop"`);
  const { mode, reverse } = known ?? loopModes.get('loop')!;
  const last = Math.trunc(instance.number(-1, 'lastFrame', 'LF'));
  return {
    mode,
    reverse,
    first: Math.max(0, Math.trunc(instance.number(0, 'firstFrame', 'FF'))),
    last: last < 0 ? null : last,
  };
}

const ORIGIN = { x: 0, y: 0 };

/** Reads what is on a keyframe. */
export class ElementReader {
  /** The exports of 2018 have no entry for a symbol that is one picture. Each instance names the picture instead. */
  readonly pictureSymbols = new Map<string, RigSymbol>();

  constructor(readonly effects: EffectsReader) {}

  read(element: Fields, warn: Warn): RigElement | null {
    const part = element.object('ATLAS_SPRITE_instance', 'ASI');
    if (part) return readPart(part, warn);
    const instance = element.object('SYMBOL_Instance', 'SI');
    if (instance) return this.#readInstance(instance, warn);
    const field = element.object('textFIELD_Instance', 'TFI');
    if (field) return this.#readText(field, warn);
    if (element.keys.length > 0) warn(`an element of the kind ${describeValue(element.keys[0])} is left out`);
    return null;
  }

  #readInstance(instance: Fields, warn: Warn): SymbolElement {
    const name = instance.text('SYMBOL_name', 'SN');
    const type = instance.word('symbolType', 'ST');
    const picture = instance.object('bitmap', 'BM');
    const pivot = instance.object('transformationPoint', 'TRP');
    return {
      type: type === 'movieclip' || type === 'mc' ? 'clip' : type === 'button' || type === 'b' ? 'button' : 'graphic',
      name: instance.text('Instance_Name', 'IN'),
      symbol: picture ? this.#pictureSymbol(name, readPart(picture, warn)) : name,
      matrix: readMatrix(instance, warn),
      effects: this.effects.read(instance, warn),
      looping: readLooping(instance, warn),
      pivot: pivot ? { x: pivot.number(0, 'x'), y: pivot.number(0, 'y') } : ORIGIN,
    };
  }

  #pictureSymbol(name: string, part: PartElement): RigSymbol {
    const key = JSON.stringify([name, part.part, part.matrix]);
    if (!this.pictureSymbols.has(key)) {
      const frames = [{ index: 0, duration: 1, elements: [part], effects: NO_EFFECTS, tween: null }];
      this.pictureSymbols.set(key, { name, totalFrames: 1, labels: [], layers: [{ frames, masked: null }] });
    }
    return this.pictureSymbols.get(key)!;
  }

  #readText(field: Fields, warn: Warn): TextElement {
    warn('a text field is as wide as its text, since the file gives it no size, and needs its font to be loaded');
    const runs = field.list('attributes', 'ATR').map((run): TextRun => {
      const from = run.number(0, 'offset', 'OF');
      const format = {
        font: run.text('font', 'F') || '_sans',
        size: run.number(12, 'Size', 'SZ'),
        color: run.color(0, 'color', 'C').color,
        bold: run.flag('bold', 'BL'),
        italic: run.flag('italic', 'IT'),
        letterSpacing: run.number(0, 'charSpacing', 'CSP'),
        leading: run.number(0, 'lineSpacing', 'LSP'),
      };
      return { from, to: from + run.number(Infinity, 'length', 'LEN'), format };
    });
    return {
      type: 'text',
      name: field.text('Instance_name', 'IN'),
      text: field.text('text', 'TXT'),
      runs,
      matrix: readMatrix(field, warn),
      effects: this.effects.read(field, warn),
    };
  }
}
