import { BitReader, CutShort } from './bit-reader.js';
import * as Code from './tag-codes.js';

export interface Tag {
  readonly code: number;
  /** A view of the file, without the tag's header. A definition's begins with its id. */
  readonly body: Uint8Array;
}

/** The tags up to an End tag, or to the end of the data. */
export function* readTags(reader: BitReader): Generator<Tag> {
  while (reader.left > 0) {
    const header = reader.u16();
    const code = header >> 6;
    if (code === Code.End) return;
    const length = (header & 63) === 63 ? reader.u32() : header & 63;
    if (length > reader.left) {
      throw new CutShort(`a tag of type ${code} needs ${length} bytes, and only ${reader.left} are left`);
    }
    yield { code, body: reader.bytes(length) };
  }
}
