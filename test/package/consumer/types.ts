import { BevelFilter, createStage, type MovieClip } from 'clipstage';
import { image } from 'clipstage/director';
import { createTestStage, dumpTree } from 'clipstage/testing';

const stage = await createStage({ parent: document.body, width: 550, height: 400 });
const clip: MovieClip = stage.root.createEmptyMovieClip('clip', 1);
clip.filters = [new BevelFilter()];

export const width: number = image(4, 4, 32).width;
export const text: string = dumpTree(createTestStage());

// @ts-expect-error The types are real, and not `any`.
clip._x = 'left';
