import * as clipstage from 'clipstage';
import * as director from 'clipstage/director';

// Keeps every export in the bundle.
Object.assign(window, { clipstage, director });

clipstage.createStage({ parent: document.body, width: 400, height: 300, backgroundColor: 0 }).then((stage) => {
  const ball = stage.root.createEmptyMovieClip('ball', 1);
  ball.graphics.beginFill(0xffcc00).drawCircle(200, 150, 60);
  ball.filters = [new clipstage.BlurFilter(40, 40, 2)];
});
