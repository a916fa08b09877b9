// Scenes that ordinary games have, each written once over a few calls that every contender answers.
// A scene takes a contender's kit, and returns its step. The stage is 1280×720 at pixel ratio 2.
import { cssColor } from '../scenes/layout.js';

export const W = 1280;
export const H = 720;
export const seeded = (s) => () => (s = (s * 16807) % 2147483647) / 2147483647;
const blob = (r, size) =>
  Array.from({ length: 9 }, (_, i) => {
    const reach = size * (0.6 + 0.4 * r());
    return [Math.cos(i * 0.698) * reach, Math.sin(i * 0.698) * reach];
  });
export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

export const scenes = {
  /** One drawing, cleared and drawn again on every frame: ropes, lasers, a physics engine's debug view. */
  ropes(k) {
    const shape = k.shape(k.root);
    return (t) => {
      k.clear(shape);
      for (let i = 0; i < 20; i++)
        k.line(
          shape,
          0x66ccff + i * 0x070000,
          3,
          times(24, (j) => [20 + j * 54, 40 + i * 33 + Math.sin(t / 9 + j / 3 + i) * 30]),
        );
    };
  },
  /** Thirty long lines, each a shape of its own that is redrawn. */
  beams(k) {
    const shapes = times(30, () => k.shape(k.root));
    return (t) =>
      shapes.forEach((shape, i) => {
        k.clear(shape);
        k.line(shape, 0xff6644, 4, [
          [W / 2, H / 2],
          [W / 2 + Math.cos(t / 20 + i) * 600, H / 2 + Math.sin(t / 20 + i) * 340],
        ]);
      });
  },
  /** A camera that zooms in and out over a level of 1,000 different shapes. */
  zoom(k) {
    const r = seeded(1),
      world = k.group(k.root);
    times(1000, (i) =>
      k.move(
        k.polygon(k.shape(world), (i * 99991) & 0xffffff, blob(r, 30 + r() * 90)),
        (r() - 0.5) * 3000,
        (r() - 0.5) * 1700,
      ),
    );
    k.move(world, W / 2, H / 2);
    return (t) => k.scale(world, 0.9 * 2 ** Math.sin(t / 10));
  },
  /** A screen-sized vector backdrop that turns and breathes. */
  backdrop(k) {
    const r = seeded(2),
      shape = k.move(k.shape(k.root), W / 2, H / 2);
    times(60, (i) => {
      const x = (r() - 0.5) * 1800,
        y = (r() - 0.5) * 1800;
      k.polygon(
        shape,
        (i * 77777) & 0xffffff,
        blob(r, 300).map(([a, b]) => [a + x, b + y]),
      );
    });
    return (t) => {
      k.turn(shape, t / 2);
      k.scale(shape, 1.2 + Math.sin(t / 15) / 10);
    };
  },
  /** 150 cut-out characters of eight parts, which swing and squash. */
  puppets(k) {
    const r = seeded(3),
      art = times(8, () => blob(r, 18));
    const puppets = times(150, () => {
      const body = k.move(k.group(k.root), r() * W, r() * H);
      return [
        body,
        art.map((points, j) =>
          k.move(k.polygon(k.shape(body), (0x204080 * (j + 1)) & 0xffffff, points), (j % 3) * 16 - 16, j * 7 - 28),
        ),
      ];
    });
    return (t) =>
      puppets.forEach(([body, parts], i) => {
        k.scale(body, 1 + Math.sin(t / 5 + i) / 4);
        parts.forEach((part, j) => k.turn(part, Math.sin(t / 4 + i + j) * 40));
      });
  },
  /** 600 different trees of 160 points each, as drawn art has, which sway and grow. */
  forest(k) {
    const r = seeded(7),
      leafy = () =>
        times(160, (j) => {
          const reach = 30 + 12 * r();
          return [Math.cos(j * 0.0392) * reach, Math.sin(j * 0.0392) * reach - 30];
        });
    const trees = times(600, (i) =>
      k.move(k.polygon(k.shape(k.root), 0x206020 + (i % 9) * 0x081004, leafy()), r() * W, r() * H),
    );
    return (t) =>
      trees.forEach((tree, i) => {
        k.turn(tree, Math.sin(t / 8 + i) * 12);
        k.scale(tree, 1 + Math.sin(t / 12 + i) / 2);
      });
  },
  /** Forty vector sparks born on each frame, which grow, fade and die after forty. */
  sparks(k) {
    const r = seeded(4),
      art = blob(r, 6),
      live = [];
    return (t) => {
      times(40, () => live.push({ shape: k.polygon(k.shape(k.root), 0xffcc33, art), born: t, x: r() * W, y: r() * H }));
      while (t - live[0].born >= 40) k.remove(live.shift().shape);
      for (const { shape, born, x, y } of live) {
        const age = t - born;
        k.move(shape, x + age * 1.3, y - age * 2.1);
        k.scale(shape, 0.5 + age / 15);
        shape.alpha = 1 - age / 40;
      }
    };
  },
  /** A map of 400×100 tiles, a sprite each, that scrolls. */
  tiles(k) {
    const world = k.group(k.root);
    times(40000, (i) => k.move(k.tile(world, i % 7), (i % 400) * 32, Math.floor(i / 400) * 32));
    return (t) => k.move(world, -t * 5, -t);
  },
  /** A hundred numbers that change on every frame. Pixi gets its BitmapText, as its users would choose. */
  numbers(k) {
    const labels = times(100, (i) => k.move(k.text(k.root), (i % 10) * 125, Math.floor(i / 10) * 70));
    return (t) => labels.forEach((label, i) => (label.text = String(t * 37 + i * 1013)));
  },
  /** A torch: a mask that moves and flickers over 300 sprites. */
  torch(k) {
    const r = seeded(5),
      mask = k.shape(k.root),
      world = k.group(k.root);
    times(300, (i) => k.move(k.tile(world, i % 7), r() * W, r() * H));
    world.mask = mask;
    return (t) => {
      k.clear(mask);
      k.polygon(mask, 0xffffff, blob(r, 420));
      k.move(mask, W / 2 + Math.sin(t / 9) * 200, H / 2);
    };
  },
  /** 500 sprites that move under a colour matrix on the whole world. */
  graded(k) {
    const r = seeded(6),
      world = k.group(k.root),
      tiles = times(500, (i) => [k.tile(world, i % 7), r() * W, r() * H]);
    k.grey(world);
    return (t) => tiles.forEach(([tile, x, y]) => k.move(tile, (x + t * 3) % W, y));
  },
  /** A pen's trail, which gains ten segments on every frame and is never cleared. */
  scribble(k) {
    const r = seeded(8),
      shape = k.shape(k.root);
    let at = [W / 2, H / 2];
    const step = () => (at = [Math.abs(at[0] + (r() - 0.5) * 60) % W, Math.abs(at[1] + (r() - 0.5) * 60) % H]);
    return (t) => {
      if (t % 300 === 0) k.clear(shape);
      k.line(shape, (t * 7919) & 0xffffff, 5, [at, ...times(10, step)]);
    };
  },
  /** Six bands of water, each a concave outline of 200 points that is drawn again. */
  waves(k) {
    const shape = k.shape(k.root);
    return (t) => {
      k.clear(shape);
      times(6, (i) =>
        k.polygon(shape, 0x103060 + i * 0x0c1818, [
          [W, H],
          [0, H],
          ...times(198, (j) => [(j * W) / 197, 150 + i * 90 + 40 * Math.sin(j / (4 + i) + t / 7)]),
        ]),
      );
    };
  },
  /** A camera that zooms sixteenfold over 1,500 outlined discs, half of them shaded. */
  bubbles(k) {
    const r = seeded(9),
      world = k.move(k.group(k.root), W / 2, H / 2);
    times(1500, (i) =>
      k.move(
        k.disc(k.shape(world), (i * 99991) & 0xffffff, 8 + r() * 40, i % 2 === 0),
        (r() - 0.5) * 4000,
        (r() - 0.5) * 2400,
      ),
    );
    return (t) => k.scale(world, 4 ** Math.sin(t / 20));
  },
  /** Damage numbers: three are born on each frame, and swell, rise and fade for forty. */
  damage(k) {
    const r = seeded(10),
      live = [];
    return (t) => {
      times(3, () =>
        live.push({
          label: Object.assign(k.text(k.root), { text: `-${Math.floor(r() * 900)} HP` }),
          born: t,
          x: r() * W,
          y: r() * H,
        }),
      );
      while (t - live[0].born >= 40) k.remove(live.shift().label);
      for (const { label, born, x, y } of live) {
        k.move(label, x, y - 2 * (t - born));
        k.scale(label, 0.6 + (t - born) / 25);
        label.alpha = 1 - (t - born) / 40;
      }
    };
  },
  /** Forty round portholes, each a mask that moves over a few sprites. */
  portholes(k) {
    const masks = times(40, (i) => {
      const cell = k.move(k.group(k.root), 40 + (i % 8) * 150, 20 + Math.floor(i / 8) * 140),
        mask = k.disc(k.shape(cell), 0xffffff, 40),
        view = k.group(cell);
      times(9, (j) => k.move(k.tile(view, (i + j) % 7), (j % 3) * 32, Math.floor(j / 3) * 32));
      return (view.mask = mask);
    });
    return (t) =>
      masks.forEach((mask, i) => k.move(mask, 48 + 20 * Math.sin(t / 6 + i), 48 + 20 * Math.cos(t / 7 + i)));
  },
  /** A whole game: a scrolling map of 20,000 tiles in rows, shots that come and go in it, a score and a gauge. */
  level(k) {
    const r = seeded(11),
      world = k.group(k.root),
      art = blob(r, 8),
      shots = [];
    times(100, (y) => {
      const row = k.move(k.group(world), 0, y * 32);
      times(200, (x) => k.move(k.tile(row, (x + y) % 7), x * 32, 0));
    });
    const actors = k.group(world),
      score = k.move(k.text(k.root), 20, 10),
      gauge = k.shape(k.root);
    return (t) => {
      const left = (t * 4) % 4000;
      k.move(world, -left, -left / 3);
      shots.push(k.move(k.polygon(k.shape(actors), 0xffffff, art), left + r() * W, left / 3 + r() * H));
      if (shots.length > 60) k.remove(shots.shift());
      score.text = String(t * 25);
      k.clear(gauge);
      k.line(gauge, 0xff3030, 12, [
        [200, 26],
        [300 + 90 * Math.sin(t / 20), 26],
      ]);
    };
  },
};

