import { createStage } from 'clipstage';
import { byId } from '../shared/dom.js';
import { watchForFiles } from '../shared/own-files.js';
import { ColoringApp } from './app.js';
import { MOST_ZOOM } from './easel.js';
import { pngUrl, Shelf } from './shelf.js';

const stage = await createStage({
  parent: byId('desk'),
  backgroundColor: 0xffeecf,
  renderer: new URLSearchParams(location.search).get('renderer') === 'cpu' ? 'cpu' : 'auto',
});
const app = new ColoringApp(stage);
const shelf = new Shelf(byId('shelf'), app);
const thumbnailTimers = new Map<string, number>();

function savePicture(): void {
  if (!app.coloring || !app.page) return;
  const href = pngUrl(app.coloring.picture);
  Object.assign(document.createElement('a'), { href, download: `${app.page.title}.png` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function removePicture(): void {
  if (app.page && confirm(`Remove "${app.page.title}" and its colors for good?`)) void app.remove(app.page);
}

/** Each button's action, and whether it can be used now. */
const CONTROLS: Record<string, [action: () => void, usable: () => unknown]> = {
  undo: [() => app.undo(), () => app.coloring?.canUndo],
  redo: [() => app.redo(), () => app.coloring?.canRedo],
  clear: [() => app.clear(), () => app.coloring?.canClear],
  closer: [() => app.easel.zoomBy(1.5), () => app.easel.zoom < MOST_ZOOM],
  further: [() => app.easel.zoomBy(1 / 1.5), () => app.easel.zoom > 1],
  save: [savePicture, () => app.coloring],
  add: [() => byId('file').click(), () => true],
  remove: [removePicture, () => true],
};

app.onChange = () => {
  const { page, coloring, notices } = app;
  // Not `disabled`, which would throw the keyboard's focus off a button as it is used.
  for (const [id, [, usable]] of Object.entries(CONTROLS)) byId(id).ariaDisabled = String(!usable());
  byId('remove').hidden = !page || !!page.url;
  const notice = `${notices.picture} ${notices.storage}`.trim();
  if (byId('notice').textContent !== notice) byId('notice').textContent = notice;
  shelf.refresh();
  if (!page || !coloring) return;
  stage.clearTimeout(thumbnailTimers.get(page.id));
  thumbnailTimers.set(
    page.id,
    stage.setTimeout(() => shelf.showWork(page, coloring.picture), 400),
  );
};

for (const [id, [action]] of Object.entries(CONTROLS)) byId(id).addEventListener('click', action);
addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) app.redo();
  else app.undo();
});
watchForFiles(byId<HTMLInputElement>('file'), ([file]) => void app.open(file));

shelf.refresh();
await app.start();
// A tab that was frozen or in the history's cache has missed its `storage` events.
for (const type of ['storage', 'visibilitychange']) {
  addEventListener(type, () => void app.reload().then((pages) => shelf.showSavedWork(pages)));
}
Object.assign(window, { app });
await shelf.showSavedWork(app.album.pages.filter((page) => !page.url || app.album.hasWork(page)));
