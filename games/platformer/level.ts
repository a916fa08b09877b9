import { Back, Elastic, GlowFilter, MovieClip, Sprite, type DisplayObject } from 'clipstage';
import { addMapBodies, after, ArcadeWorld, Controls, every, pin, Runner, sequence } from 'clipstage/game';
import { TileMap, TouchPad, tween, usualBindings, type Body } from 'clipstage/game';
import { effect, Scene } from './scene.js';
import { label, playSound } from './ui.js';

/** What the objects of each class are. Their boxes come from the tileset, and their paths from the map. */
const BODIES = {
  coin: { type: 'sensor' },
  spring: { type: 'sensor' },
  hazard: { type: 'sensor' },
  lantern: { type: 'sensor' },
  beacon: { type: 'sensor' },
  flyer: { type: 'sensor', group: 'enemy' },
  walker: { group: 'enemy', velocity: { x: -30 }, patrols: true },
  prickle: { group: 'hazard', velocity: { x: -20 }, patrols: true },
  lift: { type: 'platform', oneWay: true },
  crumble: { type: 'platform', oneWay: true },
} as const;

interface LevelEvents {
  onPause(): void;
  onFinish(level: Level): void;
}

/** One trail, from the fox's start to the beacon. */
export class Level extends Scene {
  readonly world = new ArcadeWorld(this.map, { gravity: 1000, tiles: this.map.tileLayer('ground') });
  readonly fox = this.map.objectLayer('actors').getChild('fox', MovieClip);
  readonly hud = this.addChild(new Sprite());
  readonly coinsInAll = this.map.getObjects('coin').length;
  readonly runner: Runner;
  finished = false;
  readonly #controls = new Controls(this, { ...usualBindings, jump: [...usualBindings.jump, 'ArrowUp', 'KeyW'] });
  readonly #score = { coins: 0, falls: 0, seconds: 0 };
  readonly #counter = this.hud.addChild(label(`¤ 0/${this.coinsInAll}`, 6, 1, 'left'));
  readonly #lookAhead = { x: 0, y: -36 };
  readonly #walkers = addMapBodies(this.world, this.map, BODIES).filter((body) => body.patrols);
  #checkpoint = { x: this.fox.x, y: this.fox.y };

