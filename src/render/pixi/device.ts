import type { TextureSource } from 'pixi.js';
import { heightOf, widthOf, type Box } from '../../geom/box.js';
import { bytesOf, createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import type { Spares } from '../spares.js';
import { isSoftware } from '../webgl-context.js';
import type { PixiCore } from './pixi-core.js';
import { LinkError, Program } from './program.js';
import { createSamplePool, type Samples } from './samples.js';
import { Table } from './table.js';
import { TexturePool, type Region } from './textures.js';

/** Larger textures exist on some GPUs, but one would take a gigabyte. */
const MAX_TEXTURE_SIDE = 8192;
/** WebGL 2 promises 16 texture units. Images take them from the first up. */
export const TABLE_UNIT = 15;

/** Pixi's context and textures, with the programs, targets, uploads and read-backs that Clipstage draws by. */
export class Device {
  readonly renderer: PixiCore;
  readonly gl: WebGL2RenderingContext;
  readonly pool: TexturePool;
  readonly samples: Spares<Samples>;
  readonly table: Table;
  readonly maxTextureSide: number;
  /** With no GPU, every sampler in a shader and every pixel touched costs processor time. */
  readonly software: boolean;
  drawCalls = 0;
  readonly #framebuffers = new Map<TextureSource, WebGLFramebuffer>();
  readonly #programs = new Map<string, Program | LinkError>();
  #program: Program | null = null;
  #clearColor: number | null | undefined;

  constructor(renderer: PixiCore) {
    this.renderer = renderer;
    const gl = (this.gl = renderer.gl);
    this.maxTextureSide = Math.min(MAX_TEXTURE_SIDE, gl.getParameter(gl.MAX_TEXTURE_SIZE) as number);
    this.pool = new TexturePool(this.maxTextureSide, (texture) => this.#forget(texture));
    this.samples = createSamplePool(gl, this.maxTextureSide);
    this.table = new Table(this);
    this.software = isSoftware(gl);
    this.resetState();
  }

  get bytes(): number {
    return this.pool.bytes + this.samples.bytes + this.table.bytes;
  }

  /** Call after the game's Pixi has used the context. */
  resetState(): void {
    const { gl } = this;
    this.renderer.texture.resetState();
    gl.disable(gl.DITHER);
    gl.disable(gl.STENCIL_TEST);
    gl.depthMask(true);
    this.#clearColor = undefined;
    this.#program = null;
  }

  /** The program called `key`, made from `sources` if it is new. Throws a LinkError if the driver refuses it. */
  program(key: string, sources: () => [vertex: string, fragment: string]): Program {
    let program = this.#programs.get(key);
    if (!program) {
      try {
        program = new Program(this.gl, ...sources());
      } catch (error) {
        if (!(error instanceof LinkError)) throw error;
        program = error;
      }
      this.#programs.set(key, program);
    }
    if (program instanceof LinkError) throw program;
    return program;
  }

  /** Null is the screen. */
  framebufferOf(texture: TextureSource | null): WebGLFramebuffer | null {
    if (!texture) return null;
    let framebuffer = this.#framebuffers.get(texture);
    if (!framebuffer) {
      const { gl } = this;
      this.edit(texture);
      this.#framebuffers.set(texture, (framebuffer = gl.createFramebuffer()));
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      const handle = this.renderer.texture.getGlSource(texture).texture;
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, handle, 0);
    }
    return framebuffer;
  }

  /** Clip space then spans `width` × `height` pixels from the first row and column. */
  drawTo(framebuffer: WebGLFramebuffer | null, width: number, height: number): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, framebuffer);
    this.gl.viewport(0, 0, width, height);
  }

  /** Clears the target, or the rows and columns in `part`. `color` is 0xRRGGBB, or null for clear. */
  clear(color: number | null, part: Readonly<Box> | null): void {
    const { gl } = this;
    if (color !== this.#clearColor) {
      const rgb = (this.#clearColor = color) ?? 0;
      gl.clearColor((rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, color === null ? 0 : 1);
    }
    if (part) {
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(part.left, part.top, widthOf(part), heightOf(part));
    }
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (part) gl.disable(gl.SCISSOR_TEST);
  }

  /** Averages the samples of a box into the same pixels of `to`. */
  resolve(from: Samples, to: WebGLFramebuffer | null, left: number, top: number, right: number, bottom: number): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from.framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    gl.blitFramebuffer(left, top, right, bottom, left, top, right, bottom, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  /** Also sends the table, so call it once all that the draw reads has been written, and before any `sample`. */
  use(program: Program): void {
    const table = this.table.send();
    if (program !== this.#program) this.gl.useProgram((this.#program = program).handle);
    this.sample(program, 'uTable', table, TABLE_UNIT);
  }

  sample(program: Program, name: string, texture: TextureSource, unit: number): void {
    this.renderer.texture.bindSource(texture, unit);
    this.gl.uniform1i(program.uniform(name), unit);
  }

  /** Draws two triangles for each cell. The vertex shader finds their corners in the table. */
  drawCells(count: number): void {
    this.gl.drawArrays(this.gl.TRIANGLES, 0, 6 * count);
    this.drawCalls++;
  }

  /** Copies the buffer, or an area of it, to the same pixels of the region. */
  write({ texture, x, y }: Pick<Region, 'texture' | 'x' | 'y'>, buffer: PixelBuffer, area?: Readonly<Box>): void {
    const { gl } = this;
    const left = area?.left ?? 0;
    const top = area?.top ?? 0;
    const width = area ? widthOf(area) : buffer.width;
    const height = area ? heightOf(area) : buffer.height;
    this.edit(texture);
    if (width < buffer.width) gl.pixelStorei(gl.UNPACK_ROW_LENGTH, buffer.width);
    const first = 4 * (top * buffer.width + left);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      x + left,
      y + top,
      width,
      height,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      bytesOf(buffer),
      first,
    );
    if (width < buffer.width) gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  }

  /** Copies between textures, or from the screen, whose rows count from the bottom. */
  copy(from: TextureSource | null, area: Readonly<Box>, to: TextureSource, x: number, y: number): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebufferOf(from));
    this.edit(to);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, x, y, area.left, area.top, widthOf(area), heightOf(area));
  }

  /** A null texture is the screen. */
  read({
    texture,
    x,
    y,
    width,
    height,
  }: Omit<Region, 'texture' | 'release'> & { texture: TextureSource | null }): PixelBuffer {
    const { gl } = this;
    const buffer = createBuffer(width, height);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebufferOf(texture));
    gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(buffer));
    return buffer;
  }

  /** Binds a texture to the active unit. Pixi skips a binding that it believes is there, and would leave another active. */
  edit(texture: TextureSource): void {
    this.renderer.texture.unbind(texture);
    this.renderer.texture.bindSource(texture, 0);
  }

  endFrame(empty: boolean): void {
    this.table.endFrame();
    if (empty) this.table.shrink();
    this.pool.endFrame(empty);
    this.samples.endFrame(empty);
  }

  destroy(): void {
    this.pool.destroy();
    this.samples.destroy();
    this.table.destroy();
    for (const program of this.#programs.values()) if (program instanceof Program) program.destroy();
  }

  #forget(texture: TextureSource): void {
    this.gl.deleteFramebuffer(this.#framebuffers.get(texture) ?? null);
    this.#framebuffers.delete(texture);
  }
}
