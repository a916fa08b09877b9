import {
  BlurFilter,
  Event,
  library,
  SharedObject,
  SoundMixer,
  Sprite,
  type DisplayObject,
  type Stage,
} from 'clipstage';
import { mosaicTransition } from 'clipstage/director';
import { isPaused, pause, pin, preloadFolder, resume, type MenuChoice } from 'clipstage/game';
import { Level } from './level.js';
import { Scene } from './scene.js';
import { label, menu, panel, playMusic } from './ui.js';

/** The least that is seen of the world. A window of another shape shows more. */
export const STAGE = { width: 256, height: 208, backgroundColor: 0x1b1433, pixelArt: true };
/** The maps' names, in order. */
export const LEVELS = ['hills', 'caves', 'peak'];

export function loadAssets(): Promise<void> {
  return preloadFolder(import.meta.glob<string>('./assets/*', { eager: true, query: '?url', import: 'default' }));
}

/** Leads from screen to screen, and keeps what outlasts them. */
export class Game {
  readonly saved = SharedObject.getLocal('foxfire', { defaults: { muted: false, best: {} as Record<string, number> } });
  scene: Scene | null = null;
  readonly #root: Sprite;
  readonly #overlay = pin(new Sprite(), { x: 0.5, y: 0.5 });

  constructor(stage: Stage, firstLevel: string | null = null) {
    SoundMixer.muted = this.saved.data.muted;
    this.#root = stage.root;
    stage.addChild(this.#overlay);
    stage.addEventListener(Event.DEACTIVATE, () => this.#pause());
    if (firstLevel && LEVELS.includes(firstLevel)) this.play(firstLevel);
    else this.showTitle();
  }

  get level(): Level | null {
    return this.scene instanceof Level ? this.scene : null;
  }

  showTitle(): void {
    this.#changeTo(new Scene('title'), () => this.#showMainMenu());
  }

  play(id: string): void {
    this.#changeTo(new Level(id, { onPause: () => this.#pause(), onFinish: (level) => this.#finish(level) }));
  }

  #changeTo(scene: Scene, onArrival?: () => void): void {
    const old = this.scene;
    this.#show();
    this.scene = scene;
    pause(scene);
    playMusic(String(scene.map.properties.music));
    const onComplete = (): void => {
      resume(scene);
      if (this.scene === scene) onArrival?.();
    };
    void mosaicTransition(old, scene, { parent: this.#root, area: 'stage', duration: 500, factor: 2, onComplete });
  }

  #show(...parts: DisplayObject[]): void {
    this.#overlay.removeChildren();
    for (const part of parts) this.#overlay.addChild(part);
  }

  #showMainMenu(): void {
    const play = { label: 'Play', action: () => this.play(LEVELS[0]) };
    const choose = { label: 'Choose a trail', action: () => this.#showTrails() };
    this.#show(library.create('logo'), menu([play, choose, this.#soundSwitch], -26));
  }

  #showTrails(): void {
    const back = (): void => this.#showMainMenu();
    const trails = LEVELS.map((id) => {
      const best = this.saved.data.best[id];
      return { label: Level.titleOf(id) + (best === undefined ? '' : `  ¤${best}`), action: () => this.play(id) };
    });
    this.#show(panel('Trails', [], [...trails, { label: 'Back', action: back }], back));
  }

  get #soundSwitch(): MenuChoice {
    const action = (): void => {
      this.saved.data.muted = SoundMixer.muted = !SoundMixer.muted;
      this.saved.flush();
    };
    return { label: () => (SoundMixer.muted ? 'Sound: off' : 'Sound: on'), action };
  }

  #pause(): void {
    const { level } = this;
    if (!level || level.finished || isPaused(level)) return;
    pause(level);
    level.filters = [new BlurFilter(4, 4, 2)];
    const goOn = (): void => {
      resume(level);
      level.filters = [];
      this.#show();
    };
    const choices = [
      { label: 'Resume', action: goOn },
      { label: 'Start over', action: () => this.play(level.id) },
      this.#soundSwitch,
      { label: 'Quit', action: () => this.showTitle() },
    ];
    this.#show(panel('Paused', [], choices, goOn));
  }

  #finish({ id, state, coinsInAll }: Level): void {
    this.saved.data.best[id] = Math.max(state.coins, this.saved.data.best[id] ?? 0);
    this.saved.flush();
    const next = LEVELS[LEVELS.indexOf(id) + 1];
    const choices = [
      { label: 'Onward', action: () => (next ? this.play(next) : this.#showEnding()) },
      { label: 'Once more', action: () => this.play(id) },
    ];
    this.#show(panel('Beacon lit!', [`¤ ${state.coins} of ${coinsInAll}`, `${state.seconds} seconds`], choices));
  }

  #showEnding(): void {
    const coins = Object.values(this.saved.data.best).reduce((sum, best) => sum + best, 0);
    const words = [label('The way home is lit', -94, 2), label(`You have found ¤${coins}. Thanks for playing!`, -66)];
    const choices = [{ label: 'The end', action: () => this.showTitle() }];
    this.#changeTo(new Scene('ending'), () => this.#show(...words, menu(choices, -44)));
  }
}
