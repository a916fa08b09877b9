import { describeValue } from '../../platform/errors.js';
import { numberAt } from '../art/sheets/atlas.js';
import type { MapProperties, MapProperty } from './map-data.js';

/** A part of a file, in the shape of Tiled's JSON. What came from XML has strings for its numbers. */
export type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const fieldsIn = (fields: Fields, key: string): Fields => (isFields(fields[key]) ? fields[key] : {});

export function listIn(fields: Fields, key: string): readonly Fields[] {
  const list = fields[key] ?? [];
  if (Array.isArray(list) && list.every(isFields)) return list;
  throw new SyntaxError(`"${key}" is not a list of objects; save it again with a current Tiled`);
}

export const numberIn = (fields: Fields, key: string, fallback?: number): number =>
  numberAt(`"${key}"`, fields[key], fallback);

export function wholeIn(fields: Fields, key: string, least: number, most: number, fallback?: number): number {
  const value = numberIn(fields, key, fallback);
  if (!Number.isInteger(value) || (value < least && least >= 0)) {
    throw new SyntaxError(`"${key}" must be a whole number from ${least} to ${most}; it is ${value}`);
  }
  if (value < least || value > most) throw new RangeError(`"${key}" is ${value}, past the limit of ${most}`);
  return value;
}

export function textAt(fields: Fields, key: string, fallback = ''): string {
  const value = fields[key];
  return value == null || typeof value === 'object' ? fallback : String(value);
}

export const flagIn = (fields: Fields, key: string, fallback = false): boolean =>
  fields[key] == null ? fallback : /^(1|true)$/i.test(textAt(fields, key).trim());

export function choiceIn<T extends string>(fields: Fields, key: string, choices: readonly T[]): T {
  const value = (textAt(fields, key) || choices[0]) as T;
  if (choices.includes(value)) return value;
  throw new SyntaxError(`"${key}" must be one of ${choices.join(', ')}; it is ${describeValue(value)}`);
}

/** 0xAARRGGBB, or null if it is not set. */
export function colorIn(fields: Fields, key: string): number | null {
  const text = textAt(fields, key).trim();
  if (!text) return null;
  const digits = /^#?((?:[\da-f]{2}){3,4})$/i.exec(text)?.[1];
  if (!digits) throw new SyntaxError(`"${key}" must be a colour such as #ff8800; it is ${describeValue(text)}`);
  return parseInt(digits.padStart(8, 'f'), 16);
}

/** Says where a parser's error arose. */
export function located(where: string, error: unknown): unknown {
  if (error instanceof SyntaxError || error instanceof RangeError) error.message = `${where}: ${error.message}`;
  return error;
}

export function within<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw located(where, error);
  }
}

function valueOf(property: Fields): MapProperty {
  switch (property.type) {
    case 'int':
    case 'float':
    case 'object':
      return numberIn(property, 'value', 0);
    case 'bool':
      return flagIn(property, 'value');
    case 'color':
      return colorIn(property, 'value');
    case 'file':
      return textAt(property, 'value').replaceAll('\\', '/');
    case 'list':
      return listIn(property, 'value').map(valueOf);
    case 'class':
      return property.properties ? propertiesIn(property) : (fieldsIn(property, 'value') as MapProperties);
    default:
      return textAt(property, 'value');
  }
}

export function propertiesIn(fields: Fields): MapProperties {
  // Before Tiled 1.2, JSON had them by name.
  if (isFields(fields.properties)) return fields.properties as MapProperties;
  return Object.fromEntries(
    listIn(fields, 'properties').map((property) => {
      const name = textAt(property, 'name');
      return [name, within(`property ${describeValue(name)}`, () => valueOf(property))];
    }),
  );
}
