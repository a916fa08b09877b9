import type { LoadedBytes } from '../../pixels/codecs/load-bytes.js';
import type { ArtFile, ArtFileOptions } from '../art-file/types.js';

export interface SwfReader {
  readonly maxBytes: number;
  read(file: LoadedBytes, options: ArtFileOptions): Promise<ArtFile>;
}

/** `clipstage/swf` fills this in, so that a game without it downloads none of the reader. */
export const swfSupport: { reader: SwfReader | null } = { reader: null };
