import { areaOf, box, boxContains, heightOf, includeBox, widthOf, type Box } from '../../geom/box.js';
import type { ShadePass } from '../pass.js';
import { planBlur } from './blur.js';
import { pair } from './fixed-point.js';
import { gather, openKernels, roomFor, scatter, type Job } from './job.js';

/** What the four weights of a bilinear sample add up to. */
const ONE = 16384;
/** The table comes first in memory: eight words of settings, then the ramp. */
const IMAGE = 1152;

/** Two bytes, a mask and then a flip, that make a share of the other layer's alpha. */
const ALPHA = 0x00ff;
const ALL_BUT_ALPHA = 0xffff;
const ALL = 0xff00;

/** The pixels that samples at an offset from `output` read. */
function sampledBox(output: Readonly<Box>, dx: number, dy: number): Box {
  const left = output.left + Math.floor(dx);
  const top = output.top + Math.floor(dy);
  return box(left, top, left + widthOf(output) + 1, top + heightOf(output) + 1);
}

function sampleWeights(dx: number, dy: number, sign: number): [upper: number, lower: number] {
  const x = dx - Math.floor(dx);
  const lower = Math.round((dy - Math.floor(dy)) * ONE);
  const row = (total: number): number => pair(sign * (total - Math.round(total * x)), sign * Math.round(total * x));
  return [row(ONE - lower), row(lower)];
}

export function shade(pass: ShadePass, job: Job): void {
  const { shape, placement } = pass;
  const { output } = job;
  // Beyond this nothing is in reach, and sums of coordinates would stop being exact.
  const [dx, dy] = [pass.dx, pass.dy].map((offset) => Math.max(-(2 ** 40), Math.min(2 ** 40, offset)));
  const bevel = shape === 'bevel';
  const behind = sampledBox(output, -dx, -dy);
  const ahead = bevel ? sampledBox(output, dx, dy) : behind;
  // One blurred plane serves both of a bevel's samples, unless they lie far apart.
  const both = includeBox({ ...behind }, ahead);
  const planes = areaOf(both) <= 2 * areaOf(behind) ? [both] : [behind, ahead];
  const plans = planes.map((plane) => planBlur(pass.blur, job.held, plane, 1));

  let size = IMAGE + roomFor(4 * Math.max(areaOf(output), ...plans.map((plan) => areaOf(plan.input))));
  const addresses = plans.map((plan) => {
    const address = size;
    size += plan.imageSize();
    return address;
  });
  const scratch = size;
  const workspace = openKernels(scratch + Math.max(...plans.map((plan) => plan.scratchSize)));
  const { kernels, words } = workspace;

  let gathered: Readonly<Box> | undefined;
  plans.forEach((plan, i) => {
    const { input } = plan;
    gathered = boxContains(output, input) ? output : input;
    gather(job, gathered, words, IMAGE);
    const corner = (input.top - gathered.top) * widthOf(gathered) + input.left - gathered.left;
    kernels.extractAlpha(IMAGE + 4 * corner, 4 * widthOf(gathered), addresses[i], widthOf(input), heightOf(input));
    plan.feed(kernels, addresses[i], scratch, 0, heightOf(input));
    plan.finish(kernels, scratch);
    plan.read(kernels, addresses[i], scratch, 0, heightOf(planes[i]));
  });
  if (gathered !== output) gather(job, output, words, IMAGE);

  const paintShare = placement === 'inner' ? ALPHA : placement === 'outer' ? ALL_BUT_ALPHA : ALL;
  const sourceShare = !pass.keepSource ? 0 : placement === 'outer' ? ALL : ALL_BUT_ALPHA;
  words.set([
    ...sampleWeights(-dx, -dy, shape === 'shadow' ? 1 : -1),
    ...sampleWeights(dx, dy, 1),
    shape === 'innerShadow' ? 255 * ONE : 0,
    bevel ? 128 : 0,
    pair(paintShare, sourceShare),
  ]);
  words.set(pass.ramp, 8);

  const rowSize = widthOf(planes[0]);
  const addressOf = (part: Box, i: number): number =>
    addresses[i] + (part.top - planes[i].top) * rowSize + part.left - planes[i].left;
  // The result trails the image by one vector, so that what spills over the end of a row harms nothing.
  const result = IMAGE - 16;
  const gain = pass.strength / (bevel ? 2 * ONE : ONE);
  const aheadAddress = bevel ? addressOf(ahead, planes.length - 1) : 0;
  kernels.shade(
    IMAGE,
    result,
    widthOf(output),
    heightOf(output),
    addressOf(behind, 0),
    aheadAddress,
    rowSize,
    0,
    gain,
    scratch,
  );
  scatter(job, output, workspace, result);
}
