import * as Phaser from 'phaser';
import { measureSteps } from '../everyday/measure.js';
import { H, times, W } from '../everyday/scenes.js';
import { BOX, measureWorld, REACH, TILE } from './body-scenes.js';
import { centreAt, mapJson, mapScenes, sheetCanvas } from './map-scenes.js';
import { checked, dotCanvas, FRAMES_TO_FILL, LIFE, particleScenes, rateOf, TIMING } from './particle-scenes.js';

const FRAME = 1000 / 60;

/** Phaser has no pixel ratio, so its canvas is twice the size and its camera zooms. Its own loop is stopped. */
async function start(physics) {
  const scene = await new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.WEBGL,
      width: 2 * W,
      height: 2 * H,
      banner: false,
      audio: { noAudio: true },
      physics,
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
  const { game } = scene;
  await new Promise(requestAnimationFrame);
  game.loop.stop();
  scene.cameras.main.setZoom(2).centerOn(W / 2, H / 2);
  let time = 0;
  return {
    scene,
    canvas: game.canvas,
    // The two halves of `game.step`.
    update: () => game.scene.update((time += FRAME), FRAME),
    render() {
      game.renderer.preRender();
      game.scene.render(game.renderer);
      game.renderer.postRender();
    },
  };
}

async function particles(name) {
  const kit = await start();
  const { places, speed, angle, gravity, spin, area, scale, alpha, color } = particleScenes[name];
  kit.scene.textures.addCanvas('dot', dotCanvas());
  const overLife = ([start, end]) => ({ start, end });
  const source = area && new Phaser.Geom.Rectangle(-area.width / 2, -area.height / 2, area.width, area.height);
  const config = {
    frequency: 1000 / rateOf({ places }),
    lifespan: LIFE,
    speed,
    angle,
    gravityY: gravity?.y ?? 0,
    ...(area && { emitZone: { type: 'random', source } }),
    ...(spin && { rotate: overLife([0, 2 * spin]) }),
    ...(color && { scale: overLife(scale), alpha: overLife(alpha), color }),
  };
  const emitters = places.map(([x, y]) => kit.scene.add.particles(x, y, 'dot', config));
  times(FRAMES_TO_FILL, kit.update);
  const result = measureSteps(kit, kit.update, TIMING);
  return checked(
    result,
    emitters.reduce((sum, emitter) => sum + emitter.getAliveParticleCount(), 0),
  );
}

async function map(name, size, onGpu) {
  const kit = await start();
  const { textures, cache, make, cameras } = kit.scene;
  const scene = mapScenes[name];
  textures.addCanvas('sheet', sheetCanvas());
  cache.tilemap.add('map', { format: Phaser.Tilemaps.Formats.TILED_JSON, data: mapJson(scene, size) });
  const tilemap = make.tilemap({ key: 'map' });
  const tileset = tilemap.addTilesetImage('sheet');
  for (const layer of ['ground', 'things']) tilemap.createLayer(layer, tileset, 0, 0, onGpu);
  cameras.main.setZoom(2 * scene.zoom);
  return measureSteps(kit, (t) => {
    const { x, y } = centreAt(scene, size, t);
    cameras.main.centerOn(x, y);
    kit.update();
  });
}

const bodies = (name, count) =>
  measureWorld(name, count, async ({ width, height, gravity = 0, bounce, rows, bodies, watched, asks, solid }) => {
    const { scene, update } = await start({ default: 'arcade', arcade: { width, height, gravity: { y: gravity } } });
    const { physics, textures, make } = scene;
    textures.createCanvas('box', BOX, BOX);
    const [even, odd] = times(2, () => physics.add.group());
    const objects = bodies.map(({ x, y, vx, vy }, i) =>
      (watched && i % 2 ? odd : even)
        .create(x, y, 'box')
        .setOrigin(0)
        .setVelocity(vx, vy)
        .setBounce(bounce.x ?? bounce, bounce.y ?? bounce)
        .setCollideWorldBounds(true),
    );
    let found = 0;
    if (watched) physics.add.overlap(even, odd, () => found++);
    if (solid) physics.add.collider(even, even);
    if (rows) {
      const data = rows.map((row) => [...row].map((cell) => (cell === '#' ? 0 : -1)));
      const tilemap = make.tilemap({ data, tileWidth: TILE, tileHeight: TILE });
      textures.createCanvas('tile', TILE, TILE);
      physics.add.collider(even, tilemap.createLayer(0, tilemap.addTilesetImage('tile')).setCollision(0));
    }
    const ask = ({ x, y }) => (found += physics.overlapRect(x - REACH / 2, y - REACH / 2, REACH, REACH).length);
    return {
      step() {
        update();
        if (asks) objects.forEach(ask);
      },
      places: () => objects.map(({ x, y }) => ({ x, y })),
      found: () => found,
    };
  });

export const measure = (name, kind, ...rest) => ({ particles, map, bodies })[kind](name, ...rest);
