export { animationEnd } from './animation-end.js';
export { followFrames } from './follow.js';
export type { Motion } from './motion.js';
export type { FramePhase } from './phases.js';
export { isPaused, pause, resume, setTimeScale, timeScaleOf } from './pace.js';
export { after, every } from './timers.js';
