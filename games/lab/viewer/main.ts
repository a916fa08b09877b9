import { createStage, library, Sound, SoundMixer } from 'clipstage';
import { byId, make } from '../../shared/dom.js';
import { watchForFiles } from '../../shared/own-files.js';
import { choice, slider, toggle } from '../controls.js';
import type { Layer } from '../setup.js';
import { showFields } from '../ui/fields.js';
import { offerFilters } from '../ui/filter-menu.js';
import { Stack } from '../ui/stack.js';
import { wireTabs } from '../ui/tabs.js';
import { watchForFolders } from './dropped-folders.js';
import { counted, measure, openFiles, type Exhibit, type OpenFile } from './exhibits.js';
import { Preview } from './preview.js';
import { SymbolList } from './symbol-list.js';
import { Transport } from './transport.js';

const FILES_OWN = -1;
const BACKDROPS = { dusk: 0x3d3768, night: 0x0d0b1e, grey: 0x8a90a0, white: 0xffffff, "the file's": FILES_OWN };
const VIEW_CONTROLS = [
  choice('backdrop', BACKDROPS),
  slider('zoom', 0.25, 8, 0.05, 2),
  toggle('scripts'),
  toggle('sound'),
];

const renderer = new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto';
const stage = await createStage({ parent: byId('view'), backgroundColor: BACKDROPS.dusk, renderer });
const preview = new Preview(stage);
const transport = new Transport(preview, act);
const symbols = new SymbolList((exhibit) => act(() => choose(exhibit)));
const view = { backdrop: BACKDROPS.dusk, zoom: 1, scripts: true, sound: true };
const layers: Layer[] = [];

let file: OpenFile | null = null;
let warningCount = -1;
/** Of two files that load at once, the later counts. */
let opened = 0;

function report(error: unknown): void {
  byId('problem-text').textContent = (error as Error).message;
  byId('problem').hidden = false;
}

function act(action: () => void): void {
  try {
    action();
    if (stage.paused) stage.render();
  } catch (error) {
    report(error);
  }
  update();
}

function update(): void {
  transport.update();
  // A file finds more to warn of as more of it is drawn.
  const warnings = file?.art.warnings ?? [];
  if (warnings.length === warningCount) return;
  warningCount = warnings.length;
  byId('warnings').replaceChildren(...warnings.map((warning) => make('li', {}, warning)));
  byId('no-warnings').hidden = warningCount > 0;
  for (const count of document.querySelectorAll('.count')) count.textContent = `${warningCount || ''}`;
}

function applySettings(): void {
  stage.backgroundColor = view.backdrop === FILES_OWN ? (file?.art.backgroundColor ?? 0xffffff) : view.backdrop;
  SoundMixer.muted = !view.sound;
  preview.setZoom(view.zoom);
  preview.setRunsScripts(view.scripts);
  preview.setFilters(layers);
}

function fillSection(id: string, items: readonly HTMLElement[]): void {
  byId(id).replaceChildren(...items);
  byId(`${id}-heading`).hidden = items.length === 0;
}

function choose(exhibit: Exhibit): void {
  byId('problem').hidden = true;
  preview.show(exhibit);
  symbols.mark(exhibit);
  transport.showTimeline();
  byId('symbol-name').textContent = exhibit.name;
  byId('empty').hidden = !preview.bounds.isEmpty();
  byId('snippet').textContent = `${file!.code}\nstage.addChild(${exhibit.code});`;
  fillSection(
    'children',
    exhibit.childNames().map((name) => make('li', { className: 'tag' }, name)),
  );
}

function soundButton(id: string): HTMLElement {
  const play = (): void => {
    SoundMixer.stopAll();
    const sound = Sound.fromLibrary(id);
    sound.ready.catch(report);
    sound.play();
  };
  return make('button', { onclick: () => act(play) }, make('span', {}, id));
}

function showFile(next: OpenFile, wanted?: string): void {
  const { name, art, exhibits } = (file = next);
  library.clear();
  art.addToLibrary();
  warningCount = -1;
  stage.frameRate = Math.min(120, Math.max(1, art.frameRate));
  byId('file-name').textContent = name;
  const size = art.width > 0 ? [`${Math.round(art.width)}×${Math.round(art.height)}`] : [];
  const facts = [counted(art.symbols.length, 'symbol'), `${+art.frameRate.toFixed(2)} fps`, ...size];
  byId('file-facts').textContent = facts.join(' · ');
  fillSection('sounds', art.sounds.map(soundButton));
  symbols.show(exhibits);
  applySettings();
  // A library often has nothing on its main timeline.
  const hasPicture = (exhibit: Exhibit): boolean => !measure(exhibit.create()).bounds.isEmpty();
  choose(exhibits.find((exhibit) => exhibit.name === wanted) ?? exhibits.slice(0, 10).find(hasPicture) ?? exhibits[0]);
}

/** A file that cannot be read leaves the last one on show. */
async function open(given: File[] | Promise<File[]>, symbol?: string): Promise<void> {
  const turn = ++opened;
  document.body.ariaBusy = 'true';
  try {
    const next = await openFiles(await given);
    if (turn === opened) act(() => showFile(next, symbol));
  } catch (error) {
    if (turn === opened) report(error);
  }
  if (turn === opened) document.body.ariaBusy = 'false';
}

async function fetchSample(): Promise<File[]> {
  const response = await fetch(new URL('sample.swf', import.meta.url));
  return [new File([await response.blob()], 'sample.swf')];
}

const stack = new Stack(byId('stack'), () => act(applySettings));
stack.show(layers);
offerFilters(stack);
showFields(byId('view-fields'), VIEW_CONTROLS, view, () => act(applySettings));
wireTabs();
stage.paused = stage.reducedMotion;
stage.onError = report;
stage.addEventListener('exitFrame', update);
byId('open').onclick = () => byId('file').click();
byId('dismiss').onclick = () => {
  byId('problem').hidden = true;
  byId('open').focus();
};
watchForFolders((files) => void open(files));
watchForFiles(byId('file'), (files) => void open(files));
for (const link of document.querySelectorAll<HTMLAnchorElement>('.bar-end a')) link.search = location.search;
await open(fetchSample(), 'Robot');
