import { BitReader } from './bit-reader.js';
import { MAIN_TIMELINE, type Movie } from './movie.js';
import * as Code from './tag-codes.js';

/** Those that are read, and those that only tools and debuggers read, or that have no effect on the picture. */
const knownCodes = (): Set<number> =>
  new Set([...Object.values(Code), 24, 40, 41, 58, 61, 63, 64, 65, 66, 73, 77, 92, 93]);

/** Whether a sprite is only where ActionScript 2's compiler has put a class. */
export const isClassHolder = (name: string): boolean => name.startsWith('__Packages.');

/** Names the tags that no reader takes. */
export function reportUnreadTags(movie: Movie, warn: (id: number, message: string, frame?: number) => void): void {
  const known = knownCodes();
  for (const [reelId, { tags }] of movie.reels) {
    let frame = 1;
    for (const { code, body } of tags) {
      if (code === Code.ShowFrame) frame++;
      else if (!known.has(code)) warn(reelId, `a tag of the unknown type ${code} is skipped`, frame);
      else if (reelId !== MAIN_TIMELINE) continue;
      else if (code === Code.DefineVideoStream) warn(new BitReader(body).u16(), 'its video is not shown');
      else if (code === Code.DefineBinaryData) warn(new BitReader(body).u16(), 'its binary data is not read');
      else if (code === Code.DoInitAction) warn(new BitReader(body).u16(), 'its class or #initclip code is not run');
      else if (code === Code.ImportAssets || code === Code.ImportAssets2) {
        warn(reelId, `what it imports from ${JSON.stringify(new BitReader(body).string())} is left out`, frame);
      }
    }
  }
}
