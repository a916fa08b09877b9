import type { AtlasFrame, AtlasPage, Size, Slips } from './atlas.js';

/** Pictures are often cropped of the padding that the packer left. */
const SLACK = 2;

/** How far a frame reaches past its picture, in pixels. */
function overhang({ x, y, width, height }: AtlasFrame, picture: Size): number {
  if (width < 0 || height < 0) return Infinity;
  return width && height && Math.max(0, -x, -y, x + width - picture.width, y + height - picture.height);
}

/** How badly a picture suits the only page of a sheet: 0 if it may well be the right one. */
export function misfit(frames: readonly AtlasFrame[], page: AtlasPage, picture: Size): number {
  const resized = page.width > 0 && (page.width !== picture.width || page.height !== picture.height);
  return frames.filter((frame) => overhang(frame, picture) > 0).length + +resized / 2;
}

function clipped(frame: AtlasFrame, picture: Size): AtlasFrame {
  const [x, y] = [Math.max(0, frame.x), Math.max(0, frame.y)];
  const width = Math.min(picture.width, frame.x + frame.width) - x;
  const height = Math.min(picture.height, frame.y + frame.height) - y;
  if (width <= 0 || height <= 0) return { ...frame, x: 0, y: 0, width: 0, height: 0 };
  // What was cut from each side, clockwise from the left. The upright picture's left is the side that it was turned to.
  const cuts = [x - frame.x, y - frame.y, frame.x + frame.width - x - width, frame.y + frame.height - y - height];
  const [left, top] = [frame.left + cuts[frame.turns], frame.top + cuts[(frame.turns + 1) % 4]];
  return { ...frame, x, y, width, height, left, top };
}

/** Cuts frames to their pictures. If most lie outside, the picture is the wrong one, and the sheet is refused. */
export function fitFrames(
  frames: readonly AtlasFrame[],
  pages: readonly AtlasPage[],
  pictures: readonly Size[],
  slips: Slips,
): AtlasFrame[] {
  pages.forEach(({ width, height }, i) => {
    const picture = pictures[i];
    if (!height || !width || picture.width < 1.25 * width || picture.height < 1.25 * height) return;
    slips.add(`its image is ${picture.width}×${picture.height}, but the frames are for one of ${width}×${height}`);
  });
  const describe = ({ name, page, x, y, width, height }: AtlasFrame): string =>
    `the frame "${name}" (${width}×${height} at ${x}, ${y}) lies outside its image, which is ${pictures[page].width}×${pictures[page].height}`;
  const outside = frames.filter((frame) => overhang(frame, pictures[frame.page]) > SLACK);
  if (outside.length * 2 > frames.length) throw new SyntaxError(describe(outside[0]));
  return frames.map((frame) => {
    if (!overhang(frame, pictures[frame.page])) return frame;
    slips.add(`${describe(frame)}, and that part is left empty`);
    return clipped(frame, pictures[frame.page]);
  });
}
