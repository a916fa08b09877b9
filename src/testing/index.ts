export type { Navigation } from '../time/navigations.js';
export type { PlayedSound } from '../time/played-sound.js';
export { dumpTree, type DumpOptions } from './dump-tree.js';
export { matchers } from './matchers.js';
export { seededRandom } from './seeded-random.js';
export { assertPicture, type PictureOptions, type PictureSubject } from './stored-picture.js';
export { createTestStage, type KeyOptions, type TestStage } from './test-stage.js';
