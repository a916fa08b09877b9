import { createTestStage } from 'clipstage/testing';
import { test } from 'vitest';
import { CHECK_NAMES, runCheck } from './checks/index.js';

test.each(CHECK_NAMES)('CPU renderer, %s: %s', (topic, name) => runCheck(topic, name, createTestStage));
