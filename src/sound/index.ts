export { SoundMixer, stopAllSounds } from './mixer.js';
export type { SoundSource } from './recording.js';
export { SampleDataEvent } from './sample-data-event.js';
export { SoundChannel } from './sound-channel.js';
export { SoundTransform } from './sound-transform.js';
export { Sound, type SoundMix } from './sound.js';
