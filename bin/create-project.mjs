import { execFileSync, execSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const own = (...parts) => join(fileURLToPath(new URL('..', import.meta.url)), ...parts);
const readJson = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));
const writeJson = (path, value) => fs.writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

const notNamed =
  (...names) =>
  (path) =>
    !names.includes(basename(path));

export const ownManifest = readJson(own('package.json'));

/** The platformer's source is the demo's. Its tests name it by this path here, and by `../src/` in a new project. */
const PLATFORMER_SOURCE = '../../../games/platformer/';

function writePlatformer(folder) {
  fs.cpSync(own('templates', 'platformer'), folder, { recursive: true });
  fs.cpSync(own('games', 'platformer'), join(folder, 'src'), { recursive: true, filter: notNamed('index.html') });
  for (const name of fs.readdirSync(join(folder, 'test')).filter((name) => name.endsWith('.ts'))) {
    const path = join(folder, 'test', name);
    fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replaceAll(PLATFORMER_SOURCE, '../src/'));
  }
}

/** Each writes a template into a folder. They share the settings of `game`. */
const TEMPLATES = {
  game: (folder) => fs.cpSync(own('templates', 'game'), folder, { recursive: true }),
  platformer(folder) {
    fs.cpSync(own('templates', 'game'), folder, { recursive: true, filter: notNamed('src', 'test') });
    writePlatformer(folder);
  },
};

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
  for (const name of ['bin', 'dist', 'docs', 'templates', 'games/platformer', 'LICENSE', 'README.md']) {
    if (fs.existsSync(own(name))) fs.cpSync(own(name), join(scratch, name), { recursive: true });
  }
  writeJson(join(scratch, 'package.json'), manifest);
  execSync('npm pack', { cwd: scratch, stdio: 'pipe' });
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

/** Writes a template into `folder`, with its own copy of Clipstage, so that the project installs on any machine. */
export function createProject(folder, template = 'game') {
  if (!Object.hasOwn(TEMPLATES, template)) {
    throw new Error(`there is no template "${template}"; choose ${Object.keys(TEMPLATES).join(' or ')}`);
  }
  refuseIfUsed(folder);
  const scratch = fs.mkdtempSync(join(tmpdir(), 'clipstage-'));
  try {
    const tarball = packSelf(scratch);
    const vendored = `vendor/${basename(tarball)}`;
    TEMPLATES[template](resolve(folder));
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
