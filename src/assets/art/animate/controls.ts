import type { MovieClip } from '../../../display/movie-clip.js';
import { SimpleButton } from '../../../display/simple-button.js';
import { TextField } from '../../../display/text-field.js';
import type { Character } from '../../../display/timeline/layer.js';
import { construct } from '../../../display/tree/construction.js';
import { TextFormat } from '../../../text/text-format.js';
import type { TextElement } from './rig.js';

/** The four frames of a button symbol are its states. `frames` makes a clip of it. */
export function buttonCharacter(frames: Character): Character {
  const state = (frame: number): MovieClip => {
    const clip = construct(frames.order()) as MovieClip;
    clip.gotoAndStop(frame);
    return clip;
  };
  const complete = (button: object): void => {
    Object.assign(button, { upState: state(1), overState: state(2), downState: state(3), hitTestState: state(4) });
  };
  return { kind: 'SimpleButton', order: () => ({ type: SimpleButton, complete }) };
}

export function textCharacter({ text, runs }: TextElement): Character {
  const formatOf = (format: object): TextFormat => Object.assign(new TextFormat(), format);
  const complete = (made: object): void => {
    const field = made as TextField;
    if (runs.length > 0) field.defaultTextFormat = formatOf(runs[0].format);
    Object.assign(field, { selectable: false, multiline: true, autoSize: 'left', text });
    for (const { from, to, format } of runs.slice(1)) {
      const [start, end] = [Math.max(0, Math.trunc(from)), Math.min(Math.trunc(to), field.length)];
      if (start < end) field.setTextFormat(formatOf(format), start, end);
    }
  };
  return { kind: 'TextField', order: () => ({ type: TextField, complete }) };
}
