import type { DisplayObject } from '../../display/display-object.js';

/** The panel that `inspect` has opened. */
export interface Inspector {
  /** The object whose properties and bounds it shows. */
  selected: DisplayObject | null;
  readonly closed: boolean;
  /** Takes it out of the page, and resumes the stage if it paused it. */
  close(): void;
}
