import { createStage, GlowFilter, Sprite, TextField } from 'clipstage';
import { ArcadeWorld, inspect, inspectOnKey, record, TileGrid } from 'clipstage/game';

class Hero extends Sprite {
  lives = 3;
}

function block(sprite, name, x, y) {
  sprite.graphics.beginFill(0x3366cc).drawRect(0, 0, 20, 20);
  return Object.assign(sprite, { name, x, y });
}

/** A stage of 200×100 that is shown at twice its size, 30 pixels from the window's corner. It runs only when told to. */
export async function setUp({ recorded = false } = {}) {
  const page = window as any;
  page.scene?.stage.destroy();
  page.scene?.parent.remove();
  page.scene?.listening.abort();
  const parent = document.body.appendChild(document.createElement('div'));
  parent.style.cssText = 'position:absolute;left:30px;top:30px;width:400px;height:200px';
  const options = { width: 200, height: 100, frameRate: 10, autoStart: false, backgroundColor: 0 };
  const stage = await createStage({ ...options, parent, scaleMode: 'showAll', renderer: 'cpu' });
  const recorder = recorded ? record(stage, { seed: 1 }) : null;
  const level = stage.root.addChild(Object.assign(new Sprite(), { name: 'level', x: 10 }));
  const wall = level.addChild(block(new Sprite(), 'wall', 10, 10));
  const hero = level.addChild(block(new Hero(), 'hero', 20, 20));
  const label = stage.root.addChild(Object.assign(new TextField(), { name: 'label', x: 100, height: 20 }));
  label.text = 'Score 5';
  wall.filters = [new GlowFilter()];
  const tiles = new TileGrid(['', '', '', '', '....####'], { tileWidth: 20 });
  const body = new ArcadeWorld(level, { tiles }).add(hero, { velocity: { x: 10 } });

  /** All that the game, or a listener of its own on the page, has been told. */
  const heard = [];
  const listening = new AbortController();
  for (const type of ['keyDown', 'keyUp', 'mouseDown', 'click', 'deactivate']) {
    stage.addEventListener(type, () => heard.push(type));
  }
  for (const type of ['keydown', 'keyup']) {
    addEventListener(type, () => heard.push(`page ${type}`), { signal: listening.signal });
  }
  stage.render();
  page.scene = { stage, parent, level, wall, hero, label, body, heard, recorder, listening, inspect, inspectOnKey };
}

/** The box of the overlay's pixels that are solidly of a colour, in the window's pixels; null if there are none. */
export function marksOf(color) {
  const overlay = document.querySelector('[data-clipstage-inspector]').shadowRoot.querySelector('canvas');
  const { width, height } = overlay;
  if (width === 0) return null;
  const { data } = overlay.getContext('2d').getImageData(0, 0, width, height);
  const corner = overlay.getBoundingClientRect();
  const [xs, ys] = [new Set<number>(), new Set<number>()];
  for (let i = 0; i < width * height; i++) {
    const near = [16, 8, 0].every((shift, c) => Math.abs(data[4 * i + c] - ((color >> shift) & 255)) < 12);
    if (!near || data[4 * i + 3] < 240) continue;
    xs.add(corner.left + ((i % width) + 0.5) / devicePixelRatio);
    ys.add(corner.top + (Math.floor(i / width) + 0.5) / devicePixelRatio);
  }
  return xs.size > 0 ? [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] : null;
}
