import { refuse } from '../checks.js';
import { sameName } from '../names.js';
import { BLACK, WHITE } from './color.js';

const INK_CODES = {
  copy: 0,
  transparent: 1,
  reverse: 2,
  ghost: 3,
  notCopy: 4,
  notTransparent: 5,
  notReverse: 6,
  notGhost: 7,
  matte: 8,
  mask: 9,
  blend: 32,
  addPin: 33,
  add: 34,
  subtractPin: 35,
  backgroundTransparent: 36,
  lightest: 37,
  subtract: 38,
  darkest: 39,
  lighten: 40,
  darken: 41,
} as const;

/** One of Director's inks: a way to join a source colour to the one below it. */
export type InkName = keyof typeof INK_CODES;

/** Joins a source colour to the one below it. Only the three colour bytes of the result count. */
export type Ink = (source: number, below: number) => number;

export function inkName(ink: unknown): InkName {
  const inks = Object.entries(INK_CODES);
  const found = inks.find(([name, code]) => code === ink || sameName(name, ink));
  if (!found) refuse('ink', `one of ${inks.map(([name, code]) => `${name} (${code})`).join(', ')}`, ink);
  return found[0] as InkName;
}

function byChannel(join: (a: number, b: number) => number): Ink {
  return (a, b) =>
    join(a & 255, b & 255) |
    (join((a >>> 8) & 255, (b >>> 8) & 255) << 8) |
    (join((a >>> 16) & 255, (b >>> 16) & 255) << 16);
}

const addPin = /* @__PURE__ */ byChannel((source, below) => Math.min(255, below + source));
const multiply = /* @__PURE__ */ byChannel((source, below) => Math.round((below * source) / 255));

function joiner(name: InkName): Ink {
  // The first eight come from one-bit screens, where a set bit was black: hence AND for "or", and so on.
  switch (name) {
    case 'transparent':
      return (source, below) => below & source;
    case 'reverse':
      return (source, below) => below ^ ~source;
    case 'ghost':
      return (source, below) => below | ~source;
    case 'notCopy':
      return (source) => ~source;
    case 'notTransparent':
      return (source, below) => below & ~source;
    case 'notReverse':
      return (source, below) => below ^ source;
    case 'notGhost':
      return (source, below) => below | source;
    case 'addPin':
      return addPin;
    case 'add':
      return byChannel((source, below) => (below + source) & 255);
    case 'subtractPin':
      return byChannel((source, below) => Math.max(0, below - source));
    case 'subtract':
      return byChannel((source, below) => (below - source) & 255);
    case 'lightest':
      return byChannel(Math.max);
    case 'darkest':
      return byChannel(Math.min);
    default:
      return (source) => source;
  }
}

/** The ink with its two colours applied. Which pixels it skips, and how strongly it paints, is the caller's part. */
export function createInk(name: InkName, color: number, bgColor: number): Ink {
  if (name === 'darken') return (source) => addPin(multiply(source, bgColor), color);
  if (name === 'lighten') return (source) => addPin(~multiply(~source, bgColor), color);
  const join = joiner(name);
  // This ink's bgColor names the colour to leave out, and so does not tint.
  const paper = name === 'backgroundTransparent' ? WHITE : bgColor;
  if (color === BLACK && paper === WHITE) return join;
  return (source, below) => join(addPin(multiply(source, paper), multiply(~source, color)), below);
}
