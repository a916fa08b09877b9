import { Event } from '../../events/event.js';
import type { BitmapData } from '../bitmap-data.js';

/**
 * A `ShaderJob` has ended. On `COMPLETE` its target is in whichever property suits its type.
 * @example
 * job.addEventListener<ShaderEvent>(ShaderEvent.COMPLETE, (event) => stage.addChild(new Bitmap(event.bitmapData)));
 */
export class ShaderEvent extends Event {
  /** The job failed, and its target is as it was. Flash had no such event. */
  static readonly ERROR = 'error';

  /** Why the job failed. */
  error: Error | null = null;

  constructor(
    type: string,
    bubbles = false,
    cancelable = false,
    public bitmapData: BitmapData | null = null,
    public byteArray: ArrayBuffer | Uint8Array | DataView | null = null,
    public vector: number[] | Float32Array | Float64Array | null = null,
  ) {
    super(type, bubbles, cancelable);
  }
}
