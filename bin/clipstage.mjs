#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { createProject, ownManifest } from './create-project.mjs';
import { writeTypes } from './write-types.mjs';

const USAGE = `Usage:
  clipstage new FOLDER [--template game|platformer]
      write a Vite and vitest project with a working game and its tests
  clipstage types FILE... [--out PATH] [--name TYPE]
      write TypeScript declarations for the symbols, labels and named children of
      a SWF, a SWC, or an Animate atlas (its Animation.json or its folder)
      --out    where to write; by default hero.swf gets hero.swf.d.ts beside it
      --name   the type to give the loader; by default as in loadSwf<HeroArt>('hero.swf')
  clipstage --version
  clipstage --help`;

const misuse = (problem) => new Error(`${problem}\n\n${USAGE}`);

/** A folder name as it has to be typed. */
function quoted(text) {
  if (/^[\w./-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Each of `optionNames` takes a value. */
function parse(args, ...optionNames) {
  const options = Object.fromEntries(optionNames.map((name) => [name, { type: 'string' }]));
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw misuse(error.message.split(/\.\s/)[0]);
  }
}

function complain(error) {
  console.error(`clipstage: ${error.message}`);
  process.exitCode = 1;
}

function runNew(args) {
  const { positionals, values } = parse(args, 'template');
  const [folder] = positionals;
  if (!folder || positionals.length > 1) throw misuse('"new" takes one folder name');
  createProject(folder, values.template);
  console.log(`Created ${folder}. Next:

  cd ${quoted(folder)}
  npm install
  npm start      to play
  npm test       to run the scene tests`);
}

async function runTypes(args) {
  const { positionals: files, values } = parse(args, 'out', 'name');
  if (files.length === 0) throw misuse('"types" takes an art file, such as hero.swf');
  if (files.length > 1 && Object.keys(values).length > 0) throw misuse('--out and --name are for one file at a time');
  // One bad file does not hold up the others.
  for (const file of files) await writeTypes(file, values).then(console.log, complain);
}

async function main(args) {
  const [command, ...rest] = args;
  if (args.length === 0 || args.includes('--help') || args.includes('-h')) return console.log(USAGE);
  if (command === '--version' || command === '-v') return console.log(ownManifest.version);
  if (command === 'new') return runNew(rest);
  if (command === 'types') return runTypes(rest);
  throw misuse(`unknown command "${command}"`);
}

await main(process.argv.slice(2)).catch(complain);
