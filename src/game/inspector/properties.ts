// What the inspector shows of an object, and how each value is changed.
import { objectOf, type DisplayObject } from '../../display/display-object.js';
import type { MovieClip } from '../../display/movie-clip.js';
import type { Stage } from '../../display/stage.js';
import { globalBounds } from '../../display/tree/bounds.js';
import { DisplayNode } from '../../display/tree/display-node.js';
import { SETTINGS } from '../../filters/stock-filter.js';
import { BLEND_MODES } from '../../pixels/blend-mode.js';
import { describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { bodyOf, type Body } from '../bodies/body.js';
import { figure, kindOf, textOf, titleOf } from './captions.js';

export interface Property {
  readonly name: string;
  /** A number that is a colour is written in hexadecimal. One that is `fine` is nudged by hundredths. */
  readonly kind: 'number' | 'fine' | 'color' | 'text' | 'switch' | readonly string[];
  /** As it was when the property was listed. To read a large container's size takes a while. */
  readonly value: unknown;
  read(): unknown;
  /** Absent if it can only be read. */
  write?(value: unknown): void;
}

export interface Section {
  readonly title: string;
  readonly properties: readonly Property[];
}

type Bag = Record<string, unknown>;

const MOST_FIELDS = 100;
const FINE = /^(scale[XY]|\w*[aA]lpha|strength|gravityScale|bounce\.[xy])$/;
const INPUT_FIELDS = [
  ...['mouseEnabled', 'mouseChildren', 'doubleClickEnabled', 'buttonMode', 'useHandCursor', 'enabled', 'trackAsMenu'],
  ...['tabEnabled', 'tabChildren', 'tabIndex', 'focusRect', 'accessibleName'],
];

const fact = (name: string, read: () => unknown): Property => ({ name, kind: 'text', value: read(), read });

function describe(value: unknown): string {
  const node = (value as { [NODE]?: unknown } | null)?.[NODE];
  if (node instanceof DisplayNode) return titleOf(node);
  if (Array.isArray(value)) return `Array(${value.length})`;
  return typeof value === 'function' ? 'function' : describeValue(value).replace('an object of class ', '');
}

/** A value that can be edited if it is now a number, a string or a boolean. */
function settable(name: string, read: () => unknown, write: (value: unknown) => void): Property {
  const value = read();
  const ofNumber = /^color$|Color$/.test(name) ? 'color' : FINE.test(name) ? 'fine' : 'number';
  const kinds: Partial<Record<string, Property['kind']>> = { boolean: 'switch', string: 'text', number: ofNumber };
  const kind = kinds[typeof value];
  return kind ? { name, kind, value, read, write } : fact(name, () => describe(read()));
}

function members(owner: object, names: readonly string[], prefix = ''): Property[] {
  const bag = owner as Bag;
  return names.map((name) =>
    settable(
      prefix + name,
      () => bag[name],
      (value) => (bag[name] = value),
    ),
  );
}

const choice = (owner: object, name: string, kind: readonly string[]): Property => ({
  ...members(owner, [name])[0],
  kind,
});

const sides = (x: number, y: number, width: number, height: number): string =>
  `${figure(x)}, ${figure(y)}; ${figure(width)} × ${figure(height)}`;

function boundsOf(node: DisplayNode): string {
  const { left, top, right, bottom } = globalBounds(node);
  return left > right ? 'none' : sides(left, top, right - left, bottom - top);
}

function stageProperties(stage: Stage): Property[] {
  return [
    ...members(stage, ['frameRate', 'backgroundColor']),
    fact('size', () => `${figure(stage.stageWidth)} × ${figure(stage.stageHeight)}`),
    ...(['scaleMode', 'resolution', 'renderer', 'focus'] as const).map((name) =>
      fact(name, () => (name === 'focus' ? describe(stage.focus) : stage[name])),
    ),
  ];
}

function timelineProperties(clip: MovieClip): Property[] {
  return [
    settable(
      'currentFrame',
      () => clip.currentFrame,
      (frame) => clip.gotoAndStop(frame as number),
    ),
    settable(
      'isPlaying',
      () => clip.isPlaying,
      (playing) => (playing ? clip.play() : clip.stop()),
    ),
    fact('totalFrames', () => clip.totalFrames),
    fact('currentLabel', () => clip.currentLabel ?? 'none'),
  ];
}

function bodyProperties(body: Body): Property[] {
  const blocked = (): string[] => (['left', 'right', 'up', 'down'] as const).filter((side) => body.blocked[side]);
  return [
    choice(body, 'type', ['dynamic', 'platform', 'sensor']),
    ...members(body, ['group']),
    ...(['velocity', 'acceleration', 'drag', 'bounce', 'maxSpeed'] as const).flatMap((name) =>
      members(body[name], ['x', 'y'], `${name}.`),
    ),
    ...members(body, ['gravityScale', 'mass', 'oneWay', 'patrols']),
    fact('box', () => sides(body.box.x, body.box.y, body.box.width, body.box.height)),
    fact('onGround', () => body.onGround),
    fact('blocked', () => blocked().join(', ') || 'none'),
  ];
}

/** An object hands out copies of its filters, so each edit gives it the list again. */
function filterSections(object: DisplayObject): Section[] {
  return object.filters.map((filter, index) => {
    const settings = (filter as { [SETTINGS]?: object })[SETTINGS] ?? {};
    const properties = Object.keys(settings).map((name) =>
      settable(
        name,
        () => (object.filters[index] as unknown as Bag | undefined)?.[name],
        (value) => {
          const { filters } = object;
          Object.assign(filters[index], { [name]: value });
          object.filters = filters;
        },
      ),
    );
    return { title: kindOf(filter), properties };
  });
}

/** The object's own values. Its getters are left alone, since they could do anything. */
function ownFields(node: DisplayNode): string[] {
  const isField = (name: string): boolean =>
    !node.names?.has(name) && 'value' in Object.getOwnPropertyDescriptor(node.owner, name)!;
  return Object.keys(node.owner).filter(isField).slice(0, MOST_FIELDS);
}

export function sectionsOf(node: DisplayNode): Section[] {
  const object = objectOf(node);
  const sections: Section[] = [];
  const add = (title: string, ...properties: Property[]): void => {
    if (properties.length > 0) sections.push({ title, properties });
  };
  if (node.stage?.stage === (object as object)) {
    add('Stage', ...stageProperties(object as Stage));
  } else {
    add('Place', ...members(object, ['x', 'y', 'scaleX', 'scaleY', 'width', 'height', 'rotation']));
    add(
      'Look',
      ...members(object, ['alpha', 'visible']),
      choice(object, 'blendMode', BLEND_MODES),
      ...members(object, ['cacheAsBitmap']),
    );
  }
  if (textOf(node) !== null) {
    const secret = (object as unknown as Bag).displayAsPassword;
    add('Text', secret ? fact('text', () => textOf(node)) : members(object, ['text'])[0]);
  }
  if (node.playhead && (object as MovieClip).totalFrames > 1)
    add('Timeline', ...timelineProperties(object as MovieClip));
  if (node.art?.kind === 'custom' && 'burst' in object && 'count' in object) {
    add(
      'Particles',
      ...members(object, ['rate']),
      fact('count', () => object.count),
    );
  }
  const body = bodyOf(object);
  if (body) add('Body', ...bodyProperties(body));
  sections.push(...filterSections(object));
  const fields = ownFields(node);
  const isInput = (name: string): boolean => INPUT_FIELDS.includes(name);
  add(
    'In the tree',
    ...members(object, ['name']),
    fact('depth', () => node.depth),
    fact('stage bounds', () => boundsOf(node)),
    ...(node.mask ? [fact('mask', () => describe(object.mask))] : []),
    ...(node.pace ? [fact('time scale', () => (node.pace?.paused ? 'paused' : (node.pace?.scale ?? 1)))] : []),
  );
  add(
    'Fields',
    ...members(
      object,
      fields.filter((name) => !isInput(name)),
    ),
  );
  add('Input', ...members(object, fields.filter(isInput)));
  return sections;
}
