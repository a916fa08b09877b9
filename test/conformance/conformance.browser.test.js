import { createWebglPlayer } from './players.mjs';
import { FLASH_CASES, testEveryCase } from './suite.js';

testEveryCase(FLASH_CASES, 'WebGL', () => createWebglPlayer({ shared: true }), 8);
