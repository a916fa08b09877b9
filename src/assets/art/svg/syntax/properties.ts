// The CSS properties that the reader knows.
import { isColor } from './colors.js';
import { measureOf, number, ratio } from './values.js';

/** An element's CSS properties, with those that it inherits. */
export type Styles = Readonly<Record<string, string | undefined>>;

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Not CSS's own: set where the font size is a share of the default size. */
export const VAGUE_SIZE = '-vague-size';

export const INHERITED =
  names(`${VAGUE_SIZE} fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap
  stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset paint-order marker-start marker-mid marker-end
  color color-interpolation color-interpolation-filters clip-rule visibility image-rendering font-family font-size
  font-style font-weight font-stretch font-variant font-variant-caps font-kerning text-anchor text-transform text-shadow
  context-fill context-stroke letter-spacing word-spacing white-space writing-mode text-orientation direction dominant-baseline`);
const NOT_INHERITED = names(`opacity display clip-path mask mask-type filter overflow vector-effect stop-color
  stop-opacity flood-color flood-opacity lighting-color transform transform-origin transform-box mix-blend-mode isolation
  text-decoration text-decoration-line unicode-bidi alignment-baseline baseline-shift background background-color`);
/** A shape's attributes, which CSS may override. */
const GEOMETRY = names('x y width height cx cy r rx ry d');
/** Attributes of these names mean nothing. */
const ONLY_IN_CSS = /^(mix-blend-mode|isolation|font-kerning|transform-box|background.*|text-(transform|shadow))$/;

export const isProperty = (name: string): boolean =>
  INHERITED.has(name) || NOT_INHERITED.has(name) || GEOMETRY.has(name) || name.startsWith('--');

export const isPresentational = (name: string): boolean =>
  (INHERITED.has(name) || NOT_INHERITED.has(name)) && !ONLY_IN_CSS.test(name);

export const takesColor = (name: string): boolean => /^(fill|stroke|(stop-|flood-|lighting-)?color)$/.test(name);

const isPaint = (value: string): boolean => /^(none$|context-(fill|stroke)$|url\()/i.test(value) || isColor(value);
const isRatio = (value: string): boolean => ratio(value) !== null;
const oneOf = (list: string) => {
  const allowed = names(list);
  return (value: string): boolean => allowed.has(value);
};
const isRule = oneOf('nonzero evenodd');

const CHECKS = new Map<string, (value: string) => boolean>(
  Object.entries({
    fill: isPaint,
    stroke: isPaint,
    color: isColor,
    'stop-color': isPaint,
    'flood-color': isColor,
    'lighting-color': isColor,
    opacity: isRatio,
    'fill-opacity': isRatio,
    'stroke-opacity': isRatio,
    'fill-rule': isRule,
    'clip-rule': isRule,
    'stroke-width': (value) => (measureOf(value)?.[0] ?? -1) >= 0,
    'stroke-miterlimit': (value) => (number(value) ?? -1) >= 0,
    'stroke-linecap': oneOf('butt round square'),
    'stroke-linejoin': oneOf('miter round bevel'),
    'text-anchor': oneOf('start middle end'),
    visibility: oneOf('visible hidden collapse'),
    'font-weight': (value) => /^(normal|bold|bolder|lighter)$/.test(value) || (+value >= 1 && +value <= 1000),
  }),
);

/** CSS passes over a declaration that is not valid, so that an earlier or inherited value holds. */
export function isValid(name: string, value: string): boolean {
  return /^(inherit|initial|unset)$|var\(/.test(value) || (CHECKS.get(name)?.(value) ?? true);
}

/** A shorthand as the properties that it sets. */
export function expand(name: string, value: string): [string, string][] {
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  const font =
    name === 'font' && /^(.*?)([\d.]+(?:p[xtc]|r?em|ex|[cm]m|in|%))(?:\s*\/\s*\S+)?\s+(.+)/.exec(value.slice(0, 500));
  if (!font) return [[name, value]];
  const part = (pattern: RegExp): string => pattern.exec(font[1])?.[0] ?? 'normal';
  return [
    ['font-style', part(/italic|oblique/)],
    ['font-variant', part(/small-caps/)],
    ['font-weight', part(/bold(er)?|lighter|\d+/)],
    ['font-stretch', part(/[\w-]*(condensed|expanded)/)],
    ['font-kerning', 'auto'],
    ['font-size', font[2]],
    ['font-family', font[3]],
  ];
}
