/** Where a node is in the display list. */
export interface TreePlace {
  readonly parent: TreePlace | null;
  readonly depth: number;
}

/** What the display list and the frame ask of a clip's playhead. */
export interface Player {
  readonly node: TreePlace;
  /** A frame has been entered, and its script has not run. */
  readonly scriptDue: boolean;
  setPlaying(playing: boolean): void;
  /** Has the stage visit this playhead only while there is something to do. */
  enlist(): void;
  /** One frame of the stage has passed. */
  advance(): void;
  /** The clip has been told that it is on the stage. */
  arrive(): void;
  runScripts(): void;
}
