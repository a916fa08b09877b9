import { BlurFilter } from 'clipstage';
import 'clipstage/director';
import { assertPicture, createTestStage } from 'clipstage/testing';

const stage = createTestStage({ width: 40, height: 40 });
const box = stage.root.createEmptyMovieClip('box', 1);
box.graphics.beginFill(0xff0000).drawRect(5, 5, 30, 30);
box.filters = [new BlurFilter()];

delete process.env.CI;
assertPicture(stage, 'box.png');
assertPicture(stage, 'box.png');
console.log(stage.snapshot().getPixel(20, 20).toString(16));
