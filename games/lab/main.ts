import { BitmapData, createStage } from 'clipstage';
import { STAGE } from './catalog.js';
import { writeCode } from './code.js';
import { PRESETS, type Preset } from './presets.js';
import { Scene } from './scene.js';
import { moves, type OwnPicture, type Setup } from './setup.js';
import { followPointer, toolOf } from './tools.js';
import { copyCode, scrollToFilters, showCode } from './ui/code-view.js';
import { byId } from '../shared/dom.js';
import { watchForFiles } from '../shared/own-files.js';
import { Editor } from './ui/editor.js';
import { showGallery } from './ui/gallery.js';
import { wireTabs } from './ui/tabs.js';

const renderer = new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto';
const stage = await createStage({ ...STAGE, parent: byId('screen'), scaleMode: 'exactFit', renderer });
const scene = stage.addChild(new Scene());
const editor = new Editor(changed);

let setup: Setup;
let picture: OwnPicture | null = null;
let paused = matchMedia('(prefers-reduced-motion: reduce)').matches;
let comparing = false;
let pendingUpdate = 0;

/** A slider can report many times in a frame; the scene and the code follow once. */
function changed(): void {
  pendingUpdate ||= requestAnimationFrame(update);
}

function update(): void {
  cancelAnimationFrame(pendingUpdate);
  pendingUpdate = 0;
  scene.show(comparing ? { ...setup, layers: [], blendMode: 'normal', overlay: null } : setup, picture);
  stage.paused = paused && moves(setup);
  stage.render();
  showCode(byId('code'), writeCode(setup, picture?.name));
  Object.assign(byId('pause'), { hidden: !moves(setup), textContent: paused ? 'Play' : 'Pause' });
  byId('compare').hidden = setup.layers.length === 0 && setup.blendMode === 'normal' && !setup.overlay;
  byId('forget').hidden = !picture;
  byId('screen').dataset.tool = toolOf(setup) ?? '';
}

function choose(preset: Preset): void {
  setup = structuredClone(preset.setup);
  editor.show(setup);
  byId('title').textContent = preset.title;
  byId('note').textContent = preset.note;
  byId('problem').hidden = true;
  for (const button of byId('gallery').querySelectorAll('button'))
    button.ariaCurrent = String(button.value === preset.id);
  update();
  scrollToFilters(byId('code'));
}

function report(problem: string): void {
  Object.assign(byId('problem'), { textContent: problem, hidden: false });
}

async function openPicture(file: File): Promise<void> {
  try {
    picture = { name: file.name, pixels: await BitmapData.load(file) };
    byId('problem').hidden = true;
    editor.chooseSubject('picture');
  } catch (error) {
    report((error as Error).message);
  }
}

function compare(on: boolean): void {
  if (on === comparing) return;
  comparing = on;
  byId('compare').ariaPressed = String(on);
  changed();
}

const showTab = wireTabs((name) => name === 'code' && scrollToFilters(byId('code')));

byId('pause').onclick = () => {
  paused = !paused;
  update();
};
const before = byId('compare');
before.onpointerdown = () => compare(true);
before.onkeydown = ({ key }) => compare(key === ' ' || key === 'Enter');
before.onpointerup = before.onpointerleave = before.onkeyup = before.onblur = () => compare(false);
before.oncontextmenu = (event) => event.preventDefault();

byId('copy').onclick = async () => {
  update();
  if (await copyCode(byId('code'))) {
    byId('copy').textContent = 'Copied';
    setTimeout(() => (byId('copy').textContent = 'Copy code'), 1500);
  } else {
    showTab('code');
    getSelection()?.selectAllChildren(byId('code'));
    report('This browser keeps the clipboard to itself. The code is selected for you to copy.');
  }
};

byId('choose').onclick = () => byId('file').click();
byId('forget').onclick = () => {
  picture = null;
  changed();
};
watchForFiles(byId('file'), ([file]) => void openPicture(file));
for (const link of document.querySelectorAll<HTMLAnchorElement>('.bar-end a')) link.search = location.search;

followPointer(
  stage,
  scene,
  () => setup,
  () => {
    editor.stack.refresh();
    editor.showOverlay();
    changed();
  },
);

const linkedPreset = (): Preset => PRESETS.find(({ id }) => location.hash === `#${id}`) ?? PRESETS[0];
addEventListener('hashchange', () => choose(linkedPreset()));
const thumbnails = showGallery(byId('gallery'), (preset) => {
  history.replaceState(null, '', `#${preset.id}`);
  choose(preset);
});
choose(linkedPreset());
await thumbnails;
