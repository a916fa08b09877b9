import type { Values } from '../controls.js';
import { make } from '../../shared/dom.js';
import { iconButton } from './icon-button.js';
import { colorInput, hexOf, rangeInput } from './inputs.js';

const MAX_STOPS = 16;

/** Edits a gradient filter's `colors`, `alphas` and `ratios`. */
export function stopsField(values: Values, changed: () => void, rebuild: () => void): HTMLElement {
  const lists = [values.colors, values.alphas, values.ratios] as number[][];
  const [colors, alphas, ratios] = lists;
  const preview = make('div');
  const paint = (): void => {
    const stops = colors.map(
      (color, i) => `color-mix(in srgb, ${hexOf(color)} ${100 * alphas[i]}%, transparent) ${ratios[i] / 2.55}%`,
    );
    preview.style.background = `linear-gradient(90deg, ${stops.join()})`;
  };
  const set = (list: number[], i: number, value: number): void => {
    list[i] = value;
    paint();
    changed();
  };

  const rows = colors.map((color, i) => {
    const [alpha] = rangeInput(`alpha ${i + 1}`, alphas[i], (to) => set(alphas, i, to), { min: 0, max: 1, step: 0.01 });
    const [ratio, move] = rangeInput(
      `ratio ${i + 1}`,
      ratios[i],
      (to) => {
        // Ratios must rise, so a stop cannot pass its neighbours.
        set(ratios, i, Math.max(ratios[i - 1] ?? 0, Math.min(ratios[i + 1] ?? 255, to)));
        move(ratios[i]);
      },
      { min: 0, max: 255, step: 1 },
    );
    const remove = (): void => {
      for (const list of lists) list.splice(i, 1);
      rebuild();
    };
    return make(
      'div',
      { className: 'line' },
      colorInput(`color ${i + 1}`, color, (to) => set(colors, i, to)),
      alpha,
      ratio,
      iconButton('remove', `Remove stop ${i + 1}`, remove, colors.length <= 2),
    );
  });

  const splitWidestGap = (): void => {
    const gaps = ratios.slice(1).map((ratio, i) => ratio - ratios[i]);
    const i = gaps.indexOf(Math.max(...gaps));
    colors.splice(i + 1, 0, ((colors[i] & 0xfefefe) + (colors[i + 1] & 0xfefefe)) >> 1);
    alphas.splice(i + 1, 0, Math.round(50 * (alphas[i] + alphas[i + 1])) / 100);
    ratios.splice(i + 1, 0, (ratios[i] + ratios[i + 1]) >> 1);
    rebuild();
  };

  paint();
  return make(
    'div',
    { className: 'fields stops' },
    make('div', { className: 'ramp checker' }, preview),
    make('div', { className: 'line heads' }, ...['colors', 'alphas', 'ratios'].map((name) => make('span', {}, name))),
    ...rows,
    make(
      'button',
      { ariaLabel: 'Add a stop', onclick: splitWidestGap, disabled: colors.length >= MAX_STOPS },
      'Add a stop',
    ),
  );
}
