// Counted at the context, so that no contender's own figure is taken on trust.
export const counts = { drawCalls: 0, uploaded: 0, texturesMade: 0, drawing: true };

const bytesPerPixel = (context, type) => (type === context.FLOAT ? 16 : 4);
const sizeOf = (data, offset = 0, length = 0) =>
  length ? length * data.BYTES_PER_ELEMENT : (data?.byteLength ?? 0) - offset * (data?.BYTES_PER_ELEMENT ?? 0);

for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  // Clearing and resolving are drawing too, and software WebGL would spend the processor on them.
  const calls = ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'];
  for (const name of [...calls, 'clear', 'blitFramebuffer', 'invalidateFramebuffer']) {
    const draw = prototype[name];
    const amount = calls.includes(name) ? 1 : 0;
    if (!draw) continue;
    prototype[name] = function (a, b, c, d, e, f, g, h, i, j) {
      counts.drawCalls += amount;
      if (counts.drawing) draw.call(this, a, b, c, d, e, f, g, h, i, j);
    };
  }
}

/** Also counts bytes sent and textures made. That allocates, so it is asked for only where it is wanted. */
export function countUploads() {
  const { prototype } = WebGL2RenderingContext;
  const count = (name, field, amount) => {
    const call = prototype[name];
    prototype[name] = function (...args) {
      counts[field] += amount(args, this);
      return call.apply(this, args);
    };
  };
  const ofSource = (source) => 4 * source.width * source.height;
  count('bufferData', 'uploaded', ([, data, , offset, length]) => sizeOf(data, offset, length));
  count('bufferSubData', 'uploaded', ([, , data, offset, length]) => sizeOf(data, offset, length));
  count('texImage2D', 'uploaded', (args, context) =>
    args.length < 9 ? ofSource(args[5]) : args[8] ? args[3] * args[4] * bytesPerPixel(context, args[7]) : 0,
  );
  count('texSubImage2D', 'uploaded', (args, context) =>
    args.length < 9 ? ofSource(args[6]) : args[4] * args[5] * bytesPerPixel(context, args[7]),
  );
  count('createTexture', 'texturesMade', () => 1);
}