  constructor(
    id: string,
    private readonly events: LevelEvents,
  ) {
    super(id);
    const { world, fox } = this;
    world.bounds = { left: 0, right: this.map.area.right };
    const body = world.add(fox, { group: 'fox', box: { x: -5, y: -18, width: 10, height: 18 }, maxSpeed: { y: 520 } });
    this.runner = new Runner(body, this.#controls, {
      speed: 120,
      jumpSpeed: 335,
      actions: { drop: 'down' },
      onJump: () => playSound('jump'),
      onLand: (speed) => this.burst('dust', speed / 60, fox),
    });
    world.onOverlap('fox', 'coin', (_, coin) => this.#collect(coin.object));
    world.onOverlap('fox', 'enemy', (_, enemy) => this.#meet(enemy));
    world.onOverlap('fox', 'hazard', () => this.#fall());
    world.onOverlap('fox', 'spring', (_, spring) => this.#spring(spring.object));
    world.onOverlap('fox', 'lantern', (_, lantern) => this.#light(lantern, 'flame'));
    world.onOverlap('fox', 'beacon', (_, beacon) => this.#finish(beacon));
    every(this, 1000, () => (this.#score.seconds += this.finished ? 0 : 1));
    this.#followFox(false);

    const touch = { stick: { left: 'left', right: 'right' }, buttons: [{ action: 'jump', icon: 'up' }] } as const;
    this.hud.addChild(new TouchPad(this.#controls, { ...touch, pause: 'pause', color: 0xf2762e }));
    const title = this.hud.addChild(pin(new Sprite(), { x: 0.5, y: 0.15 }));
    title.addChild(label(Level.titleOf(id), 0, 2));
    after(title, 2000, () => tween(title, { alpha: 0 }));
  }

  static titleOf(id: string): string {
    return String(TileMap.fromLibrary(id).properties.title);
  }

  /** The score, and what a replay checks in each frame. */
  get state(): Record<'x' | 'y' | 'coins' | 'falls' | 'seconds', number> {
    return { x: this.fox.x, y: this.fox.y, ...this.#score };
  }

  override onEnterFrame(): void {
    const { body } = this.runner;
    if (this.#controls.justPressed('pause')) this.events.onPause();
    if (body.ground?.group === 'crumble') this.#crumble(body.ground);
    if (body.velocity.x !== 0) this.#lookAhead.x = 32 * Math.sign(body.velocity.x);
    for (const { object, velocity } of this.#walkers) object.scaleX = -Math.sign(velocity.x);
  }

  #followFox(glide: boolean): void {
    this.camera.follow(this.fox, {
      deadZone: { width: 24, height: 36 },
      smoothing: 140,
      offset: this.#lookAhead,
      glide,
    });
  }

  #collect(coin: DisplayObject): void {
    this.#counter.text = `¤ ${++this.#score.coins}/${this.coinsInAll}`;
    this.burst('sparkle', 6, coin);
    coin.parent!.removeChild(coin);
    playSound('coin');
  }

  /** The fox wins unless it runs into the enemy's side, or comes from below. */
  #meet(enemy: Body): void {
    const { bounds, object } = enemy;
    if (this.fox.y > bounds.y + bounds.height * 0.7) return this.#fall();
    enemy.remove();
    this.runner.launch(this.#controls.held('jump') ? 360 : 240);
    this.burst('poof', 12, object);
    tween(object, { scaleY: 0.1, alpha: 0 }, { duration: 250, onComplete: () => object.parent!.removeChild(object) });
    playSound('stomp');
  }

  #spring(spring: DisplayObject): void {
    this.runner.launch(500);
    tween(spring, { scaleY: 1 }, { from: { scaleY: 0.4 }, ease: Elastic.easeOut, duration: 700 });
    playSound('spring');
  }

  #crumble(block: Body): void {
    const { object } = block;
    block.group = 'crumbling';
    sequence([
      () => tween(object, { tint: 0xffffff }, { from: { tint: 0x8090ff }, duration: 110, repeat: 5 }),
      () => (block.type = 'sensor'),
      () => this.burst('shards', 14, object),
      () => playSound('crumble'),
      () => tween(object, { alpha: 0 }, { duration: 80 }),
      () => tween(object, { alpha: 1 }, { delay: 1600, duration: 300 }),
      () => Object.assign(block, { type: 'platform', group: 'crumble' }),
    ]);
  }

  #light(lamp: Body, fire: string): void {
    const object = lamp.object as Sprite;
    lamp.remove();
    this.#checkpoint = { x: object.x, y: object.y };
    object.getChildAt(0).filters = [new GlowFilter(0xffb347, 0.9, 10, 10, 1.4, 2)];
    const flame = object.addChild(effect(fire));
    flame.y = -29;
    this.burst('sparkle', 24, flame);
    playSound(fire);
  }

  /** The fox tumbles through everything, and comes back at the last lantern. */
  #fall(): void {
    const { runner, fox } = this;
    Object.assign(runner.body, { type: 'sensor', group: 'fallen' });
    runner.enabled = false;
    runner.launch(260);
    fox.gotoAndPlay('hurt');
    this.#score.falls++;
    this.camera.follow(null);
    this.camera.shake(4, 250);
    playSound('hurt');
    after(this, 900, () => {
      Object.assign(runner.body, { type: 'dynamic', group: 'fox' }).teleport(this.#checkpoint.x, this.#checkpoint.y);
      runner.enabled = true;
      tween(fox, { scaleY: 1 }, { from: { scaleY: 0 }, ease: Back.easeOut, duration: 300 });
      this.#followFox(true);
    });
  }

  #finish(beacon: Body): void {
    this.finished = true;
    this.runner.enabled = this.hud.visible = false;
    this.fox.gotoAndPlay('cheer');
    this.#light(beacon, 'blaze');
    after(this, 1800, () => this.events.onFinish(this));
  }
}
