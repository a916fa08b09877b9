import { GlProgram, Shader, type Geometry, type RenderTarget, type TextureSource, type WebGLRenderer } from 'pixi.js';
import type { Box } from '../../geom/box.js';
import { bytesOf, createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import { TexturePool, type Region } from './textures.js';

export const GLSL_HEADER =
  '#version 300 es\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n';

/** Larger textures exist on some GPUs, but one would take a gigabyte. */
const MAX_TEXTURE_SIDE = 8192;

/** A linked program. Uniforms are set directly: they change with nearly every call, so Pixi's diffing would not pay. */
export class Program {
  readonly shader: Shader;
  readonly #gl: WebGL2RenderingContext;
  readonly #locations = new Map<string, WebGLUniformLocation | null>();

  constructor(gl: WebGL2RenderingContext, vertex: string, fragment: string) {
    this.#gl = gl;
    this.shader = new Shader({
      glProgram: GlProgram.from({
        vertex: GLSL_HEADER + vertex,
        fragment: GLSL_HEADER + fragment,
        preferredFragmentPrecision: 'highp',
      }),
    });
  }

  /** The program must be in use. */
  uniform(name: string): WebGLUniformLocation | null {
    let location = this.#locations.get(name);
    if (location === undefined) {
      const gl = this.#gl;
      location = gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM) as WebGLProgram, name);
      this.#locations.set(name, location);
    }
    return location;
  }

  setBox(name: string, { left, top, right, bottom }: Readonly<Box>): void {
    this.#gl.uniform4i(this.uniform(name), left, top, right, bottom);
  }
}

/** Pixi's WebGL systems, with the few things that they have no call for: sub-uploads, copies and read-backs. */
export class Device {
  readonly renderer: WebGLRenderer;
  readonly gl: WebGL2RenderingContext;
  readonly pool: TexturePool;
  readonly maxTextureSide: number;
  /** With no GPU, every sampler in a shader and every pixel touched costs processor time. */
  readonly software: boolean;
  drawCalls = 0;
  #target: TextureSource | RenderTarget | null = null;
  #clearColor: number | null | undefined;

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    const gl = (this.gl = renderer.gl as WebGL2RenderingContext);
    this.maxTextureSide = Math.min(MAX_TEXTURE_SIDE, gl.getParameter(gl.MAX_TEXTURE_SIZE) as number);
    this.pool = new TexturePool(this.maxTextureSide);
    this.software = /swiftshader|llvmpipe|softpipe|software|basic render/i.test(rendererName(gl));
    this.resetState();
  }

  /** Call before and after Pixi draws anything of its own. */
  resetState(): void {
    this.renderer.resetState();
    this.gl.disable(this.gl.DITHER);
    this.#target = null;
    this.#clearColor = undefined;
  }

  /** Null is the screen. */
  drawTo(texture: TextureSource | null): void {
    const target = texture ?? this.renderer.view.renderTarget;
    if (target === this.#target) return;
    this.#target = target;
    this.renderer.renderTarget.bind({ target, clear: false });
  }

  /** `color` is 0xRRGGBB, or null for clear. */
  clear(color: number | null): void {
    const { gl } = this;
    if (color !== this.#clearColor) {
      const rgb = (this.#clearColor = color) ?? 0;
      gl.clearColor((rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, color === null ? 0 : 1);
    }
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  use(program: Program, geometry: Geometry): void {
    this.renderer.shader.bind(program.shader, true);
    this.renderer.geometry.bind(geometry, program.shader.glProgram);
  }

  sample(program: Program, name: string, texture: TextureSource, unit: number): void {
    this.renderer.texture.bindSource(texture, unit);
    this.gl.uniform1i(program.uniform(name), unit);
  }

  drawTriangles(firstIndex: number, indexCount: number): void {
    this.renderer.geometry.draw('triangle-list', indexCount, firstIndex, 1);
    this.drawCalls++;
  }

  write(region: Region, buffer: PixelBuffer): void {
    const { gl } = this;
    this.#edit(region.texture);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      region.x,
      region.y,
      buffer.width,
      buffer.height,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      bytesOf(buffer),
    );
  }

  /** Copies from the current target, whose rows count from the bottom if it is the screen. */
  copy(
    texture: TextureSource,
    toX: number,
    toY: number,
    fromX: number,
    fromY: number,
    width: number,
    height: number,
  ): void {
    this.#edit(texture);
    this.gl.copyTexSubImage2D(this.gl.TEXTURE_2D, 0, toX, toY, fromX, fromY, width, height);
  }

  /** Reads from the current target. */
  read(x: number, y: number, width: number, height: number): PixelBuffer {
    const buffer = createBuffer(width, height);
    this.gl.readPixels(x, y, width, height, this.gl.RGBA, this.gl.UNSIGNED_BYTE, bytesOf(buffer));
    return buffer;
  }

  readRegion({ texture, x, y, width, height }: Region): PixelBuffer {
    this.drawTo(texture);
    return this.read(x, y, width, height);
  }

  /** Pixi skips a binding that it believes is there, and would then leave another unit active. */
  #edit(texture: TextureSource): void {
    this.renderer.texture.unbind(texture);
    this.renderer.texture.bindSource(texture, 0);
  }
}

function rendererName(gl: WebGL2RenderingContext): string {
  const name = String(gl.getParameter(gl.RENDERER));
  // Firefox names the device here and warns about the extension; Chromium and Safari need the extension.
  const debug = name.startsWith('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  return debug ? String(gl.getParameter(debug.UNMASKED_RENDERER_WEBGL)) : name;
}
