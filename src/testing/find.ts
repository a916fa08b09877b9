import { DisplayObject, objectOf } from '../display/display-object.js';
import { TextField } from '../display/text-field.js';
import { nodeOf } from '../display/tree/arguments.js';
import { collect } from '../display/tree/display-node.js';
import { describeValue, oneOf } from '../platform/errors.js';
import { NODE } from '../render/scene-node.js';
import { dumpForError, title } from './dump-tree.js';

type ClassOf<Found> = abstract new (...args: never[]) => Found;

/** What an object must have. Each part that is given must fit. */
export interface QueryParts<Found extends DisplayObject = DisplayObject> {
  name?: string | RegExp;
  /** Its class, or a class that this extends. */
  type?: ClassOf<Found>;
  /** A text field's whole text, white space at its ends aside, or a pattern to find in it. */
  text?: string | RegExp;
  /** Whether it and all its parents are `visible`. */
  visible?: boolean;
  /** Looks only inside this object. */
  within?: DisplayObject;
}

/** A name, a class, or several things that an object must have. */
export type ObjectQuery<Found extends DisplayObject = DisplayObject> = string | ClassOf<Found> | QueryParts<Found>;

/** An object, or the way to find it. */
export type Target = DisplayObject | ObjectQuery;

const PARTS = ['name', 'type', 'text', 'visible', 'within'];
const MOST_LISTED = 10;

function partsOf<Found extends DisplayObject>(query: ObjectQuery<Found>): QueryParts<Found> {
  if (typeof query === 'string') return { name: query };
  if (typeof query === 'function') return { type: query };
  if (typeof query !== 'object' || query instanceof DisplayObject || Object.keys(query ?? {}).length === 0) {
    throw new TypeError(
      `A query is a name, a class, or an object with ${PARTS.join(', ')}; got ${describeValue(query)}`,
    );
  }
  for (const key of Object.keys(query)) oneOf('A part of a query', key, PARTS);
  return query;
}

function describeQuery(query: ObjectQuery): string {
  const show = (value: unknown): string =>
    value instanceof DisplayObject
      ? title(value)
      : typeof value === 'function'
        ? value.name
        : typeof value === 'string'
          ? JSON.stringify(value)
          : String(value);
  const parts = Object.entries(partsOf(query)).map(([key, value]) => `${key}: ${show(value)}`);
  return `{ ${parts.join(', ')} }`;
}

/** `search` takes no notice of where a global pattern last matched. */
const fits = (actual: string, wanted: string | RegExp): boolean =>
  typeof wanted === 'string' ? actual === wanted : actual.search(wanted) >= 0;

/** The object itself, or the nearest above it, that is not `visible`. */
export function hiddenBy(object: DisplayObject | null): DisplayObject | null {
  return object?.visible ? hiddenBy(object.parent) : object;
}

/** Names an object, and where it is: `Sprite "play" in root.menu`. */
export function describePlace(object: DisplayObject): string {
  const path = [];
  for (let { parent } = object; parent?.parent; parent = parent.parent) path.unshift(parent.name || title(parent));
  return title(object) + (path.length > 0 ? ` in ${path.join('.')}` : '');
}

export function findAll<Found extends DisplayObject>(stage: DisplayObject, query: ObjectQuery<Found>): Found[] {
  const { name, type, text, visible, within = stage } = partsOf(query);
  const top = nodeOf(within, 'within');
  const wantedText = typeof text === 'string' ? text.trim() : text;
  const passes = (object: DisplayObject): boolean =>
    (name === undefined || fits(object.name, name)) &&
    (type === undefined || object instanceof type) &&
    (wantedText === undefined || (object instanceof TextField && fits(object.text.trim(), wantedText))) &&
    (visible === undefined || visible === !hiddenBy(object));
  return collect(top, (node) => node !== top && passes(objectOf(node))).map((node) => objectOf(node) as Found);
}

function onlyOne<Found extends DisplayObject>(stage: DisplayObject, query: ObjectQuery, found: Found[]): Found {
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw new Error(`No object fits ${describeQuery(query)}. The stage holds:\n${dumpForError(stage)}`);
  }
  const list = found.slice(0, MOST_LISTED).map(describePlace).join('\n');
  throw new Error(`${found.length} objects fit ${describeQuery(query)}. Narrow the query, or use findAll:\n${list}`);
}

export function findOne<Found extends DisplayObject>(stage: DisplayObject, query: ObjectQuery<Found>): Found {
  return onlyOne(stage, query, findAll(stage, query));
}

/** A player chooses among what can be seen, so a hidden object counts only if no other fits. */
export function findTarget(stage: DisplayObject, target: Target): DisplayObject {
  if (typeof target === 'object' && target && NODE in target) return target;
  const found = findAll(stage, target);
  const shown = found.filter((object) => !hiddenBy(object));
  return onlyOne(stage, target, shown.length > 0 ? shown : found);
}
