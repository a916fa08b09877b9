import { afterAll, beforeAll } from 'vitest';
import { BLANK_PAGE, openPage } from '../../support/browser.js';
import { testLayouts } from './layouts.js';

let opened;
beforeAll(async () => void (opened = await openPage(BLANK_PAGE, { webgl: false, scrollbars: true })));
afterAll(() => opened?.close());

testLayouts(() => opened.page);
