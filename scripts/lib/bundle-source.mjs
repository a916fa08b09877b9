import { basename } from 'node:path';
import { build } from 'esbuild';
import { normalizePath } from 'vite';
import { fromRoot, root } from './project.mjs';
import { pageAlias } from './source-alias.mjs';

const FOLDER = '/@bundle/';
const SOURCE = normalizePath(fromRoot('src/'));

/**
 * A Vite plugin that serves src/ and its libraries in a few chunks, built once, where a page would otherwise fetch
 * hundreds of modules. Lazy modules stay lazy.
 */
export async function bundleSource() {
  const guest = pageAlias.find(({ find }) => find.test('#pixi'));
  const publicFiles = pageAlias.filter((alias) => alias !== guest).map(({ replacement }) => normalizePath(replacement));
  // A page's own Pixi must be the copy that draws its containers.
  const entries = [...publicFiles, 'pixi.js'];
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: entries.map((path, i) => ({ in: path, out: `entry-${i}` })),
    plugins: [
      { name: 'guest', setup: (on) => on.onResolve({ filter: guest.find }, () => ({ path: guest.replacement })) },
    ],
    bundle: true,
    splitting: true,
    format: 'esm',
    minifyWhitespace: true,
    lineLimit: 200,
    outdir: 'bundle',
    publicPath: FOLDER,
    write: false,
  });
  const chunks = new Map(outputFiles.map(({ path, contents }) => [FOLDER + basename(path), contents]));
  const urlOf = (id) => (entries.includes(id) ? `${FOLDER}entry-${entries.indexOf(id)}.js` : id);
  return {
    name: 'bundle-source',
    enforce: 'pre',
    resolveId: (id) => (chunks.has(urlOf(id)) ? urlOf(id) : null),
    load(id) {
      // Vite only has to know of a chunk: the middleware sends it.
      if (chunks.has(id)) return '';
      if (id.startsWith(SOURCE)) throw new Error(`A page would get a second copy of ${id}. Import a public name.`);
    },
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        if (!chunks.has(request.url)) return next();
        response.writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'max-age=3600' });
        response.end(chunks.get(request.url));
      });
    },
  };
}
