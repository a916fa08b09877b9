// Writes PREFIX-desktop.png and PREFIX-phone.png of a page, and prints the page's errors.
import { parseArgs } from 'node:util';
import { DESKTOP, openPage, PHONE } from './lib/open-page.mjs';

const USAGE = `Usage: node scripts/screenshot.mjs /games/NAME/ PREFIX [options]
  --wait MS             time to let the page run (1500)
  --only desktop|phone  take one picture
  --press KEY           press a key first; may be repeated
  --click SELECTOR      click an element first; may be repeated
  --gpu                 draw by WebGL, as on a GPU
  --full                the whole page, not only the window`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    wait: { type: 'string', default: '1500' },
    only: { type: 'string' },
    press: { type: 'string', multiple: true, default: [] },
    click: { type: 'string', multiple: true, default: [] },
    gpu: { type: 'boolean', default: false },
    full: { type: 'boolean', default: false },
  },
});
const [path, prefix] = positionals;
const wait = Number(values.wait);
const sizes = Object.entries({ desktop: DESKTOP, phone: PHONE }).filter(([name]) => name === (values.only ?? name));
if (!prefix || !(wait >= 0) || sizes.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

for (const [name, options] of sizes) {
  const { page, errors, close } = await openPage(path, { ...options, asGpu: values.gpu });
  try {
    await page.waitForLoadState('networkidle');
    for (const selector of values.click) await page.click(selector);
    for (const key of values.press) await page.keyboard.press(key, { delay: 100 });
    await page.waitForTimeout(wait);
    await page.screenshot({ path: `${prefix}-${name}.png`, fullPage: values.full });
    console.log(`${prefix}-${name}.png`);
  } finally {
    await close();
    for (const error of errors) console.error(`  ${error}`);
  }
  if (errors.length > 0) process.exitCode = 1;
}
