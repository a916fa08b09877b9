// Pages built by each bundler that users bring, and by none.
import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'esbuild';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { poseAsGpu } from '../../scripts/lib/pose-as-gpu.mjs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { blocksOf } from '../docs/examples.js';
import { openPage } from '../support/browser.js';
import { mustRun, shellEnv } from '../support/commands.js';
import { serveFolder } from '../support/serve-folder.js';
import { scriptsWithNodeCode } from '../support/smoke.js';
import './toolchains/load-everything.js';

const project = inject('project');
const VITES = ['vite-6', 'vite-7', 'vite'];
const PIXI_COLOURS = ['ff', 'ffff00', 'ff00'];
const README_EXAMPLE = blocksOf('README.md').find(({ language }) => language === 'ts')!.code;

const html = (body: string) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${body}`;
const pageFor = (script: string) => html(`<script type="module" src="${script}"></script>`);

/** A new folder of the project, with these files and the samples. */
function folderWith(name: string, files: Record<string, string>, samples = '.') {
  const folder = join(project, 'sites', name);
  mkdirSync(folder, { recursive: true });
  cpSync(join(project, 'public'), join(folder, samples), { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

const viteProject = (name: string, code: string, others = {}) =>
  folderWith(name, { 'index.html': pageFor('./main.ts'), 'main.ts': code, ...others }, 'public');

const binOf = (vite: string) => join(project, 'node_modules', vite, 'bin/vite.js');

async function buildWithVite(vite: string, name: string, code: string, others = {}, flags: string[] = []) {
  const folder = viteProject(`${vite}-${name}`, code, others);
  const output = await mustRun(folder, process.execPath, [binOf(vite), 'build', '--base=./', ...flags]);
  expect(output).not.toMatch(/externalized|circular|warning:/i);
  return join(folder, 'dist');
}

async function buildWithEsbuild(name: string, page: string, options = {}) {
  const outdir = folderWith(name, { 'index.html': pageFor('main.js') });
  const entryPoints = { main: `pages/${page}` };
  const settings = { bundle: true, splitting: true, minify: true, format: 'esm' as const, metafile: true };
  const { warnings, metafile } = await build({ absWorkingDir: project, entryPoints, outdir, ...settings, ...options });
  expect(warnings).toEqual([]);
  return { outdir, metafile };
}

const importing = (page: string) => `import '../../pages/${page}';`;

let browser;
let server;
beforeAll(async () => {
  server = await serveFolder(project);
  writeFileSync(join(project, 'index.html'), html(''));
  browser = await openPage(server.url);
});
afterAll(async () => {
  server?.close();
  await browser?.close();
});

const urlOf = (folder: string) => `${server.url}${folder.slice(project.length + 1).replaceAll('\\', '/')}/`;

/** Opens a page that must report no error. */
async function visit(url: string, { asGpu = true } = {}) {
  const page = await browser.page.context().browser().newPage();
  const [errors, warnings, scripts] = [[], [], []];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => ({ error: errors, warning: warnings })[message.type()]?.push(message.text()));
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  if (asGpu) await page.addInitScript(poseAsGpu);
  await page.goto(url, { timeout: 300_000 });
  const result = async () => {
    await expect.poll(async () => errors[0] ?? page.evaluate('"result" in window')).not.toBe(false);
    return page.evaluate('window.result');
  };
  return { page, result, warnings, scripts };
}

async function expectTheShip(url: string) {
  const { page } = await visit(url);
  const { data, width } = PNG.sync.read(await page.locator('canvas').screenshot({ timeout: 120_000 }));
  const at = (x, y) => data.readUInt32BE(4 * (y * width + x)).toString(16);
  expect([at(275, 200), at(100, 100)]).toEqual(['ccccccff', 'ff']);
}

async function expectEverythingToLoad(url: string) {
  for (const renderer of ['webgl', 'cpu']) {
    const { result } = await visit(`${url}?renderer=${renderer}`);
    expect(await result()).toEqual({ renderer, ...globalThis.EVERYTHING_LOADED });
  }
}

async function expectContainers(url: string, version: string) {
  for (const [asGpu, renderer] of [
    [true, 'webgl'],
    [false, 'cpu'],
  ] as const) {
    const { result } = await visit(`${url}?renderer=auto`, { asGpu });
    expect(await result()).toEqual({ renderer, version, colours: PIXI_COLOURS });
  }
}

/** A bundler drops what is imported and not used, unless the package says that it has an effect. */
const SWF_IMPORTS = [
  ['bare', `import 'clipstage/swf';`],
  ['named', `import { loadSwf } from 'clipstage/swf'; await loadSwf('blue.swf');`],
];

async function expectTheSwf(url: string) {
  expect(await (await visit(url)).result()).toBe('ff');
}

const versionOf = (name: string) =>
  JSON.parse(readFileSync(join(project, 'node_modules', name, 'package.json'), 'utf8')).version;

describe.each(VITES)('%s', (vite) => {
  // Vite 6 refuses any top-level await for its default browsers.
  const allowAwait = vite === 'vite-6' ? ['--target=es2022'] : [];

  test("builds the README's example with no configuration, and without the game's Pixi", async () => {
    const site = await buildWithVite(vite, 'readme', README_EXAMPLE);
    await expectTheShip(urlOf(site));
    expect(scriptsWithNodeCode(site)).toEqual([]);
    const scripts = readdirSync(join(site, 'assets')).map((file) => readFileSync(join(site, 'assets', file), 'utf8'));
    expect(scripts.filter((code) => code.includes('enableRenderGroup'))).toHaveLength(0);
  });

  test('lets every lazy call be awaited at the top level', async () => {
    await expectEverythingToLoad(urlOf(await buildWithVite(vite, 'awaits', importing('awaits.mjs'), {}, allowAwait)));
  });

  // Rollup builds slowly, so it gets only the harder case, once.
  const swfImports = { 'vite-7': SWF_IMPORTS.slice(0, 1), vite: SWF_IMPORTS }[vite] ?? [];
  test.each(swfImports)('lets a Loader take a SWF after a %s import of clipstage/swf', async (name, code) => {
    const site = await buildWithVite(vite, `swf-${name}`, code + importing('swf-loader.mjs'), {}, allowAwait);
    await expectTheSwf(urlOf(site));
  });

  test('lets a game that imports Pixi await its stage', async () => {
    const site = await buildWithVite(vite, 'pixi', importing('pixi-view.mjs'), {}, allowAwait);
    await expectContainers(urlOf(site), versionOf('pixi.js'));

    // Without `eval`, Pixi needs a lazy chunk of its own.
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
    writeFileSync(
      join(site, 'strict.html'),
      readFileSync(join(site, 'index.html'), 'utf8').replace('<meta', `${policy}<meta`),
    );
    const { page, result } = await visit(`${urlOf(site)}strict.html?renderer=webgl`);
    await result();
    await expect.poll(() => page.evaluate('look()')).toEqual(PIXI_COLOURS);
  });

  test('serves a game in development', async () => {
    const folder = viteProject(`${vite}-dev`, importing('pixi-view.mjs'), { 'package.json': '{}' });
    const child = spawn(process.execPath, [binOf(vite), '--host=127.0.0.1', '--port=0'], {
      cwd: folder,
      env: shellEnv,
    });
    onTestFinished(() => void child.kill());
    let output = '';
    child.stdout.on('data', (text) => (output += stripVTControlCharacters(String(text))));
    await expect.poll(() => output).toMatch(/http:\S+\s/);
    const { result } = await visit(`${/http:\S+/.exec(output)![0]}?renderer=webgl`);
    expect(await result()).toMatchObject({ colours: PIXI_COLOURS });
  });
});

test('the pinned Rollup does set the trap: an ordinary lazy chunk imports the entry that awaits it', async () => {
  const site = await buildWithVite('vite-7', 'trap', `import { load } from './shared.js'; await load();`, {
    'shared.js': 'export const shared = (window.shared = {}); export const load = () => import("./lazy.js");',
    'lazy.js': `import { shared } from './shared.js'; shared.lazy = true;`,
  });
  const lazy = readdirSync(join(site, 'assets')).find((file) => file.startsWith('lazy'))!;
  expect(readFileSync(join(site, 'assets', lazy), 'utf8')).toMatch(/from ?"\.\/index-/);
});

describe('esbuild', () => {
  test('lets every lazy call be awaited at the top level', async () => {
    await expectEverythingToLoad(urlOf((await buildWithEsbuild('esbuild-awaits', 'awaits.mjs')).outdir));
  });

  test.each(SWF_IMPORTS)('lets a Loader take a SWF after a %s import of clipstage/swf', async (name, code) => {
    writeFileSync(join(project, `pages/swf-${name}.mjs`), `${code} import './swf-loader.mjs';`);
    await expectTheSwf(urlOf((await buildWithEsbuild(`esbuild-swf-${name}`, `swf-${name}.mjs`)).outdir));
  });

  test('leaves the SWF reader out of a game that has a Loader and does not import it', async () => {
    const { metafile } = await buildWithEsbuild('esbuild-no-swf', 'swf-loader.mjs');
    const modules = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
    expect(modules).toContainEqual(expect.stringContaining('loading/loader.js'));
    expect(modules.filter((path) => /dist\/(lazy\/)?swf/.test(path))).toEqual([]);
  });

  test('has a page with one shape fetch only the renderer that draws it, and nothing optional', async () => {
    cpSync(fromRoot('bench/pages/download/clipstage.js'), join(project, 'pages/one-shape.mjs'));
    const { outdir, metafile } = await buildWithEsbuild('esbuild-one-shape', 'one-shape.mjs');
    for (const asGpu of [true, false]) {
      const { page, scripts } = await visit(urlOf(outdir), { asGpu });
      await expect.poll(() => page.evaluate('window.drawnBy')).toBe(asGpu ? 'webgl' : 'cpu');
      const modules = scripts.flatMap((url) => {
        const { inputs } = metafile.outputs[url.slice(server.url.length)];
        return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0 && !path.endsWith('.load.js'));
      });
      expect(
        modules.filter((path) => /node_modules\/(?!clipstage)|\/(shader|sound|svg|sheets)\/|decode-image/.test(path)),
      ).toEqual([]);
      const chunks = modules.filter((path) => /\/lazy\/(?!shared)/.test(path));
      expect(chunks).toEqual(asGpu ? [expect.stringContaining('pixi-renderer')] : []);
    }
  });
});

describe('pixi.js as a peer', () => {
  test('the oldest of the range draws containers', async () => {
    const { peerDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
    expect(peerDependencies['pixi.js']).toBe(`^${versionOf('pixi-oldest')}`);
    const { outdir } = await buildWithEsbuild('oldest', 'pixi-view.mjs', { alias: { 'pixi.js': 'pixi-oldest' } });
    await expectContainers(urlOf(outdir), versionOf('pixi-oldest'));
  });

  test('a container from a second copy is left out, with one warning that says why', async () => {
    const { result, warnings } = await visit(urlOf((await buildWithEsbuild('second-copy', 'second-copy.mjs')).outdir));
    expect(await result()).toEqual(['ffffff', 'ff0000']);
    expect(warnings.filter((text) => text.includes('another copy of pixi.js'))).toHaveLength(1);
  });

  test('a PixiView that loads after the stage is drawn', async () => {
    const { page, result } = await visit(urlOf((await buildWithEsbuild('late', 'late-view.mjs')).outdir));
    await result();
    await expect.poll(() => page.evaluate('look()')).toBe('ff');
  });
});

describe('with no bundler', () => {
  const CLIPSTAGE = { clipstage: '../../node_modules/clipstage/dist/clipstage.min.js' };
  const mapped = (imports: object, page: string) =>
    html(
      `<script type="importmap">${JSON.stringify({ imports })}</script><script type="module" src="../../pages/${page}"></script>`,
    );

  test("the manual's page draws from one script", async () => {
    const folder = folderWith('manual', {
      'index.html': blocksOf('docs/install.md').find(({ language }) => language === 'html')!.code,
    });
    cpSync(join(project, 'node_modules/clipstage/dist/clipstage.min.js'), join(folder, 'clipstage.min.js'));
    await expectTheShip(urlOf(folder));
  });

  test('everything loads, with no further script', async () => {
    const url = urlOf(folderWith('prebuilt', { 'index.html': mapped(CLIPSTAGE, 'awaits.mjs') }));
    await expectEverythingToLoad(url);
    const { result, scripts } = await visit(`${url}?renderer=webgl`);
    await result();
    const names = scripts.filter((script) => script.startsWith('http')).map((script) => script.split('/').pop());
    expect(names.sort()).toEqual(['awaits.mjs', 'clipstage.min.js', 'load-everything.js']);
  });

  test('containers are drawn by the Pixi of the import map', async () => {
    const imports = { ...CLIPSTAGE, 'pixi.js': '../../node_modules/pixi.js/dist/pixi.min.mjs' };
    await expectContainers(
      urlOf(folderWith('prebuilt-pixi', { 'index.html': mapped(imports, 'pixi-view.mjs') })),
      versionOf('pixi.js'),
    );
  });
});
