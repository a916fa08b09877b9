import { box, frameOf, hasArea, intersectBoxes, moveBox, type Box } from '../../geom/box.js';
import type { Image, PassStep } from '../backend.js';
import { Quad } from '../quad.js';
import type { Device } from './device.js';
import { tooHeavyForShaders } from './pass-cost.js';
import type { PassDrawer } from './pass-drawer.js';
import { isPlain, planCopy, planPass, type PassDraw, type PlainPass } from './pass-plan.js';
import type { Region } from './textures.js';

/** No more pixels than this wait. With images of an atlas's sizes, a sheet then stays under 2048 rows, as WebGL asks. */
const MOST_PIXELS = 2 ** 19;
const WIDEST_SHEET = 1024;

interface Job {
  /** Copies, since the compositor is done with its own before the job runs. */
  readonly quads: readonly Quad[];
  readonly window: Readonly<Box>;
  readonly steps: readonly PassStep[];
  readonly target: Region;
  /** Its cell's place on the sheet. */
  x: number;
  y: number;
}

/** Draws quads on a clear, borrowed texture. */
type Flatten = (quads: readonly Quad[], window: Readonly<Box>) => Region;

const powerOfTwoFrom = (size: number): number => 2 ** Math.ceil(Math.log2(size));

/** Gives each job a cell, in shelves. The sheet's sides are powers of two, so that the next frame can reuse it. */
function layOut(jobs: Job[]): Box {
  jobs.sort((a, b) => b.target.height - a.target.height);
  const pixels = jobs.reduce((sum, { target }) => sum + target.width * target.height, 0);
  const widest = jobs.reduce((most, { target }) => Math.max(most, target.width), 0);
  const width = Math.min(WIDEST_SHEET, powerOfTwoFrom(Math.max(widest, Math.sqrt(pixels))));
  let [x, y, bottom] = [0, 0, 0];
  for (const job of jobs) {
    if (x + job.target.width > width) [x, y] = [0, bottom];
    job.x = x;
    job.y = y;
    x += job.target.width;
    bottom = Math.max(bottom, y + job.target.height);
  }
  return box(0, 0, width, powerOfTwoFrom(bottom));
}

function moveToCell(quad: Quad, { window, x, y }: Job): Quad {
  const dx = x - window.left;
  const dy = y - window.top;
  quad.tx -= quad.a * dx + quad.c * dy;
  quad.ty -= quad.b * dx + quad.d * dy;
  return Object.assign(quad, moveBox(intersectBoxes(quad, window), dx, dy));
}

/** `sheet` gives three textures, of which the first holds the flattened jobs. They take turns as the source. */
function planJob({ steps, target, x, y }: Job, sheet: (index: number) => Region): PassDraw[] {
  const cell = (index: number): Region => ({ ...target, texture: sheet(index % 3).texture, x, y });
  if (steps.length === 0) return [planCopy(cell(0), target, { input: frameOf(target), output: frameOf(target) })];
  return steps.flatMap(({ pass, area }, i) =>
    planPass(pass as PlainPass, area, cell(i), i === steps.length - 1 ? target : cell(i + 1), (n) => cell(i + 2 - n)),
  );
}

/**
 * Makes small surfaces many at a time. They wait until something needs them, and are then laid side by side on one
 * sheet, so that each step of their filters is one call for all.
 */
export class SurfaceQueue {
  readonly #device: Device;
  readonly #drawer: PassDrawer;
  readonly #flatten: Flatten;
  /** A job comes in the round after the last that it reads. */
  #rounds: Job[][] = [];
  /** The images that jobs will write, with their rounds, and those that they only read, with −1. */
  readonly #inUse = new Map<Image, number>();
  #toRelease: Region[] = [];
  #pixels = 0;

  constructor(device: Device, drawer: PassDrawer, flatten: Flatten) {
    this.#device = device;
    this.#drawer = drawer;
    this.#flatten = flatten;
  }

  takes(quads: readonly Quad[], steps: readonly PassStep[], pixels: number): boolean {
    return (
      quads.every(({ blend, coverage }) => (blend === 'normal' || blend === 'layer') && !coverage) &&
      steps.every(({ pass }) => isPlain(pass) && !tooHeavyForShaders(pass, pixels, this.#device.software))
    );
  }

  add(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[], target: Region): void {
    if (this.#pixels + target.width * target.height > MOST_PIXELS) this.flush();
    this.#pixels += target.width * target.height;
    const copies = quads.filter((quad) => quad.image && hasArea(quad)).map((quad) => Object.assign(new Quad(), quad));
    let round = 0;
    for (const { image } of copies) {
      const written = this.#inUse.get(image!) ?? -1;
      this.#inUse.set(image!, written);
      round = Math.max(round, written + 1);
    }
    this.#inUse.set(target, round);
    (this.#rounds[round] ??= []).push({ quads: copies, window, steps, target, x: 0, y: 0 });
  }

  /** Call before `image` is read or written in any other way. */
  finishWith(image: Image | null | undefined): void {
    if (image && this.#inUse.has(image)) this.flush();
  }

  /** Releases a region, as soon as no job needs it. */
  release(region: Region): void {
    if (this.#inUse.has(region)) this.#toRelease.push(region);
    else region.release();
  }

  flush(): void {
    if (this.#pixels === 0) return;
    const [rounds, toRelease] = [this.#rounds, this.#toRelease];
    this.#rounds = [];
    this.#toRelease = [];
    this.#inUse.clear();
    this.#pixels = 0;
    for (const jobs of rounds) this.#run(jobs);
    for (const region of toRelease) region.release();
  }

  #run(jobs: Job[]): void {
    const whole = layOut(jobs);
    const quads = jobs.flatMap((job) => job.quads.map((quad) => moveToCell(quad, job)));
    const sheets = [this.#flatten(quads, whole)];
    const sheet = (index: number): Region => (sheets[index] ??= this.#device.pool.borrow(whole.right, whole.bottom));
    const stages: PassDraw[][] = [];
    for (const job of jobs) planJob(job, sheet).forEach((draw, i) => (stages[i] ??= []).push(draw));
    for (const draws of stages) this.#drawer.drawAll(draws);
    sheets.forEach((region) => region.release());
  }
}
