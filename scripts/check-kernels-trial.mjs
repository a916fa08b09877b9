// How check-kernels.mjs tries one kernel. It runs in Node and in the browser, and is given Clipstage as `api`.
export const WIDTH = 128;
export const HEIGHT = 96;
/** Most kernels are made for a picture of about 640×480, so the renderers draw one that large at a fifth of the detail. */
const ZOOM = 5;
const TOLERANCE = 3;
const OUTLIERS = 0.01;
export const AGREEMENT = `Pictures agree if at most ${100 * OUTLIERS}% of their pixels differ by more than ${TOLERANCE} of 255.`;

/** An opaque picture with slopes and edges, which differs for each input. */
function testPicture(api, seed) {
  const picture = new api.BitmapData(WIDTH, HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const wave = 128 + 120 * Math.sin(x / (9 + seed) + y / 13);
      const disc = Math.hypot(x - 50 - 20 * seed, y - 44) < 26 ? 235 : 20 + y;
      picture.setPixel(x, y, (((2 * x + 60 * seed) % 256) << 16) | (wave << 8) | disc);
    }
  }
  return picture;
}

/** The kernel with its default parameters, and a picture for every input. */
export function loadKernel(api, bytes, isSource) {
  const shader = isSource ? api.Shader.compile(bytes) : new api.Shader(bytes);
  for (const entry of Object.values(shader.data)) {
    if (entry instanceof api.ShaderInput) entry.input = testPicture(api, entry.index);
  }
  return shader;
}

/** Premultiplied, since a colour that is nearly transparent hardly counts. */
function bytesOf(bitmap) {
  const argb = bitmap.getPixels(bitmap.rect);
  return argb.map((_, i) => (i % 4 === 3 ? argb[i - 3] : Math.round((argb[i + 1] * argb[i - (i % 4)]) / 255)));
}

/** The result as RGBA bytes, or null if the kernel's output has too few channels to be a colour. */
export function runJob(api, shader) {
  const probe = [];
  new api.ShaderJob(shader, probe, 1, 1).start(true);
  const target = probe.length < 3 ? [] : new api.BitmapData(WIDTH, HEIGHT);
  new api.ShaderJob(shader, target, WIDTH, HEIGHT).start(true);
  return probe.length < 3 ? null : bytesOf(target);
}

/** Null if the pictures agree. */
export function disagreement(a, b) {
  let outliers = 0;
  for (let i = 0; i < a.length; i += 4) outliers += [0, 1, 2, 3].some((c) => Math.abs(a[i + c] - b[i + c]) > TOLERANCE);
  const share = outliers / (WIDTH * HEIGHT);
  return share > OUTLIERS ? `${(100 * share).toFixed(1)}% of the pixels differ` : null;
}

let stages;
/** How often WebGL has drawn with a kernel's GLSL. */
let kernelDraws = 0;
let isContextLost;

/** The renderer falls back to the CPU without a word, so its calls to WebGL are watched. */
function watchWebgl() {
  const { prototype } = globalThis.WebGL2RenderingContext;
  const { drawElements } = prototype;
  prototype.drawElements = function (...args) {
    const program = this.getParameter(this.CURRENT_PROGRAM);
    const shaders = (program && this.getAttachedShaders(program)) ?? [];
    if (shaders.some((shader) => this.getShaderSource(shader)?.includes('vec4 evaluate('))) kernelDraws++;
    isContextLost = () => this.isContextLost();
    drawElements.apply(this, args);
  };
}

/** Draws the kernel as a filter with each renderer. */
export async function drawKernel(api, shader) {
  if (!stages) watchWebgl();
  const options = {
    width: WIDTH * ZOOM,
    height: HEIGHT * ZOOM,
    resolution: 1 / ZOOM,
    backgroundColor: 0x808080,
    autoStart: false,
  };
  stages ??= await Promise.all(['webgl', 'cpu'].map((renderer) => api.createStage({ ...options, renderer })));
  kernelDraws = 0;
  const [gpu, cpu] = stages.map((stage) => {
    const picture = stage.addChild(new api.Bitmap(testPicture(api, 0)));
    picture.scaleX = picture.scaleY = ZOOM;
    try {
      picture.filters = [new api.ShaderFilter(shader)];
      return bytesOf(stage.snapshot());
    } finally {
      stage.removeChild(picture);
    }
  });
  return { usedGlsl: kernelDraws > 0, lostContext: isContextLost(), disagreement: disagreement(gpu, cpu) };
}
