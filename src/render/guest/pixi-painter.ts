import { findPixi } from '#pixi';
import type { Container, TextureSource, WebGLRenderer } from 'pixi.js';
import type { Affine } from '../../geom/affine.js';
import { warnOnce } from '../../platform/warn.js';
import type { PixiContainerLike } from '../art.js';
import { Spares } from '../spares.js';
import type { ContainerPainter } from './guest.js';
import type { PixiLibrary } from './pixi-library.js';

/** Has Pixi draw containers of its own. */
class PixiPainter implements ContainerPainter {
  readonly #pixi: PixiLibrary;
  readonly #renderer: WebGLRenderer;
  readonly #sheets: Spares<TextureSource>;
  /** Under a holder, a container's own transform and alpha count as they would in any Pixi scene. */
  readonly #holder: Container;
  /** Null from the loss of the context until Pixi has heard of the new one. */
  #framebuffer: WebGLFramebuffer | null;

  constructor(pixi: PixiLibrary, renderer: WebGLRenderer) {
    const { gl, canvas } = renderer;
    this.#pixi = pixi;
    this.#renderer = renderer;
    this.#holder = new pixi.Container();
    this.#sheets = new Spares({
      maxSide: gl.getParameter(gl.MAX_TEXTURE_SIZE) as number,
      bytesPerPixel: 4,
      mostWaste: 3,
      create: (width, height) =>
        new pixi.TextureSource({ width, height, alphaMode: 'premultiplied-alpha', autoGarbageCollect: false }),
      destroy: (sheet) => sheet.destroy(),
    });
    this.#framebuffer = gl.createFramebuffer();
    canvas.addEventListener('webglcontextlost', () => (this.#framebuffer = null));
    canvas.addEventListener('webglcontextrestored', () => (this.#framebuffer = gl.createFramebuffer()));
  }

  get bytes(): number {
    return this.#sheets.bytes;
  }

  paint(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): boolean {
    if (!(container instanceof this.#pixi.Container)) {
      warnOnce(
        `a PixiView draws nothing, because its container comes from another copy of pixi.js than Clipstage's ` +
          `(${this.#pixi.VERSION}). Keep one: \`npm ls pixi.js\` lists them, and \`npm dedupe\` or ` +
          `Vite's \`resolve.dedupe\` merges them.`,
      );
      return false;
    }
    if (!this.#framebuffer) return false;
    const { gl, texture } = this.#renderer;
    const sheet = this.#sheets.borrow(width, height);
    this.#sheets.giveBack(sheet);
    this.#render(container, matrix, sheet);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture.getGlSource(sheet).texture, 0);
    return true;
  }

  endFrame(empty: boolean): void {
    this.#sheets.endFrame(empty);
  }

  destroy(): void {
    this.#sheets.destroy();
    this.#holder.destroy();
    // The context is the stage's to give up.
    this.#renderer.context.extensions.loseContext = undefined;
    this.#renderer.destroy();
  }

  #render(container: Container, { a, b, c, d, tx, ty }: Readonly<Affine>, target: TextureSource): void {
    const renderer = this.#renderer;
    const holder = this.#holder;
    const { parent } = container;
    const index = parent?.getChildIndex(container) ?? 0;
    holder.addChild(container);
    renderer.resetState();
    // Pixi now takes this to be the colour, and would not set it.
    renderer.gl.clearColor(0, 0, 0, 0);
    try {
      const transform = new this.#pixi.Matrix(a, b, c, d, tx, ty);
      renderer.render({ container: holder, target, transform, clear: true, clearColor: [0, 0, 0, 0] });
    } finally {
      holder.removeChild(container);
      parent?.addChildAt(container, index);
      renderer.resetState();
    }
  }
}

export async function openPixiPainter(context: WebGL2RenderingContext): Promise<ContainerPainter | null> {
  const pixi = await findPixi();
  if (!pixi) return null;
  const canvas = context.canvas as HTMLCanvasElement;
  const { width, height } = canvas;
  const renderer = new pixi.WebGLRenderer();
  // Pixi's extensions would add event and accessibility listeners beside the stage's own, and they load lazily.
  await renderer.init({ canvas, context, width, height, resolution: 1, skipExtensionImports: true });
  // Pixi times its clean-ups by an endless run of animation frames, even on a stopped stage. Its own drawing will do.
  const scheduler = renderer.scheduler as unknown as { _update(): void };
  pixi.Ticker.system.remove(scheduler._update, scheduler);
  renderer.runners.prerender.add({ prerender: () => scheduler._update() });
  return new PixiPainter(pixi, renderer);
}
