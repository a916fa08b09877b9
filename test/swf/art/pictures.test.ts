import { createTestStage } from 'clipstage/testing';
import { test } from 'vitest';
import { checkPicture, PICTURES } from './pictures.js';

test.each(Object.keys(PICTURES))('%s', (name) => checkPicture(name, createTestStage));
