import type { Box } from '../../geom/box.js';

const HEADER = '#version 300 es\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n';

/**
 * Values that are the same at every corner reach a fragment as ordinary varyings, since `flat` ones are reported to
 * hang iPadOS 16. Interpolation may then disturb their last bits. `steady`, called on both sides, rounds those away.
 */
export const STEADY = `
vec4 steady(vec4 v) { return uintBitsToFloat(floatBitsToUint(v) + 32u & ~63u); }`;

/** The driver refused a shader. */
export class LinkError extends Error {}

/** A linked program. Uniforms are set directly: they change with nearly every call, so diffing them would not pay. */
export class Program {
  readonly handle: WebGLProgram;
  readonly #gl: WebGL2RenderingContext;
  readonly #locations = new Map<string, WebGLUniformLocation | null>();

  constructor(gl: WebGL2RenderingContext, vertex: string, fragment: string) {
    this.#gl = gl;
    const handle = (this.handle = gl.createProgram());
    const shaders = [vertex, fragment].map((source, i) => {
      const shader = gl.createShader(i ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER)!;
      gl.shaderSource(shader, HEADER + source);
      gl.compileShader(shader);
      gl.attachShader(handle, shader);
      return shader;
    });
    gl.linkProgram(handle);
    const linked = gl.getProgramParameter(handle, gl.LINK_STATUS) as boolean;
    if (linked) return;
    const log = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(handle)];
    this.destroy();
    throw new LinkError(log.join(' ').trim().split('\n')[0] || 'the driver gave no reason');
  }

  uniform(name: string): WebGLUniformLocation | null {
    let location = this.#locations.get(name);
    if (location === undefined) this.#locations.set(name, (location = this.#gl.getUniformLocation(this.handle, name)));
    return location;
  }

  destroy(): void {
    for (const shader of this.#gl.getAttachedShaders(this.handle) ?? []) this.#gl.deleteShader(shader);
    this.#gl.deleteProgram(this.handle);
  }

  setBox(name: string, { left, top, right, bottom }: Readonly<Box>): void {
    this.#gl.uniform4i(this.uniform(name), left, top, right, bottom);
  }
}
