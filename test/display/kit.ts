import { MovieClip } from 'clipstage';

/** A square clip of 20 pixels. */
export function square(parent, x = 0, y = 0, color = 0) {
  const clip = Object.assign(new MovieClip(), { x, y });
  clip.graphics.beginFill(color).drawRect(0, 0, 20, 20);
  return parent ? parent.addChild(clip) : clip;
}

export const namesOf = (parent) => parent.getChildren().map(({ name }) => name);

/** Gives `target` these handlers, and returns the list of their calls. */
export function record(target, handlers, calls = []) {
  for (const handler of handlers.split(' ')) target[handler] = () => calls.push(handler);
  return calls;
}
