// The uses of a shader on a stage, with their pictures worked out in TypeScript. They run in Node and in the browser.
import type * as Clipstage from 'clipstage';
import { kernel } from './kernels.js';

type Api = typeof Clipstage;
type Color = readonly number[];

export const SIZE = 24;
/** The stage's colour, and that of the square from 8 to 16 that most scenes hold. */
const BACK = [0, 0, 102];
const FRONT = [204, 51, 0];

export interface Use {
  readonly name: string;
  build(api: Api, stage: Clipstage.Stage): void;
  /** The colour at a point of the stage. */
  expected(x: number, y: number): Color;
  /** Whether the WebGL renderer runs it as GLSL. */
  readonly onGpu: boolean;
}

const within = (x: number, y: number, left = 8, top = 8, right = 16, bottom = 16) =>
  x > left && x < right && y > top && y < bottom;
const over = (color: Color, alpha: number, below: Color = BACK) =>
  color.map((c, i) => c * alpha + below[i] * (1 - alpha));

function square(api: Api, stage: Clipstage.Stage, alpha = 1) {
  const shape = stage.addChild(new api.Shape());
  shape.graphics.beginFill(0xcc3300, alpha).drawRect(0, 0, 8, 8);
  shape.x = shape.y = 8;
  return shape;
}

function filter(api: Api, body: string, members = '') {
  return new api.ShaderFilter(api.Shader.compile(kernel(body, `input image4 src; ${members}`)));
}

export const USES: readonly Use[] = [
  {
    name: "a filter counts from the object's corner",
    onGpu: true,
    build: (api, stage) =>
      void (square(api, stage).filters = [filter(api, 'dst = pixel4(p / 8.0, sampleNearest(src, p).r, 1);')]),
    expected: (x, y) => (within(x, y) ? [((x - 8) / 8) * 255, ((y - 8) / 8) * 255, 204] : BACK),
  },
  {
    name: 'extensions make room, and outside the object there is nothing',
    onGpu: true,
    build(api, stage) {
      const shift = filter(
        api,
        'dst = sampleLinear(src, p + float2(3, -2)); dst += (1.0 - dst.a) * pixel4(0, 1, 0, 1);',
      );
      Object.assign(shift, { leftExtension: 4, topExtension: 1, rightExtension: 2, bottomExtension: 3 });
      square(api, stage).filters = [shift];
    },
    expected: (x, y) => (within(x, y, 5, 10, 13, 18) ? FRONT : within(x, y, 4, 7, 18, 19) ? [0, 255, 0] : BACK),
  },
  {
    name: 'colours are premultiplied',
    onGpu: true,
    build: (api, stage) =>
      void (square(api, stage, 0.4).filters = [filter(api, 'dst = sampleNearest(src, p); dst.rgb = dst.a - dst.rgb;')]),
    expected: (x, y) => (within(x, y) ? over([51, 204, 255], 0.4) : BACK),
  },
  {
    name: 'a filter works in a stack',
    onGpu: true,
    build(api, stage) {
      const shadow = new api.DropShadowFilter(4, 0, 0x00ff00, 1, 0, 0);
      const halveRed = new api.ColorMatrixFilter([0.5, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0]);
      square(api, stage).filters = [shadow, filter(api, 'dst = sampleNearest(src, p).grba;'), halveRed];
    },
    expected: (x, y) => (within(x, y) ? [25.5, 204, 0] : within(x, y, 16, 8, 20, 16) ? [127.5, 0, 0] : BACK),
  },
  {
    name: 'parameters are read when filters is assigned',
    onGpu: true,
    build(api, stage) {
      const tint = filter(api, 'dst = pixel4(k, 0, 0, 1);', 'parameter float k;');
      const [first, second] = [square(api, stage), Object.assign(square(api, stage), { x: 16 })];
      first.filters = second.filters = [tint];
      stage.render();
      tint.shader.data.k.value = [0.2];
      second.filters = [tint];
      tint.shader.data.k.value = [1];
    },
    expected: (x, y) => (within(x, y) ? [0, 0, 0] : within(x, y, 16, 8, 24, 16) ? [51, 0, 0] : BACK),
  },
  {
    name: 'a second input is a bitmap, and stays live',
    onGpu: true,
    build(api, stage) {
      const add = filter(
        api,
        'dst = sampleNearest(src, p) + sampleNearest(other, p);',
        'input image4 unused; input image4 other;',
      );
      const other = (add.shader.data.other.input = new api.BitmapData(3, 5, false, 0));
      square(api, stage).filters = [add];
      stage.render();
      other.fillRect(other.rect, 0x000080);
    },
    expected: (x, y) => (within(x, y, 8, 8, 11, 13) ? [204, 51, 128] : within(x, y) ? FRONT : BACK),
  },
  {
    name: 'a second input is numbers',
    onGpu: false,
    build(api, stage) {
      const scale = filter(
        api,
        'dst = sampleNearest(src, p); dst.rgb *= sampleNearest(gain, p / 4.0);',
        'input image1 gain;',
      );
      Object.assign(scale.shader.data.gain, { input: [0, 1, 1, 0], width: 2, height: 2 });
      square(api, stage).filters = [scale];
    },
    expected: (x, y) => (!within(x, y) ? BACK : x < 12 === y < 12 ? [0, 0, 0] : FRONT),
  },
  {
    name: 'a blend takes the backdrop and then the object',
    onGpu: true,
    build(api, stage) {
      const body = 'dst = pixel4(sampleNearest(back, p).b, sampleNearest(front, p).r, p.x / 8.0, 1);';
      square(api, stage).blendShader = api.Shader.compile(kernel(body, 'input image4 back; input image4 front;'));
    },
    expected: (x, y) => (within(x, y) ? [102, 204, ((x - 8) / 8) * 255] : BACK),
  },
  {
    name: 'a fill follows its matrix',
    onGpu: false,
    build(api, stage) {
      const shader = api.Shader.compile(kernel('dst = pixel4(p / 32.0, 0, 1) * 0.8;'));
      const shape = Object.assign(stage.addChild(new api.Shape()), { x: 8, y: 8 });
      shape.graphics.beginShaderFill(shader, new api.Matrix(0, 0.5, -1, 0, 10, 0)).drawRect(0, 0, 8, 8);
    },
    expected: (x, y) => (within(x, y) ? over([((2 * (y - 8)) / 32) * 255, ((18 - x) / 32) * 255, 0], 0.8) : BACK),
  },
];

export const STAGE = { width: SIZE, height: SIZE, backgroundColor: 0x000066 };

/** The first few pixels of the stage that are more than 2 from what is expected. */
export function wrongPixels(use: Use, api: Api, stage: Clipstage.Stage): string[] {
  use.build(api, stage);
  const picture = stage.snapshot();
  const resolution = picture.width / SIZE;
  const wrong = [];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const got = [16, 8, 0].map((shift) => (picture.getPixel(x, y) >> shift) & 255);
      const expected = use.expected((x + 0.5) / resolution, (y + 0.5) / resolution);
      if (got.some((value, i) => Math.abs(value - expected[i]) > 2)) wrong.push(`${x},${y}: ${got} for ${expected}`);
    }
  }
  return wrong.slice(0, 5);
}
