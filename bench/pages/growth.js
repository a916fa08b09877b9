import { BevelFilter, DropShadowFilter, GlowFilter, MovieClip, Sprite } from 'clipstage';
import { openStage, polygon } from './scenes/clipstage.js';
import { readerOf } from './scenes/frames.js';
import { shapesOf } from './scenes/layout.js';
import { timeOf } from './timing.js';

function populate(parent, shapes, filters) {
  return shapes.map((shape) => parent.addChild(Object.assign(polygon(shape), { x: shape.x, y: shape.y, filters })));
}

/** The time to add, to move and to remove `count` different filtered shapes, each with the frame that shows it. */
function objects(stage, show, count) {
  const shapes = shapesOf({ count, radius: 5 });
  const group = stage.addChild(new Sprite());
  let members = [];
  const add = () => {
    members = populate(group, shapes, [new GlowFilter()]);
    show();
  };
  const move = () => {
    for (const member of members) member.x = 800 - member.x;
    show();
  };
  const remove = () => {
    for (const member of members.splice(0)) group.removeChild(member);
    show();
  };
  return {
    add: timeOf({ prepare: remove, run: add }),
    move: timeOf({ run: move }),
    remove: timeOf({ prepare: () => members.length || add(), run: remove }),
  };
}

/** Shows several times more surfaces than fit in the budget. */
function budget(stage, show, bytes) {
  const members = populate(stage, shapesOf({ count: 200, radius: 60 }), [new BevelFilter(), new DropShadowFilter()]);
  show();
  const unlimited = stage.stats.surfaceBytes;
  const whole = stage.snapshot();
  stage.surfaceBudget = bytes;
  let most = 0;
  for (const step of [3, 4, -7]) {
    for (const member of members) member.x += step;
    show();
    most = Math.max(most, stage.stats.surfaceBytes);
  }
  if (whole.compare(stage.snapshot()) !== 0) throw new Error('The budget changed the picture');
  return { unlimited, most };
}

/** Creates, draws and removes `count` clips, no two alike. */
async function churn(stage, show, count) {
  const BATCH = 1000;
  let made = 0;
  const cycle = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const clips = Array.from({ length: BATCH }, (_, i) => {
        const clip = Object.assign(new MovieClip(), { x: 20 * (i % 40), y: 20 * Math.floor(i / 40) });
        clip.graphics.beginFill(made++).drawRect(0, 0, 8, 8);
        clip.filters = [new GlowFilter(made)];
        clip.onEnterFrame = () => clip.x++;
        return stage.addChild(clip);
      });
      show();
      if (stage.stats.surfaces !== BATCH) throw new Error(`${stage.stats.surfaces} surfaces for ${BATCH} clips`);
      for (const clip of clips) stage.removeChild(clip);
    }
    show();
  };
  const textureBytes = stage.stats.textureBytes;
  // Fills the caches that have a fixed size.
  cycle(5);
  const heap = await window.liveBytes();
  cycle(count / BATCH);
  return { heap: (await window.liveBytes()) - heap, textureBytes: stage.stats.textureBytes - textureBytes };
}

export async function measure(name, amount) {
  const stage = await openStage();
  const read = readerOf(stage.canvas);
  const show = () => {
    stage.render();
    read(1, 1);
  };
  show();
  return { objects, budget, churn }[name](stage, show, amount);
}
