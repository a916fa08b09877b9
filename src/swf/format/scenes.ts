import { BitReader } from './bit-reader.js';
import type { Tally } from './limits.js';

export interface NamedFrame {
  readonly name: string;
  /** From 1, through all the scenes. */
  readonly frame: number;
}

/** A DefineSceneAndFrameLabelData tag. */
export function readScenes(body: Uint8Array, tally: Tally): { scenes: NamedFrame[]; labels: NamedFrame[] } {
  const reader = new BitReader(body);
  const readList = (): NamedFrame[] => {
    const list: NamedFrame[] = [];
    for (let count = reader.encodedU32(); count > 0; count--) {
      tally.add();
      list.push({ frame: reader.encodedU32() + 1, name: reader.string() });
    }
    return list;
  };
  return { scenes: readList(), labels: readList() };
}
