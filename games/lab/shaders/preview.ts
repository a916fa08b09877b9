import { ShaderFilter, ShaderInput, Shape, type BitmapData, type Shader, type Stage } from 'clipstage';
import { drawBadge, landscape, ornaments, toBitmap } from './art.js';

export type Use = 'filter' | 'blend' | 'fill';

let pictures: BitmapData[] | undefined;

export function inputsOf(shader: Shader): ShaderInput[] {
  return Object.values(shader.data).filter((entry) => entry instanceof ShaderInput);
}

/** Gives the landscape to a kernel's first input, and the ornaments to its second. */
export function supplyInputs(shader: Shader): Shader {
  pictures ??= [landscape(), ornaments()].map(toBitmap);
  for (const input of inputsOf(shader)) input.input = pictures[input.index % 2];
  return shader;
}

/** Shows a shader in one of its uses. */
export class Preview {
  readonly #picture = landscape();
  readonly #front = ornaments();
  readonly #badge = new Shape();

  constructor(readonly stage: Stage) {
    for (const layer of [this.#picture, this.#front, this.#badge]) stage.addChild(layer);
  }

  /** Throws if the shader does not suit the use. */
  show(shader: Shader, use: Use): void {
    if (use === 'filter') this.#picture.filters = [new ShaderFilter(shader)];
    else if (use === 'blend') this.#front.blendShader = shader;
    else drawBadge(this.#badge.graphics.clear().beginShaderFill(shader));

    if (use !== 'filter') this.#picture.filters = [];
    this.#picture.visible = use !== 'fill';
    this.#front.visible = use === 'blend';
    this.#badge.visible = use === 'fill';
  }
}
