// As the players of the Flash cases. `play(name)` also gives `off`, the percentage of pixels that differ.
import { openPage } from '../../../scripts/lib/open-page.mjs';
import { judge, readSwfFile, swfCases } from './cases.mjs';
import { playSwfCase } from './play.js';

function playerOf(playCase, close, errors = []) {
  return {
    async play(name) {
      const { width, height, totalFrames } = swfCases[name];
      const played = await playCase(new Uint8Array(readSwfFile(name)), swfCases[name]);
      const picture = { width, height, data: played.data };
      const { off, failures } = await judge(name, picture);
      if (played.totalFrames !== totalFrames) failures.push(`it has ${played.totalFrames} frames, not ${totalFrames}`);
      return { checks: 2, off, failures: [...failures, ...errors.splice(0)], pictures: [picture] };
    },
    close,
  };
}

export async function createCpuSwfPlayer({ loadSwf }, createStage) {
  const playCase = (bytes, testCase) => playSwfCase({ loadSwf, createStage }, bytes, testCase);
  return playerOf(playCase, async () => {});
}

export async function createWebglSwfPlayer(pageOptions = {}) {
  const { page, errors, close } = await openPage('/test/conformance/swf/page.html', { asGpu: true, ...pageOptions });
  const playCase = (...args) => page.evaluate((args) => window.playSwfCase(...args), args);
  return playerOf(playCase, close, errors);
}
