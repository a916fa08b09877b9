/** Plays a case, in Node or in a page. Gives the symbol's length, and the stage's picture as RGBA bytes. */
export async function playSwfCase({ loadSwf, createStage }, bytes, testCase) {
  const { width, height, backgroundColor, frameRate, symbol, x, y, scale, ticks } = testCase;
  const art = await loadSwf(bytes);
  const color = parseInt(backgroundColor.slice(1), 16);
  const stage = await createStage({ width, height, backgroundColor: color, frameRate, resolution: 1 });
  try {
    const clip = stage.addChild(Object.assign(art.create(symbol ?? undefined), { x, y, scaleX: scale, scaleY: scale }));
    stage.advance(ticks);
    const picture = stage.snapshot();
    const data = new Uint8Array(4 * width * height);
    picture.getVector(picture.rect).forEach((argb, i) => data.set([argb >> 16, argb >> 8, argb, argb >> 24], 4 * i));
    return { totalFrames: clip.totalFrames, data };
  } finally {
    stage.destroy();
  }
}
