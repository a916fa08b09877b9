export { getTimer } from './current-clock.js';
export { Back, Bounce, Elastic, None, Regular, Strong, type Easing, type EasingFamily } from './easing.js';
export { Timer } from './timer.js';
export { Tween, type TweenListener } from './tween.js';
