import { createWebglPlayer } from './players.mjs';
import { testEveryCase } from './suite.js';

testEveryCase('WebGL', () => createWebglPlayer({ shared: true }), 8);
