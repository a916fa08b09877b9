import { ArgumentError, describeValue } from '../errors.js';
import { accessorNames, kindOf } from '../public-fields.js';
import { Marker, MAX_NESTING, type AmfStream } from './amf-markers.js';
import { asBytes, isByteArray, type Bytes } from './as-bytes.js';

const INTEGER_RANGE = 268_435_456;
/** New traits of a dynamic class with no fixed members, and a reference to the first traits, which are always those. */
const [PLAIN_TRAITS, SAME_TRAITS] = [0b1011, 0b01];

function markerOf(value: unknown): number {
  const kind = kindOf(value);
  if (kind === 'Uint8Array' || isByteArray(value)) return Marker.BYTE_ARRAY;
  if (kind === 'Array') return Marker.ARRAY;
  if (kind === 'Object') return Marker.OBJECT;
  if (kind === 'Date') return Marker.DATE;
  if (kind === 'Map') return Marker.DICTIONARY;
  throw new ArgumentError(`AMF has no form for ${describeValue(value)}, which is a ${kind}`);
}

/** Writes one value. As in Flash, a function is left out of an object and is otherwise `undefined`. */
export class AmfWriter {
  readonly #strings = new Map<string, number>();
  readonly #objects = new Map<unknown, number>();
  #traits = PLAIN_TRAITS;
  #depth = 0;

  constructor(readonly stream: AmfStream) {}

  write(value: unknown): void {
    const { stream } = this;
    if (value === undefined || typeof value === 'function') return stream.writeByte(Marker.UNDEFINED);
    if (value === null) return stream.writeByte(Marker.NULL);
    if (typeof value === 'boolean') return stream.writeByte(value ? Marker.TRUE : Marker.FALSE);
    if (typeof value === 'string') {
      stream.writeByte(Marker.STRING);
      return this.#string(value);
    }
    if (typeof value === 'number') {
      const isInteger = Object.is(value, value | 0) && value >= -INTEGER_RANGE && value < INTEGER_RANGE;
      stream.writeByte(isInteger ? Marker.INTEGER : Marker.DOUBLE);
      return isInteger ? this.#number(value & (2 * INTEGER_RANGE - 1)) : stream.writeDouble(value);
    }
    const marker = markerOf(value);
    stream.writeByte(marker);
    const known = this.#objects.get(value);
    if (known !== undefined) return this.#number(2 * known);
    this.#objects.set(value, this.#objects.size);
    if (++this.#depth > MAX_NESTING) throw new RangeError(`The object nests over ${MAX_NESTING} levels`);
    this.#fresh(marker, value);
    this.#depth--;
  }

  #fresh(marker: number, value: object): void {
    if (marker === Marker.BYTE_ARRAY) return this.#bytes(asBytes(value as Bytes));
    if (marker === Marker.DATE) {
      this.#number(1);
      return this.stream.writeDouble(+value);
    }
    if (marker === Marker.DICTIONARY) {
      const map = value as Map<unknown, unknown>;
      this.#number(2 * map.size + 1);
      this.stream.writeByte(0); // Its keys are not weak.
      return map.forEach((item, key) => [key, item].forEach((part) => this.write(part)));
    }
    if (marker === Marker.OBJECT) {
      this.#number(this.#traits);
      if (this.#traits === PLAIN_TRAITS) this.#string('');
      this.#traits = SAME_TRAITS;
      return this.#namedFields(value, [...accessorNames(value), ...Object.keys(value)]);
    }
    // An array's members go by name from its first hole on.
    const array = value as unknown[];
    let dense = 0;
    while (dense in array) dense++;
    this.#number(2 * dense + 1);
    this.#namedFields(array, Object.keys(array).slice(dense));
    for (let i = 0; i < dense; i++) this.write(array[i]);
  }

  #namedFields(object: object, names: readonly string[]): void {
    for (const name of names) {
      const value: unknown = Reflect.get(object, name);
      if (typeof value === 'function') continue;
      if (!name) throw new ArgumentError('AMF cannot hold a field whose name is empty');
      this.#string(name);
      this.write(value);
    }
    this.#string('');
  }

  #string(text: string): void {
    const known = this.#strings.get(text);
    if (known !== undefined) return this.#number(2 * known);
    if (text) this.#strings.set(text, this.#strings.size);
    this.#bytes(new TextEncoder().encode(text));
  }

  #bytes(bytes: Uint8Array): void {
    if (bytes.length >= INTEGER_RANGE) throw new RangeError('AMF holds up to 256 MB in one string or ByteArray');
    this.#number(2 * bytes.length + 1);
    this.stream.writeBytes(bytes);
  }

  /** See `AmfReader`. */
  #number(value: number): void {
    const isLong = value >= 1 << 21;
    for (const shift of isLong ? [22, 15, 8] : [14, 7]) {
      if (isLong || value >> shift) this.stream.writeByte((value >> shift) | 128);
    }
    this.stream.writeByte(isLong ? value : value & 127);
  }
}
