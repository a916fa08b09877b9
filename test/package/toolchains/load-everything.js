// A plain script, so that pages and every test runner can share it. It makes each call that loads code lazily.
// `at` turns the name of a file in public/ into a source.
globalThis.loadEverything = async (clipstage, stage, at) => {
  const { Bitmap, BitmapData, library, Loader, Shader, ShaderJob, Sound, URLLoader } = clipstage;
  const finished = (target, start) =>
    new Promise((resolve, reject) => {
      target.addEventListener('complete', resolve);
      for (const type of ['ioError', 'error']) target.addEventListener(type, ({ text }) => reject(new Error(text)));
      start();
    });
  const place = (object, column) => Object.assign(stage.root.addChild(object), { x: 10 * column });

  place(new Bitmap(await BitmapData.load(at('red.png'))), 0);
  library.define('Square', (await clipstage.loadSvg(at('green.svg'))).build);
  place(stage.root.attachMovie('Square', 'square', 101), 1);
  library.define('Tile', (await clipstage.loadSpriteSheet(at('sheet.json'))).timeline);
  place(stage.root.attachMovie('Tile', 'tile', 102), 2);

  await clipstage.loadFont('Icons', at('font.ttf'));
  await clipstage.preloadLibrary({
    svgs: { Preloaded: at('green.svg') },
    spriteSheets: { Sheet: at('sheet.json') },
    bitmaps: { Red: at('red.png') },
    sounds: { Quiet: at('quiet.wav') },
    fonts: { Preloaded: at('font.ttf') },
  });
  place(stage.root.attachMovie('Preloaded', 'preloaded', 103), 3);

  const loader = place(new Loader(), 4);
  await finished(loader.contentLoaderInfo, () => loader.load(at('red.png')));
  const text = new URLLoader();
  await finished(text, () => text.load(at('words.txt')));
  const sound = await Sound.load(at('quiet.wav'));

  const doubled = new Float32Array(4);
  const kernel = 'kernel Double { output float dst; void evaluatePixel() { dst = 2.0 * outCoord().x; } }';
  const job = new ShaderJob(Shader.compile(kernel), doubled, 4, 1);
  await finished(job, () => job.start());

  const picture = stage.snapshot();
  return {
    colours: [0, 1, 2, 3, 4].map((column) => picture.getPixel(10 * column + 5, 5).toString(16)),
    text: text.data,
    milliseconds: Math.round(sound.length),
    doubled: [...doubled],
  };
};

globalThis.EVERYTHING_LOADED = {
  colours: ['ff0000', 'ff00', 'ff', 'ff00', 'ff0000'],
  text: 'Grüße',
  milliseconds: 500,
  doubled: [1, 3, 5, 7],
};