/** A container of `count` sprites, shapes and labels that only moves. */
export const container = (count) => (k) => {
  const r = seeded(12),
    world = k.group(k.root),
    art = blob(r, 12);
  const kinds = [
    (i) => k.tile(world, i % 7),
    () => k.polygon(k.shape(world), 0x80c0ff, art),
    () => k.disc(k.shape(world), 0xff8040, 9),
    (i) => Object.assign(k.text(world), { text: String(i % 97) }),
  ];
  times(count, (i) => k.move(kinds[i % 4](i), (i % 200) * 32, Math.floor(i / 200) * 32));
  return (t) => k.move(world, -(t % 100) * 3.3, -(t % 100));
};

/** 10,000 moving sprites. What Pixi spends on it is a cost that any scene above may have. */
export function yardstick(k) {
  const tiles = times(10000, (i) => k.tile(k.root, i % 7));
  return (t) => tiles.forEach((tile, i) => k.move(tile, (i * 37 + t * 3) % W, (i * 91) % H));
}

export const TILE_COLORS = times(7, (i) => 0x305070 + i * 0x1a1208);

export function tileCanvas(color) {
  const context = Object.assign(document.createElement('canvas'), { width: 32, height: 32 }).getContext('2d');
  context.fillStyle = cssColor(color);
  context.fillRect(0, 0, 32, 32);
  return context.canvas;
}
