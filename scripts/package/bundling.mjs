// What the package's three bundling steps share. Each reads the modules that tsc wrote.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fromRoot } from '../lib/project.mjs';

export const ENTRY_POINTS = {
  clipstage: 'index.js',
  director: 'director/index.js',
  game: 'game/index.js',
  swf: 'swf/index.js',
  testing: 'testing/index.js',
};

export const COMMON = { bundle: true, target: 'es2022', metafile: true, logLevel: 'error', tsconfigRaw: {} };

const NO_UPLOADER = (name) => [`${name}.mjs`, `export const ${name} = null;`];
const TWO_FORMATS = (name, bytes, floats) => [
  `${name}.mjs`,
  `export const ${name} = (gl) => ({ rgba8unorm: gl.${bytes}, rgba32float: gl.${floats} });`,
];

/**
 * Stand-ins for what Pixi's texture system imports and a stage never uses: it fills its textures itself, in two
 * formats, and registers no extension. Of `Texture`, which brings Pixi's geometry, the system wants only an empty
 * source to bind.
 */
const UNUSED_IN_PIXI = new Map([
  ...['Image', 'BufferImage', 'Video', 'CompressedTexture'].map((kind) => NO_UPLOADER(`glUpload${kind}Resource`)),
  ['glUploadCubeTextureResource.mjs', 'export const createGlUploadCubeTextureResource = () => null;'],
  TWO_FORMATS('mapFormatToGlFormat', 'RGBA', 'RGBA'),
  TWO_FORMATS('mapFormatToGlInternalFormat', 'RGBA', 'RGBA32F'),
  TWO_FORMATS('mapFormatToGlType', 'UNSIGNED_BYTE', 'FLOAT'),
  [
    'Extensions.mjs',
    'export const ExtensionType = {}, extensions = { handleByMap() {} }, normalizeExtensionPriority = null;',
  ],
  [
    'Texture.mjs',
    `import { TextureSource } from './sources/TextureSource.mjs';
    export const Texture = { EMPTY: /* @__PURE__ */ new TextureSource({ format: 'rgba8unorm' }) };`,
  ],
]);

/** Takes from Pixi only what is named. Its index would also register the scene graph, the loaders and the events. */
export const barePixi = {
  name: 'bare-pixi',
  setup(build) {
    build.onResolve({ filter: /^pixi\.js$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : { path: fromRoot('node_modules/pixi.js/lib/index.mjs') },
    );
    build.onLoad({ filter: /pixi\.js[\\/]lib[\\/]index\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^(?!export \{.* from ).*$/gm, ''),
    }));
    build.onLoad({ filter: /pixi\.js[\\/]lib[\\/].*\.mjs$/ }, ({ path }) => {
      const contents = UNUSED_IN_PIXI.get(basename(path));
      return contents && { contents };
    });
    build.onResolve({ filter: /^\..*\.mjs$/ }, ({ path, resolveDir, kind }) => {
      if (!/node_modules[\\/]pixi\.js/.test(resolveDir)) return undefined;
      return kind === 'dynamic-import' ? { external: true } : { path: join(resolveDir, path), sideEffects: false };
    });
  },
};

/** A plugin that puts `file` in the place of every import that matches. */
export const swap = (filter, file) => ({
  name: `swap-${filter.source}`,
  setup: (build) => build.onResolve({ filter }, () => ({ path: file })),
});

export const LICENCES_FILE = 'THIRD-PARTY-LICENSES.txt';

/** Writes the licence of every package that has code in the bundles. */
export function writeLicences(dist, metafiles) {
  const names = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0))
    .flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const notices = [...new Set(names)].sort().map((name) => {
    const folder = fromRoot('node_modules', name);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} is bundled, and has no licence file to go with it`);
    const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return `== ${name} ${version} ==\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  writeFileSync(join(dist, LICENCES_FILE), notices.join('\n'));
}
