import * as api from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { testEveryCase } from './suite.js';
import { createCpuPlayer } from './players.mjs';

testEveryCase('CPU', () => createCpuPlayer(api, createTestStage));
