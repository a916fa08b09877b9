import { Bitmap, BitmapData, createStage } from 'clipstage';
import { ArcadeWorld, Camera, loadTileMap, ParticleEmitter, TileGrid } from 'clipstage/game';
import { poseAsGpu } from '../../../scripts/lib/pose-as-gpu.mjs';
import { measureSteps } from '../everyday/measure.js';
import { H, W } from '../everyday/scenes.js';
import { BOX, measureWorld, REACH, TILE } from './body-scenes.js';
import { centreAt, mapJson, mapScenes, sheetCanvas } from './map-scenes.js';
import { checked, dotCanvas, FRAMES_TO_FILL, LIFE, LIVE, particleScenes, rateOf, TIMING } from './particle-scenes.js';

function bitmapOf(canvas) {
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  const bitmap = new BitmapData(width, height, true, 0);
  for (let i = 0; i < width * height; i++) {
    const [red, green, blue, alpha] = data.subarray(4 * i);
    bitmap.setPixel32(i % width, Math.floor(i / width), (alpha << 24) | (red << 16) | (green << 8) | blue);
  }
  return bitmap;
}

const play = (stage, step, timing) =>
  measureSteps({ canvas: stage.canvas, render: () => stage.render() }, step, timing);

function particles(stage, name) {
  const { places, ...options } = particleScenes[name];
  const shared = { image: bitmapOf(dotCanvas()), life: LIFE, rate: rateOf({ places }), maxParticles: 2 * LIVE };
  const emitters = places.map(([x, y]) =>
    stage.addChild(new ParticleEmitter({ ...options, ...shared, source: { x, y } })),
  );
  stage.advance(FRAMES_TO_FILL);
  const result = play(stage, () => stage.advance(), TIMING);
  return checked(
    result,
    emitters.reduce((sum, { count }) => sum + count, 0),
  );
}

async function map(stage, name, size) {
  const scene = mapScenes[name];
  const files = { 'sheet.png': bitmapOf(sheetCanvas()) };
  const level = await loadTileMap(JSON.stringify(mapJson(scene, size)), { files });
  const camera = new Camera(stage.addChild(level.create()));
  camera.zoom = scene.zoom;
  return play(stage, (t) => {
    Object.assign(camera, centreAt(scene, size, t));
    stage.advance();
  });
}

const bodies = (stage, name, count) =>
  measureWorld(name, count, ({ width, height, gravity, bounce, rows, bodies, watched, asks, solid }) => {
    const tiles = rows && new TileGrid(rows, { tileWidth: TILE });
    const world = new ArcadeWorld(stage.root, {
      gravity,
      tiles,
      bounds: { left: 0, top: 0, right: width, bottom: height },
    });
    const image = new BitmapData(BOX, BOX);
    const objects = bodies.map(({ x, y, vx, vy }, i) => {
      const options = { velocity: { x: vx, y: vy }, bounce, group: watched && i % 2 ? 'odd' : 'even' };
      return world.add(Object.assign(new Bitmap(image), { x, y }), options).object;
    });
    let found = 0;
    if (watched) world.onOverlap('even', 'odd', () => found++);
    if (solid) world.collide('even');
    const ask = ({ x, y }) => {
      found += world.query({ x: x - REACH / 2, y: y - REACH / 2, width: REACH, height: REACH }).length;
    };
    return {
      step() {
        stage.advance();
        if (asks) objects.forEach(ask);
      },
      places: () => objects.map(({ x, y }) => ({ x, y })),
      found: () => found,
    };
  });

export async function measure(name, kind, size) {
  poseAsGpu();
  const options = { width: W, height: H, resolution: 2, backgroundColor: 0, renderer: 'webgl', autoStart: false };
  return { particles, map, bodies }[kind](await createStage(options), name, size);
}
