import { Spares } from '../spares.js';

/** Flash smoothed edges by sampling too. Four is the least that WebGL 2 promises. */
const SAMPLES = 4;

/** A multisampled target, with the depths that keep a line from covering a sample twice. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly framebuffer: WebGLFramebuffer;
  readonly buffers: readonly WebGLRenderbuffer[];
}

/** Lends out targets from their bottom left. One as large as the screen serves for everything. */
export function createSamplePool(gl: WebGL2RenderingContext, maxSide: number): Spares<Samples> {
  return new Spares<Samples>({
    maxSide,
    bytesPerPixel: 8 * SAMPLES,
    mostWaste: Infinity,
    create(width, height): Samples {
      const framebuffer = gl.createFramebuffer();
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      const buffers = [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format, i) => {
        const buffer = gl.createRenderbuffer();
        gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
        gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, width, height);
        gl.framebufferRenderbuffer(
          gl.FRAMEBUFFER,
          i ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0,
          gl.RENDERBUFFER,
          buffer,
        );
        return buffer;
      });
      return { width, height, framebuffer, buffers };
    },
    destroy({ framebuffer, buffers }): void {
      gl.deleteFramebuffer(framebuffer);
      for (const buffer of buffers) gl.deleteRenderbuffer(buffer);
    },
  });
}
