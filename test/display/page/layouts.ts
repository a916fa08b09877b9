// The layouts that people write, and the room that each has for a 550×400 stage. Every browser runs these.
import { expect, test } from 'vitest';

type Size = [width: number, height: number];
interface Layout {
  /** The stage's parent is `#game`, or else the body. The body has no margin unless the markup gives it one. */
  html: string;
  /** The room in a window of this size, less its scrollbar. */
  room(width: number, height: number): Size;
  /** Statements that run in the window before the stage is made, and may return another parent; and after. */
  before?: string;
  after?: string;
  scrolls?: boolean;
  /** CSS pixels of the window for each of the stage's element. */
  scale?: number;
}

const { min, max } = Math;
const natural = (width) => (width * 400) / 550;
const game = (style = '', content = '') => `<div id="game" style="${style}">${content}</div>`;
const page = (body, html) => `<style>body { ${body} }</style>${html}`;
const bar = (height) => `<div style="height: ${height}px">Text</div>`;
const FULL = '<style>html, body { height: 100% }</style>';
const BOX = 'width: 300px; height: 150px;';

const inBox = (): Size => [300, 150];
const filled = (width, height): Size => [width, height];
const underBar = (width, height): Size => [width, height - 50];
/** As wide as its parent and in proportion, unless the window is too low for that. */
const inProportion = (width, height): Size => [width, min(height, natural(width))];
/** A parent that takes its width from the stage. */
const shrunk = (width, height) => inProportion(min(550, width), height);

