import type { Affine } from '../../geom/affine.js';
import { bytesOf, createBuffer } from '../../pixels/buffer.js';
import { warnOnce } from '../../platform/warn.js';
import type { PixiContainerLike } from '../art.js';
import type { CanvasHelpers } from '../canvas/canvas-backend.js';

export interface ContainerPainter {
  readonly bytes: number;
  /** Leaves the picture in the first rows and columns of the read framebuffer. False if it drew nothing. */
  paint(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): boolean;
  endFrame(empty: boolean): void;
  destroy(): void;
}

/** Gives null if there is no Pixi to paint with. */
type OpenPainter = (gl: WebGL2RenderingContext) => Promise<ContainerPainter | null>;

/**
 * Milliseconds for which a stage waits for Pixi. Where `eval` is forbidden Pixi needs a lazy chunk, and that may itself
 * be waiting for the script that awaits the stage.
 */
const LONGEST_WAIT = 2000;

let openPainter: OpenPainter | null = null;

/** `PixiView` calls this as it loads. Nothing else leads to the game's Pixi, so a bundle without one holds neither. */
export function offerPainter(open: OpenPainter): void {
  openPainter = open;
}

/** The game's own Pixi, as a guest on a stage's WebGL context, where it draws the containers of `PixiView`s. */
export class Guest implements ContainerPainter {
  readonly #gl: WebGL2RenderingContext;
  #painter: ContainerPainter | null = null;
  #state: 'idle' | 'started' | 'absent' | 'destroyed' = 'idle';

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  get bytes(): number {
    return this.#painter?.bytes ?? 0;
  }

  /** Starts Pixi, if `PixiView` has loaded by now. */
  open(): Promise<void> {
    return new Promise((resolve) => {
      if (!openPainter) return resolve();
      const timer = setTimeout(resolve, LONGEST_WAIT);
      void this.#start(openPainter).finally(() => (clearTimeout(timer), resolve()));
    });
  }

  paint(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): boolean {
    if (this.#painter) return this.#painter.paint(container, matrix, width, height);
    // A `PixiView` from a script that loaded after the stage shows from the next frame.
    if (this.#state === 'idle') void this.open();
    else if (this.#state === 'absent')
      warnOnce("a PixiView draws nothing, because Clipstage cannot find Pixi. Name 'pixi.js' in an import map.");
    return false;
  }

  endFrame(empty: boolean): void {
    this.#painter?.endFrame(empty);
  }

  destroy(): void {
    this.#state = 'destroyed';
    this.#painter?.destroy();
    this.#painter = null;
  }

  /** Lets the CPU renderer show containers, by reading each back. */
  canvasHelpers(): Required<CanvasHelpers> {
    const gl = this.#gl;
    return {
      paintPixi: (container, matrix, width, height) => {
        const buffer = createBuffer(width, height);
        if (this.paint(container, matrix, width, height))
          gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(buffer));
        return buffer;
      },
      endFrame: (empty) => this.endFrame(empty),
    };
  }

  async #start(open: OpenPainter): Promise<void> {
    this.#state = 'started';
    try {
      const painter = await open(this.#gl);
      if (this.#state !== 'started') painter?.destroy();
      else if (painter) this.#painter = painter;
      else this.#state = 'absent';
    } catch (error) {
      warnOnce(`a PixiView draws nothing, because Pixi could not start (${String(error)})`);
    }
  }
}
