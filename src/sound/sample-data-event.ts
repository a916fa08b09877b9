import type { EventsOf } from '../events/event-map.js';
import { Event } from '../events/event.js';
import type { ByteArray } from '../platform/bytes/byte-array.js';

declare module '../events/event-map.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface EventMap extends EventsOf<typeof SampleDataEvent> {}
}

/**
 * A `Sound` with nothing loaded wants more to play. Write 2,048 to 8,192 frames to `data`, each a left and a right float
 * at 44,100 Hz. Fewer than 2,048 end the sound.
 *
 * @example
 * const tone = new Sound();
 * tone.addEventListener(SampleDataEvent.SAMPLE_DATA, ({ data, position }) => {
 *   for (let i = 0; i < 4096; i++) data.writeFloat(0.25 * Math.sin((position + (i >> 1)) / 16));
 * });
 * tone.play();
 */
export class SampleDataEvent extends Event {
  static readonly SAMPLE_DATA = 'sampleData';

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    /** How many frames have been written since `play`. */
    public position = 0,
    public data: ByteArray = null!,
  ) {
    super(type, bubbles, cancelable);
  }
}