const LAYOUTS: Record<string, Layout> = {
  'a parent with a size': { html: game(BOX), room: inBox },
  'a fractional size': { html: game('width: 300.5px; height: 150.5px'), room: () => [300.5, 150.5] },
  'padding and a border': { html: game(`${BOX} padding: 9px 7px; border: 3px solid`), room: inBox },
  'padding inside the size': { html: game(`${BOX} padding: 10px; box-sizing: border-box`), room: () => [280, 130] },
  'padding on a parent that may scroll': { html: game(`${BOX} padding: 10px; overflow: auto`), room: inBox },
  'padding on a flex parent': { html: game(`${BOX} padding: 10px; display: flex`), room: inBox },
  'padding on a box further out': {
    html: `<div style="${BOX} padding: 10px; display: grid; place-items: center">${game()}</div>`,
    room: inBox,
  },
  'the shadow root of a component': {
    html: game(BOX),
    before: `return game.attachShadow({ mode: 'open' })`,
    room: inBox,
  },
  'no height': { html: game(), room: inProportion },
  'no height, and padding': { html: game('padding: 20px'), room: (w, h) => inProportion(w - 40, h - 40) },
  'a height that has nothing to be a share of': { html: game('height: 100%'), room: inProportion },
  'a greatest height': { html: game('max-height: 120px'), room: (w) => [w, 120] },
  'a least height': {
    html: game('min-height: 260px'),
    room: (w, h) => [w, max(260, min(h, natural(w)))],
  },
  'an aspect ratio': { html: game('aspect-ratio: 3'), room: (w) => [w, w / 3] },
  'a height made of padding': { html: game('height: 0; padding-bottom: 25%'), room: (w) => [w, w / 4] },
  'a height made of padding above': { html: game('height: 0; padding-top: 25%'), room: (w) => [w, w / 4] },
  'a heading in the parent': { html: game('height: 300px', bar(50)), room: (w) => [w, 250] },
  'a heading that is then removed': {
    html: game('height: 300px', 'Loading'),
    after: 'game.firstChild.remove()',
    room: (w) => [w, 300],
  },
  'the body': { html: '', room: inProportion },
  'the body with its margin': { html: page('margin: 8px', ''), room: (w, h) => inProportion(w - 16, h - 16) },
  'the body under a heading': { html: bar(50), room: (w, h) => inProportion(w, h - 50) },
  'a body as high as the window': { html: FULL, room: filled },
  'a body at least as high as the window': { html: page('min-height: 100vh', ''), room: filled },
  'a body that centres': {
    html: page('height: 100vh; display: flex; align-items: center; justify-content: center', ''),
    room: filled,
  },
  'a body that centres by grid': {
    html: page('min-height: 100vh; display: grid; place-items: center', ''),
    room: filled,
  },
  'a body that is a column': {
    html: page('height: 100vh; display: flex; flex-direction: column', bar(50)),
    room: underBar,
  },
  'a parent as high as the window': { html: FULL + game('height: 100%'), room: filled },
  'centred by grid': { html: page('min-height: 100vh; display: grid; place-items: center', game()), room: shrunk },
  'centred by grid, as content': {
    html: page('height: 100vh; display: grid; place-content: center', game()),
    room: shrunk,
  },
  'centred by flex': {
    html: page('height: 100vh; display: flex; align-items: center; justify-content: center', game()),
    room: shrunk,
  },
  'centred in a column, under a heading': {
    html: page(
      'height: 100vh; display: flex; flex-direction: column; align-items: center; justify-content: center',
      '<div style="height: 50px; flex: none"></div>' + game(),
    ),
    room: (w, h) => shrunk(w, h - 50),
  },
  'centred along a row': {
    html: page('height: 100vh; display: flex; justify-content: center', game()),
    room: (w, h) => [min(550, w), h],
  },
  'centred by margins': { html: game('width: fit-content; margin: auto'), room: shrunk },
  'centred by a transform': {
    html: game('position: absolute; left: 50%; top: 50%; transform: translate(-50%, -50%)'),
    room: (w, h) => shrunk(w / 2, h),
  },
  'the rest of a column': {
    html: page('height: 100vh; display: flex; flex-direction: column', bar(50) + game('flex: 1')),
    room: underBar,
  },
  'the rest of a column that may grow': {
    html: page('min-height: 100vh; display: flex; flex-direction: column', bar(50) + game('flex: 1')),
    room: underBar,
  },
  'the rest of a row in the rest of a column': {
    html: page(
      'height: 100vh; display: flex; flex-direction: column',
      `${bar(50)}<main style="flex: 1; display: flex"><nav style="width: 80px"></nav>${game('flex: 1')}</main>`,
    ),
    room: (w, h) => [w - 80, h - 50],
  },
  'a cell of a grid': {
    html: page('height: 100vh; display: grid; grid-template: 50px 1fr / 80px 1fr', game('grid-area: 2 / 2')),
    room: (w, h) => [w - 80, h - 50],
  },
  'beside a short note': {
    html: `<div style="display: flex"><p style="width: 80px; margin: 0">Note</p>${game('flex: 1')}</div>`,
    room: (w, h) => inProportion(w - 80, h),
  },
  'beside a second stage': {
    html: `<div style="display: flex">${game('flex: 1')}<div id="other" style="flex: 1"></div></div>`,
    after: `stages.push(await createStage({ parent: other, scaleMode: 'showAll', renderer: 'cpu', autoStart: false }))`,
    room: (w, h) => inProportion(w / 2, h),
  },
  'an inline block': { html: game('display: inline-block; vertical-align: top'), room: shrunk },
  'an inline flex box': { html: game('display: inline-flex; vertical-align: top'), room: shrunk },
  'an inline parent': { html: `<div style="${BOX}"><my-game id="game"></my-game></div>`, room: inBox },
  'a parent with no box': { html: `<div style="${BOX}">${game('display: contents')}</div>`, room: inBox },
  floated: { html: game('float: right') + 'Text', room: shrunk },
  'a table': { html: '<table style="border-spacing: 0"><td id="game" style="padding: 0"></table>', room: shrunk },
  'a cell with a size': {
    html: '<table style="border-spacing: 0"><td id="game" style="padding: 0; width: 220px; height: 200px"></table>',
    room: () => [220, 200],
  },
  absolute: { html: game('position: absolute'), room: shrunk },
  'fixed to every edge': { html: game('position: fixed; inset: 10px'), room: (w, h) => [w - 20, h - 20] },
  'a dialog': {
    html: '<dialog id="game" style="padding: 0; border: 0; max-width: 100%; max-height: 100%"></dialog>',
    after: 'game.showModal()',
    room: shrunk,
  },
  'a parent that may scroll': { html: game(`${BOX} overflow: auto`), room: inBox },
  'far down an article': { html: bar(2000) + game('max-width: 275px'), room: () => [275, 200], scrolls: true },
  'far down a panel': {
    html: `<div style="height: 300px; overflow: auto">${bar(900) + game('width: 275px')}</div>`,
    room: () => [275, 200],
  },
  'hidden, then shown': { html: game('display: none'), after: `game.style.display = ''`, room: inProportion },
  'in closed details': {
    html: `<details><summary style="height: 50px"></summary>${game(BOX)}</details>`,
    after: 'game.parentNode.open = true',
    room: inBox,
  },
  'put in the page later': {
    html: page('min-height: 100vh; display: grid; place-items: center', ''),
    before: `return (window.later = document.createElement('div'))`,
    after: 'document.body.append(later)',
    room: shrunk,
  },
  'moved to another parent': {
    html: game() + `<div id="other" style="${BOX}"></div>`,
    after: 'other.append(game.firstChild)',
    room: inBox,
  },
  'in a shadow tree': {
    html: game(BOX),
    before: `game.attachShadow({ mode: 'open' }).innerHTML = '<div style="height: 100%"></div>'; return game.shadowRoot.firstChild`,
    room: inBox,
  },
  'in a slot': {
    html: game(),
    before: `game.attachShadow({ mode: 'open' }).innerHTML = '<div style="${BOX}"><slot></slot></div>'`,
    room: inBox,
  },
  'right to left': { html: page('direction: rtl', game(BOX)), room: inBox },
  'vertical writing': { html: game(`${BOX} writing-mode: vertical-rl`), room: inBox },
  'a reset': {
    html:
      '<style>* { box-sizing: border-box; transition: all 9s } canvas { display: block; max-width: 100%; height: auto; margin: 20px auto }</style>' +
      game(),
    room: inProportion,
  },
  'an insistent reset': {
    html:
      '<style>canvas { width: 100% !important; height: auto !important; min-height: 90vh; inset: 0 }</style>' +
      game(BOX),
    room: inBox,
  },
  'a border on the canvas': { html: '<style>canvas { border: 5px solid }</style>' + game(BOX), room: () => [290, 140] },
  'scaled by a transform': { html: game(`${BOX} transform: scale(0.5)`), room: inBox, scale: 0.5 },
  zoomed: {
    html: `<div style="zoom: 2">${game('width: 150px; height: 100px')}</div>`,
    room: () => [150, 100],
    scale: 2,
  },
};

