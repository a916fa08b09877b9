#!/usr/bin/env node
import { createProject, ownManifest } from './create-project.mjs';

const USAGE = `Usage:
  clipstage new FOLDER   write a Vite and vitest project with a working game and its test
  clipstage --version
  clipstage --help`;

/** A folder name as it has to be typed. */
function quoted(text) {
  if (/^[\w./-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}

function main(args) {
  const [command, folder, ...extra] = args;
  if (args.length === 0 || args.includes('--help') || args.includes('-h')) return console.log(USAGE);
  if (command === '--version' || command === '-v') return console.log(ownManifest.version);
  if (command !== 'new') throw new Error(`unknown command "${command}"\n\n${USAGE}`);
  if (!folder || folder.startsWith('-') || extra.length > 0) throw new Error(`"new" takes one folder name\n\n${USAGE}`);
  createProject(folder);
  console.log(`Created ${folder}. Next:

  cd ${quoted(folder)}
  npm install
  npm start      to play
  npm test       to run the scene tests`);
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(`clipstage: ${error.message}`);
  process.exitCode = 1;
}
