export { ParticleEmitter } from './emitter.js';
export type { ParticleOptions, ParticleRange } from './recipe.js';
