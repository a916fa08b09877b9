// A player replays cases on one renderer: `play(name)` gives `{ checks, failures, pictures }`.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { openPage } from '../../scripts/lib/open-page.mjs';
import { readCase, readCasePng, replayScript } from './cases.mjs';

/** The CPU renderer, in this process. */
export async function createCpuPlayer(api, createTestStage) {
  const { replay, toRgba } = await import(pathToFileURL(replayScript).href);
  return {
    async play(name) {
      const pictures = [];
      const host = {
        readPng: async (file) => readCasePng(name, file),
        createStage: async (options) => createTestStage(options),
        capture: (stage) => toRgba(stage.snapshot()),
        onPicture: (file, actual) => pictures.push({ file, ...actual }),
      };
      return { ...(await replay(api, host, readCase(name))), pictures };
    },
    async close() {},
  };
}

// Runs in the page. Pixels cross as base64, since Playwright would send an array number by number.
async function playInPage({ name, testCase }) {
  const { replay, toRgba } = window.reference;
  const pictures = [];
  const encode = (bytes) => {
    let text = '';
    for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
    return btoa(text);
  };
  const host = {
    async readPng(file) {
      const picture = await window.readCasePng(name, file);
      const text = atob(picture.data);
      return { ...picture, data: new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)) };
    },
    createStage: (options) =>
      window.clipstage.createStage({
        resolution: 1,
        ...options,
        parent: document.body,
        renderer: 'webgl',
        scaleMode: 'noScale',
        autoStart: false,
      }),
    capture: (stage) => toRgba(stage.snapshot()),
    onPicture: (file, actual) => pictures.push({ file, ...actual, data: encode(actual.data) }),
  };
  return { ...(await replay(window.clipstage, host, JSON.parse(testCase))), pictures };
}

/** The WebGL renderer, in Chromium. As on a GPU, every filter runs as a shader however large it is. */
export async function createWebglPlayer(pageOptions = {}) {
  const { page, errors, close } = await openPage('/test/support/blank.html', { asGpu: true, ...pageOptions });
  await page.exposeFunction('readCasePng', (name, file) => {
    const picture = readCasePng(name, file);
    return { ...picture, data: picture.data.toString('base64') };
  });
  const url = `data:text/javascript;base64,${readFileSync(replayScript).toString('base64')}`;
  await page.evaluate(`import('${url}').then((module) => { window.reference = module; })`);
  return {
    async play(name) {
      const result = await page.evaluate(playInPage, { name, testCase: JSON.stringify(readCase(name)) });
      return {
        checks: result.checks,
        failures: [...result.failures, ...errors.splice(0)],
        pictures: result.pictures.map((picture) => ({ ...picture, data: Buffer.from(picture.data, 'base64') })),
      };
    },
    close,
  };
}
