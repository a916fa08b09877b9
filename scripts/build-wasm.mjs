// Compiles each wasm/<name>.ts (AssemblyScript) to src/pixels/wasm/<name>.generated.ts, which holds the module as
// base64 and the types of its exports. It may import from wasm/<name>/ and wasm/shared/. Unchanged modules are skipped.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const sources = join(root, 'wasm');
const outputs = join(root, 'src/pixels/wasm');
const SUFFIX = '.generated.ts';
const FLAGS =
  '-O3 --shrinkLevel 1 --converge --noAssert --runtime stub --use abort= --enable simd --importMemory --noExportMemory';
const DATA_SECTION = 11;

const typeScriptIn = (folder) => readdirSync(folder).filter((file) => file.endsWith('.ts'));

/** Changes whenever the output might. */
function stampOf(name) {
  const source = join(sources, `${name}.ts`);
  const shared = [join(sources, name), join(sources, 'shared')]
    .filter(existsSync)
    .flatMap((folder) => typeScriptIn(folder).map((file) => join(folder, file)));
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
  const hash = createHash('sha256');
  for (const file of [source, ...shared.sort(), compiler, fileURLToPath(import.meta.url)])
    hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

function sectionIds(binary) {
  const ids = [];
  for (let at = 8; at < binary.length;) {
    ids.push(binary[at++]);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = binary[at] > 127;
      size |= (binary[at++] & 127) << shift;
    }
    at += size;
  }
  return ids;
}

/** TypeScript's tools reject a decorator on a function, so sources may write `@inline` as a comment. */
function readSource(file, folder) {
  const path = resolve(folder, file);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null;
}

async function compile(name) {
  const { default: asc } = await import('assemblyscript/asc');
  const files = new Map();
  const { error, stderr } = await asc.main(
    [`${name}.ts`, '--baseDir', sources, '--outFile', 'out.wasm', '--bindings', 'raw', ...FLAGS.split(' ')],
    { readFile: readSource, writeFile: (file, contents) => void files.set(file, contents) },
  );
  if (error) throw new Error(stderr.toString() || error.message);
  const binary = files.get('out.wasm');
  if (sectionIds(binary).includes(DATA_SECTION)) {
    throw new Error(
      'It has static data (an array, a string or a Math table), but all modules share one scratch memory.',
    );
  }
  const signatures = [...files.get('out.d.ts').matchAll(/export function (\w+\(.*;)/g)].map((match) => match[1]);
  return { binary, signatures };
}

async function build(name) {
  const output = join(outputs, name + SUFFIX);
  const header = `// Built from wasm/${name}.ts by scripts/build-wasm.mjs (${stampOf(name)}).\n`;
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(header)) return;

  const { binary, signatures } = await compile(name);
  const camel = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const type = `${camel[0].toUpperCase()}${camel.slice(1)}Kernels`;
  const text = `${header}import type { WasmModule } from './workspace.js';

export interface ${type} {
${signatures.map((signature) => `  ${signature}\n`).join('')}}

export const ${camel}Wasm: WasmModule<${type}> = { base64: '${Buffer.from(binary).toString('base64')}' };
`;
  // Renamed into place, so that a running dev server never reads half a file.
  const draft = `${output}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, output);
  console.error(`Built wasm/${name}.ts: ${binary.length} bytes`);
}

const names = typeScriptIn(sources).map((file) => file.slice(0, -3));
for (const file of readdirSync(outputs)) {
  if (file.endsWith(SUFFIX) && !names.includes(file.slice(0, -SUFFIX.length)))
    rmSync(join(outputs, file), { force: true });
}
for (const name of names) {
  try {
    await build(name);
  } catch (error) {
    console.error(`wasm/${name}.ts did not build.\n${error.message}`);
    process.exitCode = 1;
  }
}