/** A desktop, a phone on its side, a phone upright, and the first again: the way there must not matter. */
const WINDOWS: Size[] = [
  [880, 700],
  [880, 330],
  [330, 500],
  [880, 700],
];
const MODES = {
  showAll: { scaleMode: 'showAll', width: 550, height: 400 },
  noBorder: { scaleMode: 'noBorder', width: 550, height: 400 },
  exactFit: { scaleMode: 'exactFit', width: 550, height: 400 },
  following: {},
  fixed: { width: 120, height: 80 },
};

// Runs in the page. Each mode has a window of its own, an iframe.
async function tryLayout({ html, before = '', after = '', modes, windows }) {
  const { createStage } = window.clipstage;
  const refresh = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const errors: string[] = [];
  const tryMode = async (options) => {
    const frame = document.createElement('iframe');
    const resize = ([width, height]) =>
      (frame.style.cssText = `position:fixed;border:0;width:${width}px;height:${height}px`);
    resize(windows[0]);
    frame.srcdoc = `<!doctype html><style>body { margin: 0 }</style><body>${html}`;
    await new Promise((resolve) => (frame.addEventListener('load', resolve), document.body.append(frame)));
    const view: any = frame.contentWindow;
    view.addEventListener('error', ({ message }) => errors.push(message));
    const { documentElement: root, body } = view.document;
    const parent = view.eval(`(() => { ${before} })()`) ?? view.game ?? body;
    const stage = await createStage({ parent, renderer: 'cpu', resolution: 0.1, autoStart: false, ...options });
    const stages = [stage];
    await refresh();
    await view.eval(`async (createStage, stages) => { ${after} }`)(createStage, stages);

    const canvas = stage.canvas!;
    const look = () => {
      // Safari before 26.4 leaves `zoom` out of its rectangles.
      const zoom = 'currentCSSZoom' in root ? 1 : Number(view.getComputedStyle(body.lastElementChild).zoom);
      const [left, top, width, height] = ['left', 'top', 'width', 'height'].map(
        (side) => canvas.getBoundingClientRect()[side] * zoom,
      );
      const border = parseFloat(view.getComputedStyle(canvas).borderTopWidth);
      const hits = (x, y) => (canvas.getRootNode() as Document).elementFromPoint(left + x, top + y) === canvas;
      return {
        window: [root.clientWidth, root.clientHeight],
        canvas: [width - 2 * border, height - 2 * border],
        stage: [stage.stageWidth, stage.stageHeight],
        whole: hits(2, 2) && hits(width - 2, height - 2),
        scrolls: root.scrollHeight > root.clientHeight || root.scrollWidth > root.clientWidth,
      };
    };
    const looks: object[] = [];
    for (const size of windows) {
      resize(size);
      for (let i = 0; i < 3; i++) await refresh();
      canvas.scrollIntoView({ block: 'nearest' });
      const first = look();
      await refresh();
      looks.push({ ...first, still: JSON.stringify(look()) === JSON.stringify(first) });
    }
    for (const each of stages) each.destroy();
    frame.remove();
    return looks;
  };
  return { looks: await Promise.all(modes.map(tryMode)), errors };
}

