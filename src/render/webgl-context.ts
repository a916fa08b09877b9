/** A context on a new canvas. Throws if the browser has no WebGL 2. */
export function openContext(): WebGL2RenderingContext {
  // Alpha, because pixels can be copied only between like formats. Edges are smoothed on targets of our own.
  const options = { alpha: true, antialias: false, depth: false, stencil: true };
  const gl = document.createElement('canvas').getContext('webgl2', options) as WebGL2RenderingContext | null;
  if (!gl) throw new Error('This browser offers no WebGL 2');
  return gl;
}

/** A browser keeps only so many contexts, and waits long before it collects one. */
export function closeContext(gl: WebGL2RenderingContext): void {
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}

export function isSoftware(gl: WebGL2RenderingContext): boolean {
  const name = String(gl.getParameter(gl.RENDERER));
  // Firefox names the device here and warns about the extension; Chromium and Safari need the extension.
  const debug = name.startsWith('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  const unmasked = debug ? String(gl.getParameter(debug.UNMASKED_RENDERER_WEBGL)) : name;
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(unmasked);
}
