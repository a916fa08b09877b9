import { GlContextSystem, GlTextureSystem, uid, type WebGLRenderer } from 'pixi.js';

/**
 * The two systems of Pixi's renderer that a stage draws by: the context and the textures. A `WebGLRenderer` would bring
 * the scene graph and five times the script. The systems read this object as their renderer, which is not a public
 * contract; so the package holds the code of the one version of Pixi that it was tested with.
 */
export class PixiCore {
  readonly gl: WebGL2RenderingContext;
  readonly canvas: HTMLCanvasElement;
  readonly context: GlContextSystem;
  readonly texture: GlTextureSystem;
  readonly uid = uid('renderer');
  readonly view: { canvas: HTMLCanvasElement };
  readonly limits = { maxTextures: 16 };
  /** Clipstage frees its textures itself. */
  readonly gc = { now: 0, addResourceHash: (): void => {} };
  readonly runners = {
    contextChange: {
      emit: (gl: WebGL2RenderingContext): void => (this.texture as unknown as HearsOfContext).contextChange(gl),
    },
  };

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.canvas = gl.canvas as HTMLCanvasElement;
    this.view = { canvas: this.canvas };
    const renderer = this as unknown as WebGLRenderer;
    this.context = new GlContextSystem(renderer);
    this.texture = new GlTextureSystem(renderer);
    this.context.init({ ...GlContextSystem.defaultOptions, context: gl });
  }

  resize(width: number, height: number): void {
    // Setting either wipes the canvas, even to the same number.
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
  }

  /** Also gives up the context. */
  destroy(): void {
    this.texture.destroy();
    this.context.destroy();
  }
}

interface HearsOfContext {
  contextChange(gl: WebGL2RenderingContext): void;
}
