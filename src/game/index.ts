export { followFrames } from './time/follow.js';
