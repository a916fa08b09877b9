import { execFileSync, execSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const own = (...parts) => join(fileURLToPath(new URL('..', import.meta.url)), ...parts);
const readJson = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));
const writeJson = (path, value) => fs.writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

export const ownManifest = readJson(own('package.json'));

/** What a folder may hold and still count as empty. */
const HARMLESS = ['.git', '.DS_Store'];

function refuseIfUsed(folder) {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) throw new Error(`${folder} is a file; choose another name`);
  if (fs.readdirSync(folder).some((name) => !HARMLESS.includes(name))) {
    throw new Error(`${folder} is not empty; nothing was written`);
  }
}

/** A name that npm accepts, close to the folder's. */
function packageName(folder) {
  const words = basename(resolve(folder))
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join('-').slice(0, 100);
  return name && name !== ownManifest.name ? name : 'my-game';
}

/** Packs this copy of Clipstage in `scratch`, and returns the tarball's path. */
function packSelf(scratch) {
  const buildScript = own('scripts', 'build-package.mjs');
  if (fs.existsSync(buildScript)) execFileSync(process.execPath, [buildScript], { stdio: 'inherit' });
  // A copy without scripts: npm would run `prepare`, which only works in the repository.
  const { scripts, devDependencies, ...manifest } = ownManifest;
  for (const name of ['bin', 'dist', 'docs', 'templates', 'LICENSE', 'README.md']) {
    if (fs.existsSync(own(name))) fs.cpSync(own(name), join(scratch, name), { recursive: true });
  }
  writeJson(join(scratch, 'package.json'), manifest);
  execSync('npm pack', { cwd: scratch, stdio: 'pipe' });
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

/** Writes the template into `folder`, with its own copy of Clipstage, so that the project installs on any machine. */
export function createProject(folder) {
  refuseIfUsed(folder);
  const scratch = fs.mkdtempSync(join(tmpdir(), 'clipstage-'));
  try {
    const tarball = packSelf(scratch);
    const vendored = `vendor/${basename(tarball)}`;
    fs.cpSync(own('templates', 'game'), resolve(folder), { recursive: true });
    fs.cpSync(tarball, resolve(folder, vendored));
    // npm leaves files named .gitignore out of a package.
    fs.renameSync(join(folder, 'gitignore'), join(folder, '.gitignore'));
    const manifest = readJson(join(folder, 'package.json'));
    manifest.name = packageName(folder);
    manifest.dependencies.clipstage = `file:${vendored}`;
    writeJson(join(folder, 'package.json'), manifest);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
