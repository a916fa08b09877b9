import { onTestFinished, expect } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';

/** A page with this markup and a stage, `window.stage`, that holds a red square, `window.box`. */
export async function openStage(options = {}, { html = '', ...pageOptions } = {}) {
  const { page, errors, warnings, close } = await openPage(BLANK_PAGE, pageOptions);
  onTestFinished(async () => {
    await close();
    expect(errors).toEqual([]);
  });
  await page.evaluate(
    async ([options, html]) => {
      document.body.innerHTML = html;
      window.stage = await window.clipstage.createStage({ width: 200, height: 100, ...options });
      window.box = window.stage.root.createEmptyMovieClip('box', 1);
      window.box.graphics.beginFill(0xff0000).drawRect(10, 10, 20, 20);
      window.calls = [];
    },
    [options, html],
  );
  const read = (expression) => page.evaluate(expression);
  const run = (statements) => page.evaluate(`(async () => { const { Key, TextField } = clipstage; ${statements} })()`);
  return { page, errors, warnings, read, run, soon: (expression) => expect.poll(() => read(expression)) };
}