function canvasIn([width, height]: Size, mode: string): Size {
  if (mode === 'fixed') return [120, 80];
  const zoom = min(width / 550, height / 400);
  return mode === 'showAll' ? [550 * zoom, 400 * zoom] : [width, height];
}

/** `getPage` gives a page that has `window.clipstage`. */
export function testLayouts(getPage) {
  test.each(Object.keys(LAYOUTS))('a stage fits its room: %s', async (name) => {
    const { room, scrolls = false, scale = 1, ...markup } = LAYOUTS[name];
    const { looks, errors } = await getPage().evaluate(tryLayout, {
      ...markup,
      modes: Object.values(MODES),
      windows: WINDOWS,
    });
    const misses = Object.keys(MODES).flatMap((mode, m) =>
      looks[m].flatMap((look) => {
        const space = room(look.window[0], look.window[1]);
        const canvas = canvasIn(space, mode).map((length) => length * scale);
        const stage = { following: space, fixed: [120, 80] }[mode] ?? [550, 400];
        const near = (found, wanted) => found.every((length, i) => Math.abs(length - wanted[i]) < 0.6);
        const right =
          near(look.canvas, canvas) && near(look.stage, stage) && look.whole && look.still && look.scrolls === scrolls;
        return right ? [] : [`${mode}: wanted ${canvas}, found ${JSON.stringify(look)}`];
      }),
    );
    expect([...misses, ...errors]).toEqual([]);
  });

  test('two stages side by side both fit a new window in the first picture of it', async () => {
    const sizes = await getPage().evaluate(async () => {
      const frame = document.createElement('iframe');
      frame.style.cssText = 'position: fixed; border: 0; width: 880px; height: 500px';
      frame.srcdoc = `<!doctype html><body style="margin: 0; display: flex">${'<div style="flex: 1"></div>'.repeat(2)}`;
      await new Promise((resolve) => (frame.addEventListener('load', resolve), document.body.append(frame)));
      const view: any = frame.contentWindow;
      const stages: any[] = [];
      for (const parent of view.document.body.children) {
        stages.push(await window.clipstage.createStage({ parent, renderer: 'cpu', resolution: 0.1, autoStart: false }));
      }
      frame.style.width = '330px';
      // The last callback before the browser paints the new window.
      const found = await new Promise((resolve) => {
        const read = () => resolve(stages.map((stage) => [stage.stageWidth, stage.stageHeight].map(Math.round)));
        view.addEventListener('resize', () => view.innerWidth === 330 && view.requestAnimationFrame(read));
      });
      for (const stage of stages) stage.destroy();
      frame.remove();
      return found;
    });
    expect(sizes).toEqual([
      [165, 120],
      [165, 120],
    ]);
  });

  test('a scrollbar that comes and goes with the stage settles, at every height', async () => {
    const restless = await getPage().evaluate(async () => {
      const refresh = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      // With the text, the stage needs 500 pixels in all when there is no scrollbar, and 489 beside one.
      const heights = [486, 489, 490, 494, 499, 500, 503];
      const counts = heights.map(async (height) => {
        const panel = document.body.appendChild(document.createElement('div'));
        panel.style.cssText = `position: fixed; width: 275px; height: ${height}px; overflow: auto`;
        panel.innerHTML = '<div style="height: 300px"></div><div></div>';
        const options = { width: 550, height: 400, scaleMode: 'showAll', renderer: 'cpu', autoStart: false } as const;
        const stage = await window.clipstage.createStage({ parent: panel.lastElementChild!, ...options });
        const sizes = new Set();
        for (let i = 0; i < 8; i++) await refresh().then(() => sizes.add(`${panel.clientWidth} ${panel.scrollHeight}`));
        stage.destroy();
        panel.remove();
        return sizes.size;
      });
      return Promise.all(counts);
    });
    expect(restless).toEqual([1, 1, 1, 1, 1, 1, 1]);
  });

  test("a stage follows a parent that a script narrows, and the page's own observers meet no error", async () => {
    const result = await getPage().evaluate(async () => {
      const refresh = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const errors: string[] = [];
      addEventListener('error', ({ message }) => errors.push(message));
      const parent = document.body.appendChild(document.createElement('div'));
      const observer = new ResizeObserver(() => {});
      observer.observe(document.body);
      parent.style.width = '275px';
      const stage = await window.clipstage.createStage({ parent, renderer: 'cpu', autoStart: false });
      const sizes: number[][] = [];
      stage.addEventListener('resize', () => sizes.push([stage.stageWidth, stage.stageHeight].map(Math.round)));
      for (const width of [110, 220]) {
        for (let i = 0; i < 3; i++) await refresh();
        parent.style.width = `${width}px`;
      }
      for (let i = 0; i < 3; i++) await refresh();
      observer.disconnect();
      stage.destroy();
      parent.remove();
      return { sizes, errors };
    });
    expect(result).toEqual({
      sizes: [
        [110, 80],
        [220, 160],
      ],
      errors: [],
    });
  });

  test('fitting a stage leaves the page and its panels scrolled as they were', async () => {
    const [before, after] = await getPage().evaluate(async () => {
      const { body, documentElement } = document;
      body.innerHTML =
        '<p style="height: 2000px"></p><div style="height: 300px; overflow: auto"><p style="height: 900px"></p><div></div></div><div></div>';
      const [, panel, last] = body.children;
      const parents = [panel.lastElementChild!, last];
      const options = { scaleMode: 'showAll', renderer: 'cpu', autoStart: false } as const;
      const stages = await Promise.all(parents.map((parent) => window.clipstage.createStage({ parent, ...options })));
      panel.scrollTop = documentElement.scrollTop = 1e4;
      const places = [[panel.scrollTop, scrollY]];
      for (const stage of stages) stage.align = 'T';
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      places.push([panel.scrollTop, scrollY]);
      for (const stage of stages) stage.destroy();
      body.replaceChildren();
      return places;
    });
    expect(min(...before)).toBeGreaterThan(900);
    expect(after).toEqual(before);
  });
}
