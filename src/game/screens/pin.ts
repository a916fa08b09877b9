import type { DisplayObject } from '../../display/display-object.js';
import type { Stage } from '../../display/stage.js';
import { nodeOf } from '../../display/tree/arguments.js';
import { Event } from '../../events/event.js';
import type { PointLike } from '../../geom/point.js';
import { checkPoint } from '../time/checks.js';

const unpins = /* @__PURE__ */ new WeakMap<DisplayObject, () => void>();

/**
 * Keeps an object at a share of the stage's size, plus an offset in pixels, as the stage changes size. The place is
 * rounded, for sharp text. Its parent should lie on the stage's origin. With null it is let go. Returns the object.
 * @example
 * stage.addChild(pin(score, { x: 1, y: 0 }, { x: -80, y: 8 }));
 */
export function pin<T extends DisplayObject>(
  object: T,
  share: Readonly<PointLike> | null,
  offset: Readonly<PointLike> = { x: 0, y: 0 },
): T {
  nodeOf(object, 'What is pinned');
  const [at, by] = [share && checkPoint('share', share), checkPoint('offset', offset)];
  unpins.get(object)?.();
  if (!at) return object;
  let stage: Stage | null = null;
  const place = (): void => {
    object.x = Math.round(at.x * stage!.stageWidth + by.x);
    object.y = Math.round(at.y * stage!.stageHeight + by.y);
  };
  const leave = (): void => stage?.removeEventListener(Event.RESIZE, place);
  const join = (): void => {
    stage = object.stage;
    stage?.addEventListener(Event.RESIZE, place);
    if (stage) place();
  };
  object.addEventListener(Event.ADDED_TO_STAGE, join);
  object.addEventListener(Event.REMOVED_FROM_STAGE, leave);
  unpins.set(object, () => {
    object.removeEventListener(Event.ADDED_TO_STAGE, join);
    object.removeEventListener(Event.REMOVED_FROM_STAGE, leave);
    leave();
  });
  join();
  return object;
}
