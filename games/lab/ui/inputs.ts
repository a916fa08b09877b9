import { make } from '../../shared/dom.js';

export const hexOf = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;

export function line(name: string, ...inputs: HTMLElement[]): HTMLElement {
  return make(
    inputs.length === 1 ? 'label' : 'div',
    { className: 'line' },
    make('span', { className: 'name' }, name),
    ...inputs,
  );
}

/** What is half typed or out of range is never passed on, and is put right when the input is left. */
export function numberInput(
  label: string,
  value: number,
  set: (value: number) => void,
  min = -1e6,
  max = 1e6,
): HTMLInputElement {
  const input = make('input', { type: 'number', step: 'any', ariaLabel: label, value: String(value) });
  input.onfocus = () => (value = input.valueAsNumber);
  input.oninput = () => {
    if (Number.isFinite(input.valueAsNumber)) set((value = Math.max(min, Math.min(max, input.valueAsNumber))));
  };
  input.onchange = () => (input.value = String(value));
  return input;
}

export interface Range {
  min: number;
  max: number;
  step: number;
  curve?: number;
}

/** A slider, and a function that moves it to a value. */
export function rangeInput(
  label: string,
  value: number,
  set: (value: number) => void,
  { min, max, step, curve = 1 }: Range,
): [HTMLInputElement, (value: number) => void] {
  const bend = (number: number, power: number): number => Math.sign(number) * max * Math.abs(number / max) ** power;
  const input = make('input', {
    type: 'range',
    ariaLabel: label,
    min: String(min),
    max: String(max),
    step: String(curve === 1 ? step : max / 100),
  });
  const move = (to: number): void => {
    input.value = String(bend(to, 1 / curve));
    input.ariaValueText = String(to);
  };
  move(value);
  input.oninput = () => {
    const bent = Number((Math.round(bend(input.valueAsNumber, curve) / step) * step).toFixed(2));
    input.ariaValueText = String(bent);
    set(bent);
  };
  return [input, move];
}

export function sliderLine(name: string, value: number, set: (value: number) => void, range: Range): HTMLElement {
  const [slider, move] = rangeInput(
    name,
    value,
    (to) => {
      box.value = String(to);
      set(to);
    },
    range,
  );
  const box = numberInput(
    `${name} value`,
    value,
    (to) => {
      const whole = range.step === 1 ? Math.round(to) : to;
      move(whole);
      set(whole);
    },
    range.min,
    range.max,
  );
  return line(name, slider, box);
}

export function colorInput(label: string, value: number, set: (value: number) => void): HTMLInputElement {
  const input = make('input', { type: 'color', ariaLabel: label, value: hexOf(value) });
  input.oninput = () => set(parseInt(input.value.slice(1), 16));
  return input;
}

export function selectInput<T>(
  label: string,
  choices: Record<string, T>,
  value: T,
  set: (value: T) => void,
): HTMLSelectElement {
  const options = Object.entries(choices).map(([name, choice]) => make('option', { selected: choice === value }, name));
  const select = make('select', { ariaLabel: label }, ...options);
  select.onchange = () => set(choices[select.value]);
  return select;
}
