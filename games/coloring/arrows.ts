import { Key } from 'clipstage';

/** The direction of an arrow key; (0, 0) for any other. */
export function arrowOf(keyCode: number): [dx: number, dy: number] {
  return [+(keyCode === Key.RIGHT) - +(keyCode === Key.LEFT), +(keyCode === Key.DOWN) - +(keyCode === Key.UP)];
}
