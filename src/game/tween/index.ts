export { sequence, together, type SequenceOptions } from './groups.js';
export { cancelTweens, tween, type TweenOptions, type TweenValues } from './tween.js';
export { followPath, type PathOptions } from './follow-path.js';
