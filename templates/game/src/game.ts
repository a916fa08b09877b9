import { DropShadowFilter, GlowFilter, Key, Mouse, TextFormat } from 'clipstage';
import type { MovieClip, Stage, TextField } from 'clipstage';
import { HEIGHT, PILLAR_WIDTH, WIDTH } from './art.js';

export const STAGE = { width: WIDTH, height: HEIGHT, frameRate: 60, backgroundColor: 0x0d0b1e };

// Distances are in pixels, and speeds in pixels a frame.
const GRAVITY = 0.3;
const FLAP = -6;
const SCROLL = 2.5;
const GAP = 150;
const SPACING = 260;
const FLY_RADIUS = 10;

/** Fly a firefly through the gaps. Tests pass a seeded `random`. */
export class Game {
  state: 'ready' | 'flying' | 'crashed' = 'ready';
  score = 0;
  readonly fly: MovieClip;
  /** Each sits at the middle of a gap, oldest first. */
  readonly gates: MovieClip[] = [];

  readonly #world: MovieClip;
  readonly #hills: MovieClip[];
  readonly #headline: TextField;
  readonly #hint: TextField;
  #fall = 0;

  constructor(
    readonly stage: Stage,
    readonly random = Math.random,
  ) {
    const { root } = stage;
    root.attachMovie('Sky', 'sky', 0);
    this.#hills = [root.attachMovie('FarHills', 'farHills', 1), root.attachMovie('NearHills', 'nearHills', 3)];
    this.#world = root.createEmptyMovieClip('gates', 2);
    this.fly = root.attachMovie('Firefly', 'fly', 4);
    this.#headline = this.#addText('headline', 36, 56);
    this.#hint = this.#addText('hint', 108, 18);

    root.onEnterFrame = () => this.#step();
    Key.addListener({ onKeyDown: () => Key.getCode() === Key.SPACE && this.#flap() });
    Mouse.addListener({ onMouseDown: () => this.#flap() });
    this.#reset();
  }

  #addText(name: string, y: number, size: number): TextField {
    const { root } = this.stage;
    const field = root.createTextField(name, root.getNextHighestDepth(), 0, y, WIDTH, size * 1.4);
    field.defaultTextFormat = new TextFormat({ font: '_sans', size, color: 0xffffff, bold: true, align: 'center' });
    field.selectable = false;
    field.filters = [new DropShadowFilter({ distance: 2, angle: 90, color: 0x120d33, blurX: 6, blurY: 6 })];
    return field;
  }

  #reset(): void {
    this.state = 'ready';
    this.score = this.#fall = 0;
    for (const gate of this.gates.splice(0)) gate.removeMovieClip();
    Object.assign(this.fly, { x: 160, y: HEIGHT / 2, rotation: 0, filters: [] });
    this.#headline.text = 'Firefly';
    this.#hint.text = 'Tap or press Space to fly';
  }

  #flap(): void {
    if (this.state === 'crashed') return;
    this.state = 'flying';
    this.#fall = FLAP;
    this.#headline.text = String(this.score);
    this.#hint.text = '';
  }

  #step(): void {
    if (this.state !== 'flying') return;
    const { fly, gates } = this;
    this.#fall += GRAVITY;
    fly.y = Math.max(FLY_RADIUS, fly.y + this.#fall);
    fly.rotation = this.#fall * 4;
    fly.getChild('wing').rotation = -30 - (this.#fall < 0 ? 40 * Math.abs(Math.sin(this.#fall * 2)) : 0);
    this.#hills.forEach((hills, i) => (hills.x = (hills.x - (i ? 1.2 : 0.2) * SCROLL) % WIDTH));

    if ((gates.at(-1)?.x ?? 0) <= WIDTH + PILLAR_WIDTH - SPACING) this.#addGate();
    if (gates[0].x < -PILLAR_WIDTH) gates.shift()!.removeMovieClip();
    for (const gate of gates) {
      if (gate.x > fly.x && gate.x - SCROLL <= fly.x) this.#headline.text = String(++this.score);
      gate.x -= SCROLL;
    }
    if (fly.y > HEIGHT - FLY_RADIUS || gates.some((gate) => this.#hits(gate))) this.#crash();
  }

  #addGate(): void {
    const gate = this.#world.createEmptyMovieClip('gate', this.#world.getNextHighestDepth());
    gate.x = WIDTH + PILLAR_WIDTH;
    gate.y = Math.round(140 + this.random() * 170);
    gate.attachMovie('Pillar', 'top', 0, { y: -GAP / 2, scaleY: -1 });
    gate.attachMovie('Pillar', 'bottom', 1, { y: GAP / 2 });
    this.gates.push(gate);
  }

  #hits(gate: MovieClip): boolean {
    const isBeside = Math.abs(gate.x - this.fly.x) < PILLAR_WIDTH / 2 + FLY_RADIUS;
    return isBeside && Math.abs(gate.y - this.fly.y) > GAP / 2 - FLY_RADIUS;
  }

  #crash(): void {
    this.state = 'crashed';
    this.fly.filters = [new GlowFilter({ color: 0xff2244, blurX: 20, blurY: 20, strength: 3 })];
    this.#hint.text = `Ouch! You passed ${this.score} ${this.score === 1 ? 'gate' : 'gates'}.`;
    this.stage.setTimeout(() => this.#reset(), 1500);
  }
}
