import type { NamedFrame } from '../scenes.js';
import type { FrameCommand } from './commands.js';

/** What a frame's commands come to. */
export interface Move {
  /** From 1; null to stay. */
  readonly frame: number | null;
  readonly playing: boolean;
}

/** What gives a jump its meaning in one timeline. */
export interface Landmarks {
  readonly totalFrames: number;
  /** In order of frame, as are the scenes. */
  readonly labels: readonly NamedFrame[];
  /** With any, frame numbers count from the start of one. */
  readonly scenes: readonly NamedFrame[];
  readonly ignoresCase: boolean;
}

/** Turns commands into frame numbers. */
export class MoveFinder {
  /** The first frame of each label in each scene that has it. */
  readonly #labelled = new Map<string, number[]>();

  constructor(readonly landmarks: Landmarks) {
    const { labels, scenes } = landmarks;
    let scene = 0;
    for (const { name, frame } of labels) {
      while (scenes[scene + 1]?.frame <= frame) scene++;
      const frames = this.#labelled.get(this.#key(name));
      if (!frames) this.#labelled.set(this.#key(name), [frame]);
      else if (frames.at(-1)! < scenes[scene]?.frame) frames.push(frame);
    }
  }

  /** The move of a script on frame `from`, if it makes one. A jump that leads nowhere is left out, and told of. */
  find(commands: readonly FrameCommand[], from: number, missing: (what: string) => void): Move | null {
    let move = null as Move | null;
    for (const command of commands) {
      const { type } = command;
      const frame = move?.frame ?? null;
      if (type === 'play' || type === 'stop') {
        move = { frame, playing: type === 'play' };
        continue;
      }
      const target = this.#targetOf(command, frame ?? from);
      if (typeof target === 'string') missing(target);
      else {
        const playing = type === 'gotoAndPlay' || type.endsWith('Scene');
        move = { frame: Math.min(Math.max(target, 1), this.landmarks.totalFrames), playing };
      }
    }
    return move;
  }

  #key(label: string): string {
    return this.landmarks.ignoresCase ? label.toLowerCase() : label;
  }

  /** A frame, or else the words for what is missing. */
  #targetOf(command: FrameCommand, from: number): number | string {
    const { scenes } = this.landmarks;
    let scene = scenes.findLastIndex(({ frame }) => frame <= from);
    if (!('frame' in command)) {
      const step = command.type.startsWith('next') ? 1 : -1;
      return command.type.endsWith('Frame') ? from + step : ((scenes[scene + step] ?? scenes[scene])?.frame ?? 1);
    }
    if (command.scene !== undefined) {
      scene = scenes.findIndex(({ name }) => name === command.scene);
      if (scene < 0) return `the scene ${JSON.stringify(command.scene)}`;
    }
    const [start, end] = [scenes[scene]?.frame ?? 1, scenes[scene + 1]?.frame ?? Infinity];
    const { frame } = command;
    if (typeof frame === 'number' || /^\d+$/.test(frame)) return start - 1 + Math.trunc(+frame);
    const labelled = this.#labelled.get(this.#key(frame)) ?? [];
    const elsewhere = command.scene === undefined ? labelled[0] : undefined;
    return labelled.find((at) => at >= start && at < end) ?? elsewhere ?? `the label ${JSON.stringify(frame)}`;
  }
}
