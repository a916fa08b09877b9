import { figure, ms } from '../harness/report.mjs';
import { inTurns } from '../harness/turns.mjs';

/** Each with the peers that can do it, and the lead wanted over the faster of them. */
const WORK = {
  blur: ['blur 16×16, quality 3', ['openfl', 'easel'], 10],
  wideBlur: ['blur 255×255, quality 3', ['openfl', 'easel']],
  colorMatrix: ['colour matrix', ['openfl', 'easel'], 4],
  openFill: ['floodFill, open area', ['openfl'], 20],
  mazeFill: ['floodFill, maze', ['openfl'], 20],
  noise: ['noise', ['openfl'], 30],
  perlin: ['perlinNoise, 4 octaves', ['openfl'], 30],
  alphaCopy: ['copyPixels with an alpha bitmap', ['openfl'], 3],
  mergeCopy: ['copyPixels with mergeAlpha', ['openfl']],
  smallBlits: ['3,000 small copyPixels with mergeAlpha', ['openfl'], 5],
  stamps: ['300 draws of a small shape', ['openfl'], 1],
  stampsBetween: ['the same, between pixels', ['openfl'], 1],
  colorTransform: ['colorTransform', ['openfl', 'easel'], 3],
  threshold: ['threshold', ['openfl'], 3],
  glow: ['glow 16×16', ['openfl']],
  bevel: ['bevel', []],
  convolve3: ['convolution 3×3', []],
  convolve9: ['convolution 9×9', []],
  mosaic: ['mosaic', []],
  copy: ['plain copy (the limit)', ['openfl']],
  twirl: ['Pixel Bender twirl', []],
};

/** "The same cost" leaves this much room for noise. */
const SAME = 1.2;

export async function measurePixels({ browser, report, wanted }) {
  const ours = {};
  const rows = [];
  const targets = [];
  for (const [work, [title, peers, least]] of Object.entries(WORK)) {
    if (!wanted(title)) continue;
    const contenders = ['clipstage', ...peers];
    const medians = await inTurns(
      contenders.map(
        (contender) => () =>
          browser.measure(`pixels/${contender}.js`, work).catch((error) => {
            throw new Error(`${contender} failed at "${title}"`, { cause: error });
          }),
      ),
    );
    const times = Object.fromEntries(contenders.map((contender, i) => [contender, medians[i]]));
    ours[work] = times.clipstage;
    const lead = Math.min(...peers.map((peer) => times[peer])) / times.clipstage;
    rows.push([title, ms(times.clipstage), ms(times.openfl), ms(times.easel), peers.length ? `${figure(lead)}×` : '–']);
    if (least) targets.push([`${title}: lead`, 'atLeast', lead, least]);
  }
  if (ours.blur) {
    const native = await browser.measure('pixels/canvas.js');
    targets.push([`blur: lead over the canvas's blur(8px), ${ms(native)}`, 'atLeast', native / ours.blur, 1]);
  }
  if (ours.blur && ours.wideBlur) {
    const [narrow, wide] = await inTurns(
      ['blur', 'wideBlur'].map((work) => () => browser.measure('pixels/clipstage.js', work)),
    );
    targets.push([`blur 255 over blur 16, ${ms(wide)} and ${ms(narrow)}`, 'atMost', wide / narrow, SAME]);
  }
  if (ours.mergeCopy) {
    const [plain, merged] = await inTurns(
      ['copy', 'mergeCopy'].map((work) => () => browser.measure('pixels/clipstage.js', work)),
    );
    targets.push([
      `copyPixels with mergeAlpha over a plain copy, ${ms(merged)} and ${ms(plain)}`,
      'atMost',
      merged / plain,
      8,
    ]);
  }
  if (wanted('fillRect')) {
    targets.push([
      'a 24×24 fillRect on 4096×2048: uploaded',
      'atMost',
      (await browser.measure('edits.js')) / 1e6,
      0.3,
      ' MB',
    ]);
  }
  if (ours.twirl) {
    const byHand = await browser.measure('pixels/clipstage.js', 'twirlByHand');
    targets.push([`twirl over the same by hand, ${ms(byHand)}`, 'atMost', ours.twirl / byHand, 2]);
  }
  report.table(['Pixels, 1024×1024', 'Clipstage', 'OpenFL', 'EaselJS', 'Lead'], rows);
  report.targets(targets);
}
