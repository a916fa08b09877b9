// Makes every `import()` of the package safe under a top-level `await`.
//
// A bundler may put what a lazy module shares with the entry into the entry's own chunk, as Rollup did up to 4.57. The
// lazy chunk then imports the entry, and if the entry is awaiting it, neither ever runs. So here each lazy module is
// bundled, with its libraries, into a chunk that imports nothing, and is handed what it shares as arguments.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { barePixi, COMMON, ENTRY_POINTS } from './bundling.mjs';
import { loaderOf, parse, replaceNodes, toFunction, visitAll } from './lazy-chunk.mjs';

const FOLDER = 'lazy';

const loaderName = (name) => `${name}.load.js`;
const nameOf = (target) => target.replace(/\.js$/, '').replace(/\W+/g, '-');

function specifier(importer, path) {
  const steps = posix.relative(posix.dirname(importer), path);
  return steps.startsWith('.') ? steps : `./${steps}`;
}

/** Each module of the package, by its path in `dist`, with what it imports. */
async function readGraph(dist) {
  const { metafile } = await build({
    ...COMMON,
    absWorkingDir: dist,
    entryPoints: Object.values(ENTRY_POINTS),
    outdir: 'unused',
    write: false,
    format: 'esm',
    platform: 'neutral',
    packages: 'external',
    external: ['#pixi'],
  });
  return metafile.inputs;
}

/** The modules that an entry point reaches without an `import()`. */
function eagerModules(graph) {
  const found = new Set(Object.values(ENTRY_POINTS));
  for (const module of found) {
    for (const { path, kind, external } of graph[module].imports)
      if (kind !== 'dynamic-import' && !external) found.add(path);
  }
  return found;
}

/** Has each `import()` of a module call a loader instead. Returns the modules and libraries that it named. */
function redirectImports(dist, module) {
  const file = parse(readFileSync(join(dist, module), 'utf8'));
  const targets = [];
  const replacements = [];
  visitAll(file, (node) => {
    if (!ts.isCallExpression(node) || node.expression.kind !== ts.SyntaxKind.ImportKeyword) return;
    const [argument] = node.arguments;
    if (!ts.isStringLiteralLike(argument)) throw new Error(`${module}: import() must be given a literal`);
    const { text } = argument;
    replacements.push([node, `load$${targets.length}()`]);
    targets.push(text.startsWith('.') ? posix.join(posix.dirname(module), text) : text);
  });
  const imports = targets.map(
    (target, i) =>
      `import { load as load$${i} } from '${specifier(module, `${FOLDER}/${loaderName(nameOf(target))}`)}';\n`,
  );
  // At the end, where no line of the source map moves.
  const code = replaceNodes(file, replacements).replace(
    /^\/\/# sourceMappingURL=|$(?![^])/m,
    (end) => imports.join('') + end,
  );
  writeFileSync(join(dist, module), code);
  return targets;
}

/** Keeps the loaders and the eager modules out of the chunks. */
const leaveOut = (dist, eager) => ({
  name: 'leave-out',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const module = relative(dist, join(resolveDir, path)).replaceAll(sep, '/');
      const shared = eager.has(module) || module.startsWith(`${FOLDER}/`);
      return shared ? { path: specifier(`${FOLDER}/chunk.js`, module), external: true } : undefined;
    });
  },
});

/** The names whose value can change after an import, which an argument could not follow. */
const variablesOf = (dist, modules) =>
  modules.flatMap((module) =>
    [...readFileSync(join(dist, module), 'utf8').matchAll(/^export (?:let|var) (\w+)/gm)].map(([, name]) => name),
  );

export async function linkLazyModules(dist) {
  const graph = await readGraph(dist);
  const modules = Object.keys(graph);
  const eager = eagerModules(graph);
  const importers = modules.filter((module) => graph[module].imports.some(({ kind }) => kind === 'dynamic-import'));
  const targets = [...new Set(importers.flatMap((module) => redirectImports(dist, module)))];
  const write = (name, text) => writeFileSync(join(dist, FOLDER, name), text);
  mkdirSync(join(dist, FOLDER));

  // What an entry point exports is shared by its nature, and so cannot wait.
  for (const target of targets.filter((each) => eager.has(each))) {
    write(
      loaderName(nameOf(target)),
      `import * as module from '../${target}';\n\nexport const load = async () => module;\n`,
    );
  }

  const { outputFiles, metafile } = await build({
    ...COMMON,
    absWorkingDir: dist,
    entryPoints: targets
      .filter((target) => !eager.has(target))
      .map((target) => ({ in: target in graph ? `./${target}` : target, out: nameOf(target) })),
    outdir: FOLDER,
    chunkNames: 'shared-[hash]',
    write: false,
    format: 'esm',
    splitting: true,
    sourcemap: 'external',
    legalComments: 'inline',
    plugins: [leaveOut(dist, eager), barePixi],
  });
  const chunks = new Set(outputFiles.map(({ path }) => `./${basename(path)}`));
  const variables = variablesOf(dist, modules);
  for (const { path, text } of outputFiles) {
    const file = basename(path);
    if (file.endsWith('.map')) {
      write(file, text);
      continue;
    }
    const { code, imports } = toFunction(text);
    for (const each of imports) {
      if (chunks.has(each.from)) each.loader = loaderName(each.from.replace(/\.js$/, ''));
      const variable = each.bindings.find(({ name }) => variables.includes(name));
      if (variable)
        throw new Error(`${file} is lazy, and cannot import the variable ${variable.name}; export a function`);
    }
    write(file, `${code}//# sourceMappingURL=${file}.map\n`);
    write(loaderName(basename(file, '.js')), loaderOf(`./${file}`, imports));
  }
  for (const module of modules.filter((each) => !eager.has(each))) {
    for (const file of [module, `${module}.map`]) rmSync(join(dist, file), { force: true });
  }
  return metafile;
}
