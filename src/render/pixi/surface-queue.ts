import { box, frameOf, hasArea, intersectBoxes, moveBox, type Box } from '../../geom/box.js';
import type { PassStep } from '../backend.js';
import { ItemList, type Item } from '../item.js';
import { Quad } from '../quad.js';
import type { Device } from './device.js';
import { MeshFigure } from './figures/mesh.js';
import { tooHeavyForShaders } from './passes/pass-cost.js';
import type { PassDrawer } from './passes/pass-drawer.js';
import { isPlain, planCopy, planPass, type PassDraw, type PlainPass } from './passes/pass-plan.js';
import type { Region } from './textures.js';

/** Jobs are run once they would fill a sheet of this many pixels a side, which any WebGL 2 allows. */
const SHEET_SIDE = { software: 1024, hardware: 2048 };

interface Job {
  readonly items: readonly Item[];
  readonly window: Readonly<Box>;
  readonly steps: readonly PassStep[];
  readonly target: Region;
  /** Its cell's place on the sheet. */
  x: number;
  y: number;
}

/** Draws items on a clear, borrowed texture. */
type Flatten = (list: ItemList, window: Readonly<Box>) => Region;

const powerOfTwoFrom = (size: number): number => 2 ** Math.ceil(Math.log2(size));

/** Takes as many jobs from the front as fit a sheet, and gives each a cell, in shelves. Returns them and the sheet. */
function layOut(jobs: Job[], side: number): [Job[], Box] {
  const pixels = jobs.reduce((sum, { target }) => sum + target.width * target.height, 0);
  const widest = jobs.reduce((most, { target }) => Math.max(most, target.width), 0);
  const width = Math.min(side, powerOfTwoFrom(Math.max(widest, Math.sqrt(pixels))));
  let [x, y, bottom, count] = [0, 0, 0, 0];
  for (const job of jobs) {
    if (x + job.target.width > width) {
      x = 0;
      y = bottom;
    }
    if (y + job.target.height > side) break;
    job.x = x;
    job.y = y;
    x += job.target.width;
    bottom = Math.max(bottom, y + job.target.height);
    count++;
  }
  return [jobs.splice(0, count), box(0, 0, width, bottom)];
}

function moveToCell(item: Item, { window, x, y }: Job): Item {
  const dx = x - window.left;
  const dy = y - window.top;
  item.limitTo(moveBox(intersectBoxes(item, window), dx, dy));
  if (item instanceof Quad) {
    item.tx -= item.a * dx + item.c * dy;
    item.ty -= item.b * dx + item.d * dy;
  } else if (item instanceof MeshFigure) {
    item.shiftX = dx;
    item.shiftY = dy;
  }
  return item;
}

/** A stand-in for a job's cell on one of the three sheets, or with the index 3 for its target. */
interface Slot extends Region {
  readonly index: number;
}

const plans = /* @__PURE__ */ new WeakMap<readonly PassStep[], readonly PassDraw[]>();

/** A job's draws, between slots. The first sheet holds the flattened jobs, and the three take turns as the source. */
function planOf({ steps, target }: Job): readonly PassDraw[] {
  // Steps are shared only by images of one size, unless there are none.
  let plan = steps.length > 0 ? plans.get(steps) : undefined;
  if (plan) return plan;
  const slot = (index: number): Slot => ({ ...target, index });
  const cell = (index: number): Slot => slot(index % 3);
  if (steps.length === 0) return [planCopy(cell(0), slot(3), { input: frameOf(target), output: frameOf(target) })];
  plan = steps.flatMap(({ pass, area }, i) =>
    planPass(pass as PlainPass, area, cell(i), i === steps.length - 1 ? slot(3) : cell(i + 1), (n) => cell(i + 2 - n)),
  );
  plans.set(steps, plan);
  return plan;
}

/** Adds a job's draws to `stages`, each to the stage of its number. */
function addDraws(job: Job, sheet: (index: number) => Region, stages: PassDraw[][]): void {
  const { x, y, target } = job;
  const { width, height, release } = target;
  const regions: (Region | null)[] = [null, null, null, target];
  const regionOf = (slot: Region): Region => {
    const { index } = slot as Slot;
    return (regions[index] ??= { texture: sheet(index).texture, x, y, width, height, release });
  };
  const plan = planOf(job);
  for (let i = 0; i < plan.length; i++) {
    const { body, source, input, target, output, partial, terms, blurred, ramp } = plan[i];
    (stages[i] ??= []).push({
      body,
      source: regionOf(source),
      input,
      target: regionOf(target),
      output,
      partial,
      terms,
      blurred: blurred && regionOf(blurred),
      ramp,
    });
  }
}

/**
 * Makes small surfaces many at a time. They wait until something needs them, and are then laid side by side on one
 * sheet, so that each step of their filters is one call for all.
 */
export class SurfaceQueue {
  readonly #device: Device;
  readonly #drawer: PassDrawer;
  readonly #flatten: Flatten;
  readonly #side: number;
  /** A job comes in the round after the last that it reads. */
  #rounds: Job[][] = [];
  /** The images that jobs will write, with their rounds, and the images and meshes that they only read, with −1. */
  readonly #inUse = new Map<object, number>();
  #toRelease: Region[] = [];
  #pixels = 0;

  constructor(device: Device, drawer: PassDrawer, flatten: Flatten) {
    this.#device = device;
    this.#drawer = drawer;
    this.#flatten = flatten;
    this.#side = SHEET_SIDE[device.software ? 'software' : 'hardware'];
  }

  takes({ items, kept }: ItemList, steps: readonly PassStep[], pixels: number): boolean {
    return (
      !kept &&
      items.every(({ blend, coverage }) => (blend === 'normal' || blend === 'layer') && !coverage) &&
      steps.every(({ pass }) => isPlain(pass) && !tooHeavyForShaders(pass, pixels, this.#device.software))
    );
  }

  add(list: ItemList, window: Readonly<Box>, steps: readonly PassStep[], target: Region): void {
    if (this.#pixels + target.width * target.height > this.#side ** 2) this.flush();
    this.#pixels += target.width * target.height;
    const items = list.items.filter((item) => hasArea(item));
    let round = 0;
    for (const item of items) {
      const { image } = item;
      if (item instanceof MeshFigure) this.#inUse.set(item.mesh, -1);
      if (!image) continue;
      const written = this.#inUse.get(image) ?? -1;
      this.#inUse.set(image, written);
      round = Math.max(round, written + 1);
    }
    this.#inUse.set(target, round);
    (this.#rounds[round] ??= []).push({ items, window, steps, target, x: 0, y: 0 });
  }

  /** Call before an image or a mesh is read or written in any other way. */
  finishWith(thing: object | null | undefined): void {
    if (thing && this.#inUse.has(thing)) this.flush();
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
    for (const jobs of rounds) {
      jobs.sort((a, b) => b.target.height - a.target.height);
      while (jobs.length > 0) this.#run(...layOut(jobs, this.#side));
    }
    for (const region of toRelease) region.release();
  }

  #run(jobs: Job[], whole: Box): void {
    const list = new ItemList();
    for (const job of jobs) for (const item of job.items) list.items.push(moveToCell(item, job));
    const sheets = [this.#flatten(list, whole)];
    const sheet = (index: number): Region => (sheets[index] ??= this.#device.pool.borrow(whole.right, whole.bottom));
    const stages: PassDraw[][] = [];
    for (const job of jobs) addDraws(job, sheet, stages);
    for (const draws of stages) this.#drawer.drawAll(draws);
    sheets.forEach((region) => region.release());
  }
}
