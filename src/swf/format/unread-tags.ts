import { BitReader } from './bit-reader.js';
import { MAIN_TIMELINE, type Movie } from './movie.js';
import * as Code from './tag-codes.js';

/** The gaps in Adobe's numbering. Every other tag up to the last is read, named below, or only for tools. */
const UNASSIGNED = [3, 16, 25, 27, 29, 30, 31, 38, 42, 44, 47, 49, 50, 51, 52, 53, 54, 55, 67, 68, 79, 80, 81, 85];

const isUnknown = (code: number): boolean => code > Code.PlaceObject4 || UNASSIGNED.includes(code);

/** Whether a sprite is only where ActionScript 2's compiler has put a class. */
export const isClassHolder = (name: string): boolean => name.startsWith('__Packages.');

/** Names the tags that no reader takes. */
export function reportUnreadTags(movie: Movie, warn: (id: number, message: string, frame?: number) => void): void {
  for (const [reelId, { tags }] of movie.reels) {
    let frame = 1;
    for (const { code, body } of tags) {
      if (code === Code.ShowFrame) frame++;
      else if (isUnknown(code)) warn(reelId, `a tag of the unknown type ${code} is skipped`, frame);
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
