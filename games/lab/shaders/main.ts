import { createStage, Shader, ShaderSourceError } from 'clipstage';
import { HEIGHT, WIDTH } from './art.js';
import { buildControls, keepValues, parametersOf } from './controls.js';
import { byId, make } from '../../shared/dom.js';
import { watchForFiles } from '../../shared/own-files.js';
import { Editor } from './editor.js';
import { EXAMPLES, type Example } from './examples.js';
import { readKernel, save } from './files.js';
import { buildGallery } from './gallery.js';
import { inputsOf, Preview, supplyInputs, type Use } from './preview.js';

const SNIPPETS: Record<Use, string> = {
  filter: 'filters = [new ShaderFilter(s)]',
  blend: 'blendShader = s',
  fill: 'graphics.beginShaderFill(s)',
};
const TYPING_PAUSE_MS = 250;

const view = byId('view');
const stage = await createStage({
  parent: view,
  width: WIDTH,
  height: HEIGHT,
  backgroundColor: 0x352f5e,
  scaleMode: 'exactFit',
  renderer: new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto',
});
const preview = new Preview(stage);
const editor = new Editor(byId('editor'), edited);
const markChosen = buildGallery(byId('gallery'), choose);
/** What the user has made of each example, so that looking at another loses nothing. */
const drafts = new Map<Example, string>();

let shader: Shader;
let example: Example | null = null;
let use: Use = 'filter';
let pendingCompile = 0;
let pendingDraw = 0;

function notify(...message: (string | Node)[]): void {
  byId('notice').replaceChildren(...message);
  byId('notice').hidden = message.length === 0;
}

function press(group: string, value: string): void {
  for (const button of byId(group).querySelectorAll('button')) button.ariaPressed = String(button.value === value);
}

function draw(): void {
  cancelAnimationFrame(pendingDraw);
  press('uses', use);
  byId('snippet').textContent = SNIPPETS[use];
  try {
    preview.show(shader, use);
    notify();
  } catch (error) {
    const blend = EXAMPLES.find((each) => each.use === 'blend')!;
    const offer = make('button', { onclick: () => choose(blend) }, `Try ${blend.title}`);
    notify((error as Error).message, use === 'blend' ? offer : '');
  }
}

function drawSoon(): void {
  cancelAnimationFrame(pendingDraw);
  pendingDraw = requestAnimationFrame(draw);
}

/** The values of the kernel's centre, which can be dragged in the picture. */
function center(): (number | boolean)[] | undefined {
  const isCenter = (name: string, most: unknown): boolean =>
    /^cent(er|re)$/i.test(name) && Array.isArray(most) && most[0] > 50;
  return (
    parametersOf(shader).find(({ name, type, maxValue }) => type === 'float2' && isCenter(name, maxValue))?.value ??
    undefined
  );
}

function adopt(next: Shader): void {
  shader = supplyInputs(next);
  const { name, description } = shader.data;
  byId('kernel-name').textContent = typeof name === 'string' ? name.replace(/([a-z])([A-Z])/g, '$1 $2') : 'Kernel';
  byId('description').textContent =
    `${typeof description === 'string' ? description : ''}${center() ? ' Drag in the picture to move it.' : ''}`;
  view.classList.toggle('movable', !!center());
  buildControls(byId('controls'), shader, drawSoon);
  draw();
}

function report(error: ShaderSourceError | null, success: string): void {
  const status = byId<HTMLButtonElement>('status');
  status.textContent = error ? `Line ${error.line}, column ${error.column}: ${error.reason}` : success;
  status.disabled = !error;
  editor.showError(error);
}

/** Null if the source has a fault. The last kernel that worked then stays on show. */
function compile(): Shader | null {
  clearTimeout(pendingCompile);
  try {
    const compiled = Shader.compile(editor.source);
    report(null, 'Compiled. Edit the code and the picture follows.');
    return compiled;
  } catch (error) {
    if (!(error instanceof ShaderSourceError)) throw error;
    report(error, '');
    return null;
  }
}

function edited(): void {
  if (example) drafts.set(example, editor.source);
  clearTimeout(pendingCompile);
  pendingCompile = window.setTimeout(() => {
    const next = compile();
    if (!next) return;
    keepValues(shader, next);
    adopt(next);
  }, TYPING_PAUSE_MS);
}

/** Shows source or bytecode, in the given use or the one that its inputs suggest. */
function load(name: string, kernel: string | Shader, wanted?: Use): void {
  const isSource = typeof kernel === 'string';
  byId('file-name').textContent = name;
  byId('editor').hidden = byId('save').hidden = !isSource;
  byId('bytecode').hidden = isSource;
  markChosen(example);
  clearTimeout(pendingCompile);
  if (isSource) editor.source = kernel;
  else report(null, 'Loaded.');
  const next = isSource ? compile() : kernel;
  if (!next) {
    showTab('code');
    return editor.goToError();
  }
  use = wanted ?? (['fill', 'filter'] as const)[inputsOf(next).length] ?? 'blend';
  adopt(next);
}

function choose(chosen: Example): void {
  example = chosen;
  load(chosen.file, drafts.get(chosen) ?? chosen.source, chosen.use);
}

function showTab(tab: string): void {
  document.body.dataset.tab = tab;
  press('tabs', tab);
}

function onButton(group: string, listener: (value: string) => void): void {
  for (const button of byId(group).querySelectorAll('button')) button.onclick = () => listener(button.value);
}

function drag(event: PointerEvent): void {
  const values = event.buttons === 1 && center();
  if (!values) return;
  const { left, top, width, height } = view.getBoundingClientRect();
  const within = (share: number): number => Math.min(1, Math.max(0, share));
  values[0] = Math.round(WIDTH * within((event.clientX - left) / width));
  values[1] = Math.round(HEIGHT * within((event.clientY - top) / height));
  buildControls(byId('controls'), shader, drawSoon);
  drawSoon();
}

onButton('tabs', showTab);
onButton('uses', (value) => {
  use = value as Use;
  draw();
});
view.addEventListener('pointerdown', drag);
view.addEventListener('pointermove', drag);
byId('status').addEventListener('click', () => editor.goToError());
byId('save').addEventListener('click', () => save(byId('file-name').textContent, editor.source));
byId('reset').addEventListener('click', () => {
  for (const parameter of parametersOf(shader)) {
    const defaults = Array.isArray(parameter.defaultValue) ? parameter.defaultValue : [];
    parameter.value = parameter.value!.map((_, i) => defaults[defaults.length === 1 ? 0 : i] ?? 0);
  }
  adopt(shader);
});
byId('open').addEventListener('click', () => byId('file').click());
watchForFiles(byId('file'), async ([file]) => {
  try {
    const kernel = await readKernel(file);
    example = null;
    load(file.name, kernel);
  } catch (error) {
    notify(`${file.name}: ${(error as Error).message}`);
  }
});
choose(EXAMPLES[0]);
