// The part of the browser tests that runs in the page.
import * as api from 'clipstage';
import { CASES, expectedOf, SIDE, toByte } from './cases.js';
import { kernel } from './kernels.js';
import { STAGE, USES, wrongPixels } from './uses.js';

// The renderer falls back to the CPU without a word, so its calls to WebGL are watched.
let kernelDraws = 0;
const { drawArrays } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.drawArrays = function (this: WebGL2RenderingContext, ...args) {
  const shaders = this.getAttachedShaders(this.getParameter(this.CURRENT_PROGRAM))!;
  if (shaders.some((shader) => this.getShaderSource(shader)!.includes('vec4 evaluate('))) kernelDraws++;
  drawArrays.apply(this, args);
};

export async function failedCases() {
  const stage = await api.createStage({
    width: SIDE,
    height: SIDE,
    resolution: 1,
    renderer: 'webgl',
    autoStart: false,
  });
  const picture = stage.addChild(new api.Bitmap(new api.BitmapData(SIDE, SIDE)));
  const failed = CASES.flatMap((each) => {
    const { code, name } = each;
    const shader = typeof code === 'string' ? api.Shader.compile(code) : new api.Shader(Uint8Array.from(code));
    picture.filters = [new api.ShaderFilter(shader)];
    kernelDraws = 0;
    const drawn = stage.snapshot();
    const got = [...drawn.getPixels(drawn.rect)].filter((_, i) => i % 4);
    const worst = Math.max(...expectedOf(each).map((value, i) => Math.abs(toByte(value) - got[i])));
    return !kernelDraws ? [`${name}: ran on the CPU`] : worst <= 1 ? [] : [`${name}: off by ${worst}`];
  });
  stage.destroy();
  return failed;
}

export async function failedUses(resolution: number) {
  const stage = await api.createStage({ ...STAGE, resolution, renderer: 'webgl', autoStart: false });
  const failed = USES.flatMap((use) => {
    kernelDraws = 0;
    const wrong = wrongPixels(use, api, stage);
    for (let i = stage.numChildren - 1; i >= 0; i--) if (stage.getChildAt(i) !== stage.root) stage.removeChildAt(i);
    if (use.onGpu !== kernelDraws > 0) wrong.push(`${kernelDraws} draws with GLSL`);
    return wrong.map((fault) => `${use.name}: ${fault}`);
  });
  stage.destroy();
  return failed;
}

/** Runs a job in the background, and counts the workers' answers and the turns that the page had meanwhile. */
export async function runJob() {
  let answers = 0;
  const Native = Worker;
  window.Worker = class extends Native {
    constructor(url: string | URL) {
      super(url);
      this.addEventListener('message', () => answers++);
    }
  };
  const shader = api.Shader.compile(kernel('for (int i = 0; i < 100; i++) dst += p.x + 2.0 * p.y;', '', 'float'));
  const job = new api.ShaderJob(shader, new Float32Array(128 * 128), 128, 128);
  let turns = 0;
  const timer = setInterval(() => turns++);
  const done = new Promise<api.ShaderEvent>((resolve) => job.addEventListener(api.ShaderEvent.COMPLETE, resolve));
  job.start();
  const { vector } = await done;
  clearInterval(timer);
  const right = [...vector!].every((value, i) => value === 100 * ((i % 128) + 2 * (i >> 7) + 1.5));
  return { right, onWorkers: answers > 0, pageRan: turns > 0 };
}
