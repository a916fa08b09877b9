export type { Navigation } from '../time/navigations.js';
export type { PlayedSound } from '../time/played-sound.js';
export { dumpTree, type DumpOptions } from './dump-tree.js';
export type { ObjectQuery, QueryParts } from './find.js';
export { matchers } from './matchers.js';
export { replay, ReplayDrift, type Replayed, type ReplayOptions } from './replay.js';
export { seededRandom } from '../game/replay/seeded-random.js';
export { assertPicture, type PictureOptions, type PictureSubject } from './stored-picture.js';
export {
  createTestStage,
  type AdvanceUntilOptions,
  type KeyOptions,
  type TestStage,
  type TestStageOptions,
} from './test-stage.js';
