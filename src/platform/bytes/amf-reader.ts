import { defineField } from '../public-fields.js';
import { Marker, MAX_NESTING, type AmfStream } from './amf-markers.js';
import { toByteArray } from './as-bytes.js';
import { EOFError } from './errors.js';

interface Traits {
  readonly names: readonly string[];
  readonly isDynamic: boolean;
}

/** Reads one value. Strings, objects and classes that come again are numbers into its three tables. */
export class AmfReader {
  readonly #strings: string[] = [];
  readonly #objects: unknown[] = [];
  readonly #traits: Traits[] = [];
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #depth = 0;

  constructor(readonly stream: AmfStream) {}

  read(): unknown {
    const marker = this.stream.readUnsignedByte();
    if (marker <= Marker.TRUE) return [undefined, null, false, true][marker];
    if (marker === Marker.INTEGER) return (this.#number() << 3) >> 3;
    if (marker === Marker.DOUBLE) return this.stream.readDouble();
    if (marker === Marker.STRING) return this.#string();
    if (marker > Marker.DICTIONARY) throw new RangeError(`The data is not AMF 3: it has the unknown marker ${marker}`);
    const header = this.#number();
    if (!(header & 1)) return this.#earlier(this.#objects, header >> 1);
    if (++this.#depth > MAX_NESTING) throw new RangeError(`The object nests over ${MAX_NESTING} levels`);
    const value = this.#fresh(marker, header >> 1);
    this.#depth--;
    return value;
  }

  #fresh(marker: number, size: number): unknown {
    const { stream } = this;
    if (marker === Marker.OBJECT) return this.#object(size);
    if (marker === Marker.DATE) return this.#keep(new Date(stream.readDouble()));
    if (marker === Marker.BYTE_ARRAY) return this.#keep(toByteArray(this.#bytes(size)));
    if (marker === Marker.XML || marker === Marker.XML_DOCUMENT) return this.#keep(this.#text(size));
    if (marker === Marker.DICTIONARY) {
      const map = this.#keep(new Map());
      stream.readUnsignedByte(); // Whether its keys are weak.
      while (size--) map.set(this.read(), this.read());
      return map;
    }
    const array = this.#keep<unknown[]>([]);
    if (marker === Marker.ARRAY) this.#namedFields(array);
    else stream.readUnsignedByte(); // Whether the vector's length is fixed.
    if (marker === Marker.OBJECT_VECTOR) this.#string(); // The name of its members' class.
    for (let i = 0; i < size; i++) {
      if (marker === Marker.INT_VECTOR) array[i] = stream.readInt();
      else if (marker === Marker.UINT_VECTOR) array[i] = stream.readUnsignedInt();
      else array[i] = marker === Marker.DOUBLE_VECTOR ? stream.readDouble() : this.read();
    }
    return array;
  }

  #object(flags: number): object {
    const object = this.#keep({});
    const { names, isDynamic } = flags & 1 ? this.#newTraits(flags) : this.#earlier(this.#traits, flags >> 1);
    for (const name of names) defineField(object, name, this.read());
    if (isDynamic) this.#namedFields(object);
    return object;
  }

  #newTraits(flags: number): Traits {
    const className = this.#string();
    if (flags & 2) throw new RangeError(`The class "${className}" wrote itself in a form that only it can read`);
    const names: string[] = [];
    while (names.length < flags >> 3) names.push(this.#string());
    const traits = { names, isDynamic: !!(flags & 4) };
    this.#traits.push(traits);
    return traits;
  }

  #namedFields(target: object): void {
    for (let name; (name = this.#string());) defineField(target, name, this.read());
  }

  #keep<Value>(value: Value): Value {
    this.#objects.push(value);
    return value;
  }

  #earlier<Value>(table: readonly Value[], index: number): Value {
    if (index < table.length) return table[index];
    throw new RangeError('The data is not AMF 3: it refers to a value that has not come');
  }

  #string(): string {
    const header = this.#number();
    if (!(header & 1)) return this.#earlier(this.#strings, header >> 1);
    const text = this.#text(header >> 1);
    if (text) this.#strings.push(text);
    return text;
  }

  #text(size: number): string {
    return this.#decoder.decode(this.#bytes(size));
  }

  #bytes(size: number): Uint8Array {
    const { stream } = this;
    if (size > stream.bytesAvailable) throw new EOFError(`End of file: the object lacks some of ${size} bytes`);
    return stream.toUint8Array().subarray(stream.position, (stream.position += size));
  }

  /** 29 bits: seven in each of up to three bytes whose top bit says that more follow, and eight in a fourth. */
  #number(): number {
    let value = 0;
    for (let count = 0; count < 3; count++) {
      const byte = this.stream.readUnsignedByte();
      value = (value << 7) | (byte & 127);
      if (byte < 128) return value;
    }
    return (value << 8) | this.stream.readUnsignedByte();
  }
}
