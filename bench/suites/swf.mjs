// SWF art beside Ruffle's web build, on the reference files.
import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { readSwfFile, SWF_SKIP_NOTICE, swfCases } from '../../test/conformance/swf/cases.mjs';
import { figure, ms } from '../harness/report.mjs';
import { inTurns } from '../harness/turns.mjs';
import { measureSwfDownload } from './swf-download.mjs';

const RUFFLE = fromRoot('bench/node_modules/@ruffle-rs/ruffle');
const CONTENDERS = [
  ['swf/clipstage.js', { renderer: 'webgl' }],
  // What a game gets: the CPU renderer where WebGL is software.
  ['swf/clipstage.js', { renderer: 'auto' }],
  ['swf/ruffle.js', {}],
];
const [ACROSS, DOWN, WIDTH, HEIGHT] = [20, 10, 800, 600];
/** The case that shows each character, and the frames after which every part has been seen at every size. */
const CHARACTERS = {
  'a rig of bitmaps': ['unity-flash_npc-bureaucrat-fla_bureaucrat_f28', 200],
  'a rig of shapes': ['flump_bella_dance-scene_f20', 42],
  'morphs and filters': ['dynamic-texture_sample-for-atlas_sheetmc_f1', 240],
};

/** Makes the file that both contenders play, and describes it. With no case it is a square. */
async function stageMovie(browser, name, caseName, scene) {
  if (caseName) browser.serve('/source', readSwfFile(caseName), 'application/octet-stream');
  const bytes = await browser.measure('swf/movies.js', caseName && '/source', scene);
  const url = `/movies/${encodeURIComponent(name)}`;
  browser.serve(url, Buffer.from(bytes), 'application/octet-stream');
  const { width, height, frameRate, backgroundColor } = scene;
  return { name, url, width, height, frameRate, backgroundColor };
}

function sceneOf(caseName) {
  const { symbol, x, y, scale, width, height, frameRate, backgroundColor } = swfCases[caseName];
  const places = [{ x, y, scale }];
  return { symbol, places, width, height, frameRate, backgroundColor: parseInt(backgroundColor.slice(1), 16) };
}

/** Copies about 80 pixels across, all over the stage. */
function crowdOf(caseName, count) {
  const scene = sceneOf(caseName);
  const [{ x, y, scale }] = scene.places;
  const shrink = 80 / Math.max(scene.width, scene.height);
  const places = Array.from({ length: count }, (_, i) => ({
    x: x * shrink + ((i % ACROSS) * (WIDTH - 80)) / (ACROSS - 1),
    y: y * shrink + (Math.floor(i / ACROSS) * (HEIGHT - 80)) / (DOWN - 1),
    scale: scale * shrink,
  }));
  return { ...scene, places, width: WIDTH, height: HEIGHT };
}

function checkAreas(name, areas) {
  if (Math.min(...areas) < 0.7 * Math.max(...areas) - 50)
    throw new Error(`The contenders drew different pictures of ${name}, of ${areas.join(', ')} pixels`);
}

async function measureFirstPictures({ browser, report, wanted }, square) {
  const movies = [];
  for (const [caseName, { file }] of Object.entries(swfCases)) {
    if (wanted(`first picture of ${file}`) && !movies.some(({ name }) => name === file))
      movies.push(await stageMovie(browser, file, caseName, sceneOf(caseName)));
  }
  if (movies.length === 0) return;
  const results = await inTurns(
    CONTENDERS.map(
      ([page, options]) =>
        () =>
          browser.measure(page, 'firstPictures', [square, ...movies], options),
    ),
  );
  const of = (name, key) => results.map((result) => result[`${name} ${key}`]);
  const total = (key) => results.map((result) => movies.reduce((sum, { name }) => sum + result[`${name} ${key}`], 0));
  const share = (times, ours) => times[ours] / times[2];
  const row = (name, times) => [name, ...times.map(ms), ...[0, 1].map((ours) => `${figure(share(times, ours))}×`)];
  for (const { name } of movies) checkAreas(name, of(name, 'area'));
  report.table(
    ['Bytes to first picture', 'WebGL', 'Default', 'Ruffle', 'WebGL over Ruffle', 'Default over Ruffle'],
    [
      ...movies.map(({ name }) => row(name, of(name, 'whole'))),
      row('All', total('whole')),
      row('All, once the stage or player is made', total('fromReady')),
    ],
  );
  const worst = Math.max(...movies.map(({ name }) => share(of(name, 'whole'), 1)));
  report.targets([
    ["first pictures over Ruffle's", 'atMost', share(total('whole'), 1), 0.5],
    ['the same, once the stage or player is made', 'atMost', share(total('fromReady'), 1), 0.5],
    ['the same, of the worst file', 'atMost', worst, 0.5],
    ['the same, on WebGL', 'atMost', share(total('whole'), 0), 0.5],
  ]);
}

async function measureCrowds({ browser, report, wanted }, square) {
  const [rows, targets] = [[], []];
  for (const [name, [caseName, loop]] of Object.entries(CHARACTERS)) {
    if (!wanted(`200 copies of ${name}`) || !swfCases[caseName]) continue;
    const play = async (count, [page, options]) => {
      const movie = await stageMovie(browser, `${count} of ${name}`, caseName, crowdOf(caseName, count));
      return browser.measure(page, 'crowd', [square, { ...movie, loop }], options);
    };
    const results = [];
    for (const contender of CONTENDERS) results.push(await play(ACROSS * DOWN, contender));
    const [webgl, , ruffle] = results;
    const alone = await play(1, CONTENDERS[0]);
    checkAreas(
      name,
      results.map(({ area }) => area),
    );
    rows.push([
      name,
      ...results.map(({ main }) => ms(main)),
      `${figure(webgl.drawCalls)} / ${figure(ruffle.drawCalls)}`,
      `${webgl.firstCuts} / ${alone.firstCuts}`,
    ]);
    targets.push(
      [`${name}: main thread on WebGL over Ruffle's`, 'atMost', webgl.main / ruffle.main, 1],
      [`${name}: meshes cut, over those of one copy`, 'atMost', webgl.firstCuts / alone.firstCuts, 1],
      [`${name}: meshes cut after one loop`, 'atMost', webgl.laterCuts, 0, ''],
    );
  }
  report.table(
    ['200 copies: a frame', 'WebGL', 'Default', 'Ruffle', 'Draw calls: ours / Ruffle', 'Meshes: 200 / one'],
    rows,
  );
  report.targets(targets);
}

export async function measureSwf(context) {
  const { browser, wanted } = context;
  if (wanted('download')) await measureSwfDownload(context);
  if (Object.keys(swfCases).length === 0) return console.log(`\n${SWF_SKIP_NOTICE}`);
  for (const file of readdirSync(RUFFLE).filter((name) => /\.(js|wasm)$/.test(name))) {
    const type = file.endsWith('.js') ? 'text/javascript' : 'application/wasm';
    browser.serve(`/ruffle/${file}`, readFileSync(`${RUFFLE}/${file}`), type);
  }
  const square = await stageMovie(browser, 'square', null, {
    width: 100,
    height: 100,
    frameRate: 24,
    backgroundColor: 0x8090a0,
  });
  await measureFirstPictures(context, square);
  await measureCrowds(context, square);
}
