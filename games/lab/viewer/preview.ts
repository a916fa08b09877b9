import { Matrix, MovieClip, Rectangle, SoundMixer, Sprite, type BitmapData, type Stage } from 'clipstage';
import { MAPS } from '../catalog.js';
import { filterOf, type Layer } from '../setup.js';
import { holdAt, measure, type Exhibit } from './exhibits.js';

const LARGEST_FIT = 4;

/** Puts the middle of `bounds` in the middle of a box, of which it then fills `share`. */
export function fitting(bounds: Rectangle, width: number, height: number, share: number, zoom = 1): Matrix {
  const scale = zoom * Math.min(LARGEST_FIT, (share * width) / bounds.width, (share * height) / bounds.height);
  const [x, y] = [bounds.x + bounds.width / 2, bounds.y + bounds.height / 2];
  return new Matrix(scale, 0, 0, scale, width / 2 - x * scale, height / 2 - y * scale);
}

/** Plays one exhibit on a stage. It knows nothing of the page, so tests run it in Node. */
export class Preview {
  clip = new MovieClip();
  bounds = new Rectangle();
  readonly #holder = new Sprite();
  /** Stands in for the subject of the displacement maps, some of which move. */
  readonly #mapSubject = new MovieClip();
  readonly #maps = new Map<string, BitmapData>();
  #exhibit: Exhibit | null = null;
  #zoom = 1;
  #runsScripts = true;
  /** Scrubbing has cost the clip some of its scripts. */
  #scrubbed = false;

  constructor(readonly stage: Stage) {
    stage.addChild(this.#holder);
    stage.addChild(this.#mapSubject);
    stage.addEventListener('resize', () => this.#fit());
    // What has been enlarged can be dragged about.
    stage.addEventListener('mouseDown', () => this.#zoom > 1 && this.#holder.startDrag());
    stage.addEventListener('mouseUp', () => this.#holder.stopDrag());
  }

  /** Whether the clip has come to a `stop()`. */
  get isStoppedByScript(): boolean {
    return !this.stage.paused && this.clip.totalFrames > 1 && !this.clip.isPlaying;
  }

  show(exhibit: Exhibit): void {
    this.bounds = measure(exhibit.create()).bounds;
    this.#exhibit = exhibit;
    this.#renew(1);
    this.#fit();
  }

  setZoom(zoom: number): void {
    if (zoom === this.#zoom) return;
    this.#zoom = zoom;
    this.#fit();
  }

  /** Those of the exhibit's own timeline. Clips inside it always run theirs. */
  setRunsScripts(runs: boolean): void {
    if (runs === this.#runsScripts) return;
    this.#runsScripts = runs;
    this.#renew(this.clip.currentFrame);
  }

  setFilters(layers: readonly Layer[]): void {
    this.#holder.filters = layers.filter(({ enabled }) => enabled).map((layer) => filterOf(layer, this.#mapOf));
  }

  /** Holds the clips inside it too. */
  pause(): void {
    this.stage.paused = true;
  }

  play(): void {
    if (this.#scrubbed) this.#renew(this.clip.currentFrame);
    this.stage.paused = false;
    this.clip.play();
  }

  scrubTo(frame: number): void {
    this.pause();
    this.#scrubbed = true;
    holdAt(this.clip, frame);
    SoundMixer.stopAll();
  }

  /** Plays from a frame, or during a pause shows it. */
  jumpTo(frame: number): void {
    if (this.stage.paused) this.scrubTo(frame);
    else this.clip.gotoAndPlay(frame);
  }

  #renew(frame: number): void {
    const clip = this.#exhibit?.create() ?? new MovieClip();
    SoundMixer.stopAll();
    if (!this.#runsScripts) for (let i = 0; i < clip.totalFrames; i++) clip.addFrameScript(i, null);
    if (frame > 1) clip.gotoAndPlay(frame);
    this.#holder.removeChildren();
    this.clip = this.#holder.addChild(clip);
    this.#scrubbed = false;
    // A sound that begins during a pause would be heard at once.
    if (this.stage.paused) SoundMixer.stopAll();
  }

  #fit(): void {
    this.#holder.transform.matrix = fitting(
      this.bounds,
      this.stage.stageWidth,
      this.stage.stageHeight,
      0.82,
      this.#zoom,
    );
  }

  readonly #mapOf = (id: string): BitmapData => {
    if (!this.#maps.has(id)) {
      const { graphics } = this.#mapSubject;
      graphics.beginFill(0).drawRect(0, 0, this.stage.stageWidth, this.stage.stageHeight);
      this.#maps.set(id, MAPS[id].create(this.#mapSubject));
      graphics.clear();
    }
    return this.#maps.get(id)!;
  };
}
