/** An entry of a test stage's `sounds`. */
export interface PlayedSound {
  /** The linkage id, or else the URL. */
  readonly id: string;
  /** When it began, in milliseconds on the stage's clock. */
  readonly time: number;
  readonly frame: number;
  readonly loops: number;
  volume: number;
  pan: number;
  stopped: boolean;
}
