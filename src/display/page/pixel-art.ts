import type { Layout } from '../core/layout.js';

/** The first length from `length` up that is whole in both CSS pixels and the screen's. */
function wholeInBoth(length: number, pixelRatio: number): number {
  let whole = Math.ceil(length);
  while ((whole * pixelRatio + 0.02) % 1 > 0.04) whole++;
  return whole;
}

/**
 * Puts a canvas exactly on the screen's pixels, and returns the layout to give its box. A browser rounds a box to the
 * screen's pixels, or to CSS pixels where it emulates a device. So the box is one that neither changes, and a
 * transform does the rest.
 */
export function enlargeEvenly({ style }: HTMLCanvasElement, { viewport, canvas }: Layout, pixelRatio: number): Layout {
  const [width, height] = [canvas.width, canvas.height].map((length) => wholeInBoth(length, pixelRatio));
  // In a room too small for it, a picture is better blurred than missing rows.
  const enlarged =
    canvas.width * pixelRatio + 0.5 > viewport.width && canvas.height * pixelRatio + 0.5 > viewport.height;
  style.setProperty('image-rendering', enlarged ? 'pixelated' : 'auto', 'important');
  style.transition = 'none';
  style.transformOrigin = '0 0';
  style.transform = `matrix(${[canvas.width / width, 0, 0, canvas.height / height, canvas.left, canvas.top]})`;
  return { viewport, canvas: { left: 0, top: 0, width, height } };
}
