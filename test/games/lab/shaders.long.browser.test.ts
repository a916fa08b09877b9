import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openPage, type OpenPage } from '../../support/browser.js';
import { bytecode, kernel } from '../../shader/kernels.js';

let lab: OpenPage;
beforeAll(async () => void (lab = await openPage('/games/lab/shaders/', { asGpu: true })));
afterAll(() => lab.close());

/** The colour in the middle of the preview. */
async function middle() {
  const { data, width, height } = PNG.sync.read(await lab.page.locator('#view').screenshot());
  const at = 4 * ((height >> 1) * width + (width >> 1));
  return [...data.subarray(at, at + 3)];
}

const textOf = (selector: string) => lab.page.locator(selector).textContent();

async function drop(name: string, content: Uint8Array) {
  await lab.page.evaluate(
    ({ name, bytes }) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, bytes: [...content] },
  );
}

test('every example loads in its use, and gets a tile', async () => {
  const uses = [];
  await expect.poll(() => lab.page.locator('.tile .painted').count()).toBe(6);
  for (const tile of await lab.page.locator('.tile').all()) {
    await tile.click();
    expect(await lab.page.locator('#notice').isHidden()).toBe(true);
    uses.push(await textOf('#uses [aria-pressed=true]'));
  }
  expect(uses).toEqual(['Filter', 'Filter', 'Filter', 'Blend', 'Fill', 'Fill']);
});

test('an edit redraws, a control redraws, and an error is shown in place over the last good picture', async () => {
  const { page } = lab;
  const members =
    'parameter float redLevel <minValue: 0.0; maxValue: 1.0; defaultValue: 0.2; description: "<b>bold</b>";>;';
  await page.locator('textarea').fill(kernel('dst = pixel4(redLevel, 0.4, 0, 1);', members));
  await expect.poll(middle).toEqual([51, 102, 0]);
  expect(await textOf('#controls .hint')).toBe('<b>bold</b>');
  await page.getByRole('slider', { name: 'Red level' }).fill('0.8');
  await expect.poll(middle).toEqual([204, 102, 0]);

  await page.locator('textarea').fill(kernel('dst = oops;', members));
  await expect.poll(() => textOf('#status')).toBe('Line 6, column 7: "oops" is not declared');
  expect([await textOf('.mark u'), await middle()]).toEqual(['oops', [204, 102, 0]]);

  await page.locator('textarea').fill(kernel('dst = pixel4(redLevel, 0, 0, 1);', members));
  await expect.poll(middle).toEqual([204, 0, 0]);
  await page.getByRole('button', { name: 'Blend', exact: true }).click();
  expect(await textOf('#notice')).toContain('A blend needs two inputs');
});

test('dropped files are opened, and one that is no kernel changes nothing', async () => {
  await drop('blue.pbj', bytecode('load f1.ba 1'));
  await expect.poll(middle).toEqual([0, 0, 255]);
  await drop('green.pbk', Buffer.from(`\ufeff${kernel('dst = pixel4(0, 1, 0, 1); // é')}`, 'utf16le'));
  await expect.poll(middle).toEqual([0, 255, 0]);
  await drop('short.pbj', bytecode('load f1.ba 1').subarray(0, 20));
  await expect.poll(() => textOf('#notice')).toContain('short.pbj: Kernel bytecode, offset 20');
  await drop('photo.png', Buffer.from('\x89PNG'));
  await expect.poll(() => textOf('#notice')).toContain('not a Pixel Bender kernel');
  expect(await lab.page.locator('textarea').inputValue()).toContain('// é');
  expect(lab.errors).toEqual([]);
});
