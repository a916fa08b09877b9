// Every command starts here, so that each works on a fresh clone. An argument also asks for that browser.
import { existsSync, readFileSync } from 'node:fs';
import { attempt, fromRoot, npmCommand, runNode } from './lib/project.mjs';

const readJson = (...path) => JSON.parse(readFileSync(fromRoot(...path), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (!folder || optional) return true;
  return existsSync(fromRoot(folder, 'package.json')) && readJson(folder, 'package.json').version === version;
}

function installDependencies() {
  if (Object.entries(readJson('package-lock.json').packages).every(isInstalled)) return;
  console.log('Installing dependencies with `npm ci`.');
  // No dependency needs its install script, and ours would build the whole package.
  if (!attempt(...npmCommand(['ci', '--include=dev', '--ignore-scripts']))) process.exit(1);
}

if (typeof process.getBuiltinModule !== 'function') {
  console.error(`Clipstage needs Node ${readJson('package.json').engines.node}; this is ${process.version}.`);
  process.exit(1);
}
installDependencies();
if (existsSync(fromRoot('scripts/build-wasm.mjs'))) runNode('scripts/build-wasm.mjs');

const [browser] = process.argv.slice(2);
if (browser) {
  const { obtainBrowser } = await import('./lib/obtain-browser.mjs');
  try {
    console.log(`Browser tests use ${await obtainBrowser(browser)}.`);
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
