import { beforeAll } from 'vitest';
import { testLayouts } from '../display/page/layouts.js';
import { BLANK_PAGE } from '../support/browser.js';
import { useWebKit } from './webkit.js';

const webkit = useWebKit({ webgl: false });
beforeAll(() => webkit.page.goto(BLANK_PAGE));

testLayouts(() => webkit.page);
