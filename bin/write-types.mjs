import * as fs from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { RESERVED, SIGNATURE, typeName, writeDeclarations } from './declarations.mjs';

/** What an art file is called, how it is loaded, and where its declarations go by default. */
function planFor(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`there is no file ${path}`);
  const file = stats.isDirectory() ? join(path, 'Animation.json') : path;
  const extension = extname(file);
  const stem = basename(file, extension);
  if (/^\.json$/i.test(extension)) {
    // Every export of Animate has the same file name, and a folder of its own.
    const title = stem === 'Animation' ? basename(dirname(resolve(file))) : stem;
    return { file, title, loader: 'loadAnimateAtlas', out: join(dirname(file), `${stem}.atlas.d.ts`) };
  }
  // The extension stays, so that a hero.ts beside hero.swf does not hide the declarations.
  return { file, title: stem, loader: 'loadSwf', out: `${file}.d.ts` };
}

function refuseIfForeign(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isFile()) throw new Error(`${path} is not a file; give --out the name of one, such as art.d.ts`);
  if (!fs.readFileSync(path, 'utf8').trimStart().startsWith(SIGNATURE)) {
    throw new Error(`${path} was not written by this command, so it is left as it is; choose another name with --out`);
  }
}

/** Writes the declarations of one art file, and returns what to tell the user. */
export async function writeTypes(path, options = {}) {
  const { file, title, loader, out: usualOut } = planFor(path);
  const { out = usualOut, name = `${typeName(title, 'File')}Art` } = options;
  if (!/\.[cm]?ts$/.test(out)) throw new Error(`--out takes a name that ends in .d.ts or .ts; got "${out}"`);
  if (!/^[A-Z]\w*$/.test(name) || RESERVED.includes(name))
    throw new Error(
      `--name takes a word with a capital, such as HeroArt, other than ${RESERVED.join(', ')}; got "${name}"`,
    );
  refuseIfForeign(out);

  const entry = await (loader === 'loadSwf' ? import('clipstage/swf') : import('clipstage'));
  const art = await entry[loader](file);
  const text = writeDeclarations(art, basename(file), name);
  fs.mkdirSync(dirname(out), { recursive: true });
  fs.writeFileSync(out, text);
  const count = art.symbols.length;
  return `Wrote ${out}, with ${count} symbol${count === 1 ? '' : 's'} and the main timeline, for ${loader}<${name}>(…)`;
}
