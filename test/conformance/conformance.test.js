import * as api from 'clipstage';
import { loadSwf } from 'clipstage/swf';
import { createTestStage } from 'clipstage/testing';
import { FLASH_CASES, SWF_CASES, testEveryCase } from './suite.js';
import { createCpuPlayer } from './players.mjs';
import { createCpuSwfPlayer } from './swf/players.mjs';

testEveryCase(FLASH_CASES, 'CPU', () => createCpuPlayer(api, createTestStage));
testEveryCase(SWF_CASES, 'CPU', () => createCpuSwfPlayer({ loadSwf }, createTestStage), 4);
