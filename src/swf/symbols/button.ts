import { ClipCharacter } from '../../assets/art-file/clip-character.js';
import { MovieClip } from '../../display/movie-clip.js';
import { Shape } from '../../display/shape.js';
import { SimpleButton } from '../../display/simple-button.js';
import { setGrid } from '../../display/slicing/slicer.js';
import type { Character } from '../../display/timeline/layer.js';
import { construct } from '../../display/tree/construction.js';
import { collect } from '../../display/tree/display-node.js';
import { Event } from '../../events/event.js';
import type { Box } from '../../geom/box.js';
import { NODE } from '../../render/scene-node.js';
import { cacheCorner } from '../art/cache-corner.js';
import type { ButtonPart } from '../format/buttons.js';
import { toKeyframes, type FindCharacter } from './keyframes.js';

/** In the order of a part's bits. */
const STATES = ['upState', 'overState', 'downState', 'hitTestState'] as const;
const HIT = 3;

/** As in Flash, the clips of a state play from their start each time that it is shown. */
function rewindWhenShown(state: MovieClip): void {
  state.addEventListener(Event.ADDED, ({ target }: Event) => {
    if (target !== state) return;
    for (const { owner } of collect(state[NODE], (node) => !!node.playhead)) {
      if (owner instanceof MovieClip && owner.currentFrame > 1) owner.gotoAndPlay(1);
    }
  });
}

/** Each state is a clip of one frame. One with no parts is an empty clip, since a missing one would fall back. */
export function buttonCharacter(
  parts: readonly ButtonPart[],
  grid: Box | undefined,
  find: FindCharacter,
  finish: (button: SimpleButton) => void,
): Character {
  const has = (states: number, index: number): number => (states >> index) & 1;
  const states = STATES.map((_, index) => {
    const looks = parts.filter((part) => has(part.states, index)).map(({ look }) => look);
    return new ClipCharacter('', () => ({
      totalFrames: 1,
      layers: looks.map((look, depth) => ({ depth, keyframes: toKeyframes([{ frame: 1, look }], find) })),
    }));
  });
  // States with the same parts are one clip, which goes on playing from one to the other.
  const twins = STATES.map((_, index) =>
    index === HIT
      ? HIT
      : STATES.findIndex((_, other) => parts.every((part) => has(part.states, other) === has(part.states, index))),
  );
  const complete = (button: SimpleButton): void => {
    STATES.forEach((name, index) => {
      if (twins[index] < index) return void (button[name] = button[STATES[twins[index]]]);
      const state = construct(states[index].order());
      state[NODE].childCorner = cacheCorner;
      // A grid reaches no further than the button's own child.
      const isLoneShape = grid && state.numChildren === 1 && state.getChildAt(0) instanceof Shape;
      button[name] = isLoneShape ? state.removeChildAt(0) : state;
      if (index !== HIT) rewindWhenShown(state);
    });
    if (grid) setGrid(button[NODE], grid);
    finish(button);
  };
  return { kind: 'SimpleButton', order: () => ({ type: SimpleButton, complete }) };
}
