import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot, root } from '../../scripts/lib/project.mjs';
import { scratchFolder } from '../support/commands.js';
import { findNewApis, findNewSyntax, OLDEST } from './too-new.js';

/** Settings that an older browser ignores, and readings that are `undefined` there. */
const HARMLESS =
  /^CanvasRenderingContext2D\.(fontKerning|textRendering|imageSmoothingQuality)$|^Document\.fullscreenEnabled$/;

/** Newer APIs, and the places that have been checked to do without them. */
const GUARDED = {
  OffscreenCanvas: 'src/platform/canvas.ts',
  'InputEvent.isComposing': 'src/display/page/hidden-field.ts',
  'Navigator.userActivation': 'src/sound/',
  'UserActivation.hasBeenActive': 'src/sound/',
  'Element.requestFullscreen': 'src/display/page/page-host.ts',
  'Document.exitFullscreen': 'src/display/page/page-host.ts',
  'CSSStyleSheet.replaceSync': 'src/game/inspector/dom.ts',
  'ShadowRoot.adoptedStyleSheets': 'src/game/inspector/dom.ts',
};

const sourcesIn = (folder) =>
  readdirSync(fromRoot(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.d)\.ts$/.test(name) && !/^testing|^platform.node(?!-absent)/.test(name))
    .map((name) => fromRoot(folder, name));

test('the manual names the oldest browsers', () => {
  const manual = readFileSync(fromRoot('docs/browsers.md'), 'utf8');
  for (const [name, version] of Object.entries(OLDEST))
    expect(manual).toMatch(new RegExp(`\\| ${name}[^|]*\\| ${version} `, 'i'));
});

test('the package and the demos use no API that the oldest browsers lack', { timeout: 300_000 }, () => {
  const uses = findNewApis([...sourcesIn('src'), ...sourcesIn('games')])
    .map((use) => ({ ...use, file: relative(root, use.file).replaceAll('\\', '/') }))
    .filter(({ name, file }) => !HARMLESS.test(name) && !(name in GUARDED && file.startsWith(GUARDED[name])));
  expect([...new Set(uses.map(({ file, name, browsers }) => `${file}: ${name} (${browsers})`))]).toEqual([]);
});

test('the oldest browsers can parse the package as it is compiled', { timeout: 300_000 }, () => {
  const { target } = ts.getParsedCommandLineOfConfigFile(fromRoot('tsconfig.build.json'), {}, ts.sys as any)!.options;
  const compile = (file) => ts.transpile(readFileSync(file, 'utf8'), { target, module: ts.ModuleKind.ESNext });
  const lines = [...sourcesIn('src'), ...sourcesIn('games')].map((file) => [
    relative(root, file),
    findNewSyntax(compile(file)),
  ]);
  expect(lines.filter(([, line]) => line)).toEqual([]);
});

test('they can parse the libraries that it loads', () => {
  const { outputFiles } = buildSync({
    entryPoints: [fromRoot('src/index.ts')],
    bundle: true,
    format: 'esm',
    write: false,
    external: ['*/node.js', './node.js'],
    alias: { '#pixi': fromRoot('src/render/guest/pixi-bundled.ts') },
  });
  // Our own files are left out: a bundler rewrites their classes, and the test above has read them.
  const libraries = outputFiles[0].text
    .split(/^(?=\/\/ (?:src|\S*node_modules)\/)/m)
    .filter((part) => /^\/\/ \S*node_modules/.test(part));
  expect(libraries.length).toBeGreaterThan(100);
  expect(findNewSyntax(libraries.join('').replace(/^export \{[^]*/m, ''))).toBeUndefined();
});

test('the checks know new syntax and APIs from old', () => {
  const syntax = [
    '/(?<=a)b/.test(x)',
    'new RegExp("(?<!a)b")',
    '/[a--b]/v.test(x)',
    'class A { static { f() } }',
    '{ using a = f() }',
  ];
  expect(syntax.filter((code) => !findNewSyntax(code))).toEqual([]);
  expect(findNewSyntax('class A { #a = b?.c ?? /(?<name>d)/u; static e = 1n }')).toBeUndefined();

  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const file = join(scratch.path, 'sample.ts');
  writeFileSync(
    file,
    `URL.canParse('a'); [1].toSorted().at(0); new Uint8Array().with(0, 1); Object.groupBy([], String);
    document.createElement('canvas').getContext('2d')?.roundRect(0, 0, 1, 1); const { withResolvers } = Promise;
    new CompressionStream('gzip'); new Map().keys().map(String); ({ toSorted() {} }).toSorted(); let a: OffscreenCanvas;`,
  );
  expect(findNewApis([file]).map(({ name }) => name)).toEqual([
    'URL.canParse',
    'Array.toSorted',
    'TypedArray.with',
    'Object.groupBy',
    'CanvasRenderingContext2D.roundRect',
    'Promise.withResolvers',
    'CompressionStream',
    'Iterator.map',
  ]);
});
