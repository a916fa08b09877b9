import { Event, KeyboardEvent, SharedObject, Sound, SoundMixer, SoundTransform, type Stage } from 'clipstage';
import { mosaicTransition } from 'clipstage/director';
import { ICONS } from './art/scenery.js';
import { defineSounds } from './audio/sounds.js';
import { KEYS } from './keys.js';
import type { ArcadeOptions } from './rules/arcade.js';
import type { Mode, Result } from './rules/rules.js';
import { GameOverScreen } from './screens/game-over-screen.js';
import type { GameOptions, ScreenHost } from './screens/host.js';
import { PlayScreen } from './screens/play-screen.js';
import type { Screen } from './screens/screen.js';
import { TitleScreen } from './screens/title-screen.js';
import { Steering } from './steering.js';
import { IconButton } from './ui/buttons.js';

/** The same in every window, so that the circle on which meteors start is always just out of sight. */
const DIAGONAL = 1100;

/** A stage of the window's shape. */
export function stageSizeFor(width: number, height: number): [width: number, height: number] {
  const shape = Math.min(2.6, Math.max(0.4, width / height || 1));
  const stageHeight = DIAGONAL / Math.hypot(shape, 1);
  return [stageHeight * shape, stageHeight];
}

/** Leads from screen to screen, and keeps what outlasts them: the music and the saved data. */
export class Game implements ScreenHost {
  readonly options: Required<GameOptions>;
  readonly saved = SharedObject.getLocal('spaceship', { version: 1, defaults: { best: 0, muted: false } });
  readonly steering: Steering;
  screen: Screen;
  readonly #muteButton = new IconButton('Sound on or off', () => this.#setMuted(!SoundMixer.muted));

  constructor(
    readonly stage: Stage,
    options: GameOptions = {},
  ) {
    this.options = { touch: false, random: Math.random, ...options };
    this.steering = new Steering(stage);
    // The menus show the focus themselves.
    stage.stageFocusRect = false;
    defineSounds();
    this.#setMuted(this.saved.data.muted);
    Sound.fromLibrary('music').play(0, Infinity, new SoundTransform(0.6));

    this.screen = stage.root.addChild(new TitleScreen(this));
    stage.addChild(this.#muteButton);
    stage.addEventListener(Event.RESIZE, () => this.#layOut());
    stage.addEventListener(Event.DEACTIVATE, () => this.screen.interrupt());
    stage.addEventListener(KeyboardEvent.KEY_DOWN, ({ keyCode, repeat, ctrlKey }) => {
      if (repeat || ctrlKey) return;
      if (KEYS.mute.includes(keyCode)) this.#setMuted(!SoundMixer.muted);
      else if (this.screen.active) this.screen.keyPressed(keyCode);
    });
    this.#layOut();
    this.screen.start();
  }

  /** The best Arcade score. */
  get best(): number {
    return Number(this.saved.data.best) || 0;
  }
  set best(score: number) {
    this.saved.data.best = score;
    this.saved.flush();
  }

  showTitle(): void {
    this.#changeTo(() => new TitleScreen(this));
  }

  play(mode: Mode, options?: ArcadeOptions): void {
    this.#changeTo(() => new PlayScreen(this, mode, options));
  }

  showResult(mode: Mode, result: Result): void {
    this.#changeTo(() => new GameOverScreen(this, mode, result));
  }

  #changeTo(makeScreen: () => Screen): void {
    const old = this.screen;
    old.stop();
    this.stage.paused = false;
    const next = (this.screen = makeScreen());
    this.#layOut();
    void mosaicTransition(old, next, {
      area: 'stage',
      duration: 600,
      factor: 6,
      steps: 6,
      reducedMotion: this.stage.reducedMotion,
      onComplete: (outcome) => outcome === 'finished' && next.start(),
    });
  }

  #layOut(): void {
    this.screen.layOut();
    this.#muteButton.x = this.stage.stageWidth - 38;
    this.#muteButton.y = 38;
  }

  #setMuted(muted: boolean): void {
    this.saved.data.muted = SoundMixer.muted = muted;
    this.saved.close();
    this.#muteButton.show(muted ? ICONS.muted : ICONS.sound);
  }
}
