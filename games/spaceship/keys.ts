import { Key } from 'clipstage';

type Action = 'left' | 'right' | 'up' | 'down' | 'nova' | 'pause' | 'mute';

const letter = (capital: string): number => capital.charCodeAt(0);

export const KEYS: Record<Action, number[]> = {
  left: [Key.LEFT, letter('A')],
  right: [Key.RIGHT, letter('D')],
  up: [Key.UP, letter('W')],
  down: [Key.DOWN, letter('S')],
  nova: [Key.SPACE],
  pause: [Key.ESCAPE, letter('P')],
  mute: [letter('M')],
};
