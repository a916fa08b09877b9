import { areaOf, box, growBox, hasArea, heightOf, intersectBoxes, widthOf } from '../../geom/box.js';
import { passReach, type DisplacePass } from '../pass.js';
import { bilinear } from './bilinear.js';
import { gather, openKernels, pixelAt, roomFor, scatter, type Job } from './job.js';

// Memory starts with two tables, for x and for y: the shift, in 256ths of a pixel, for each value of a map's channel.
// Then comes, for each pixel of a row, the byte offset of the pixel that steers it in a row of the map.
// The kernel samples whatever lies well inside the image, and lists the rest as misses: a place and both its shifts.
const COLUMNS = 2048;

const wrap = (at: number, low: number, high: number): number =>
  at - Math.floor((at - low) / (high - low)) * (high - low);
const clamp = (at: number, low: number, high: number): number => Math.max(low, Math.min(high - 1, at));

/** A sample at or past the edge, where the mode has a say. */
function sampleEdge({ mode, color }: DisplacePass, job: Job, x: number, y: number, dx: number, dy: number): number {
  const { left, top, right, bottom } = job.area.input;
  const nearestX = x + ((dx + 128) >> 8);
  const nearestY = y + ((dy + 128) >> 8);
  if (nearestX < left || nearestX >= right || nearestY < top || nearestY >= bottom) {
    if (mode === 'color') return color;
    if (mode === 'ignore') return pixelAt(job, x, y);
  }
  const fit = mode === 'wrap' ? wrap : clamp;
  const u0 = fit(x + (dx >> 8), left, right);
  const u1 = fit(x + (dx >> 8) + 1, left, right);
  const v0 = fit(y + (dy >> 8), top, bottom);
  const v1 = fit(y + (dy >> 8) + 1, top, bottom);
  return bilinear(
    pixelAt(job, u0, v0),
    pixelAt(job, u1, v0),
    pixelAt(job, u0, v1),
    pixelAt(job, u1, v1),
    dx & 255,
    dy & 255,
  );
}

export function displace(pass: DisplacePass, job: Job): void {
  const { output, area } = job;
  const { mapScale, channelX, channelY } = pass;
  const map = pass.map.buffer ?? { width: 0, height: 0, data: new Uint32Array() };
  const mapColumn = (x: number): number => Math.floor((x + 0.5 - area.originX - pass.mapX) / mapScale);
  let { left, right } = output;
  while (left < right && mapColumn(left) < 0) left++;
  while (left < right && mapColumn(right - 1) >= map.width) right--;
  const count = right - left;

  const reach = passReach(pass);
  let near = intersectBoxes(job.held, growBox(output, box(reach, reach, reach, reach)));
  // The kernel needs a size, and finds nothing inside this one.
  if (!hasArea(near)) near = box(left, output.top, left + 1, output.top + 1);

  const steering = COLUMNS + 4 * count;
  const misses = steering + 4 * map.width;
  const image = roomFor(misses + 12 * count);
  const result = image + roomFor(4 * areaOf(near));
  const workspace = openKernels(result + roomFor(4 * areaOf(output)));
  const { kernels, words } = workspace;
  for (let value = 0; value < 256; value++) {
    words[value] = channelX < 0 ? 0 : Math.round((value - 128) * pass.scaleX);
    words[256 + value] = channelY < 0 ? 0 : Math.round((value - 128) * pass.scaleY);
  }
  for (let i = 0; i < count; i++) words[COLUMNS / 4 + i] = 4 * mapColumn(left + i);
  gather(job, near, words, image);
  // Off the map, pixels stay as they are.
  gather(job, output, words, result);

  for (let y = output.top; count > 0 && y < output.bottom; y++) {
    const row = Math.floor((y + 0.5 - area.originY - pass.mapY) / mapScale);
    if (row < 0 || row >= map.height) continue;
    words.set(map.data.subarray(row * map.width, (row + 1) * map.width), steering / 4);
    const first = result / 4 + (y - output.top) * widthOf(output) + left - output.left;
    const end = kernels.displaceRow(
      image,
      widthOf(near),
      heightOf(near),
      left - near.left,
      y - near.top,
      steering,
      COLUMNS,
      count,
      8 * channelX,
      8 * channelY,
      4 * first,
      misses,
    );
    for (let at = misses / 4; at < end / 4; at += 3) {
      words[first + words[at]] = sampleEdge(pass, job, left + words[at], y, words[at + 1] | 0, words[at + 2] | 0);
    }
  }
  scatter(job, output, workspace, result);
}
