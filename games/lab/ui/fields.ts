import type { Control, Position, Value, Values } from '../controls.js';
import { make } from '../../shared/dom.js';
import { colorInput, line, selectInput, sliderLine } from './inputs.js';
import { colorMatrixField, kernelField } from './matrix-fields.js';
import { stopsField } from './stops-field.js';

const MAX_TEXT = 60;

/** Fills `parent` with inputs that edit `values` in place. */
export function showFields(parent: HTMLElement, controls: Control[], values: Values, changed: () => void): void {
  const rebuild = (): void => {
    const label = document.activeElement?.ariaLabel;
    showFields(parent, controls, values, changed);
    [...parent.querySelectorAll<HTMLElement>('[aria-label]')].find((input) => input.ariaLabel === label)?.focus();
    changed();
  };
  parent.replaceChildren(...controls.flatMap((control) => fieldFor(control, values, changed, rebuild)));
}

/** `rebuild` is for a change that affects other inputs too. */
function fieldFor(
  control: Control,
  values: Values,
  changed: () => void,
  rebuild: () => void,
): HTMLElement | HTMLElement[] {
  if (!('name' in control)) {
    const field = { stops: stopsField, colorMatrix: colorMatrixField, kernel: kernelField }[control.type];
    return field(values, changed, rebuild);
  }
  const { name } = control;
  const value = values[name];
  const set = (to: Value): void => {
    values[name] = to;
    changed();
  };
  switch (control.type) {
    case 'number':
      return sliderLine(name, value as number, set, control);
    case 'color':
      return line(name, colorInput(name, value as number, set));
    case 'choice':
      return line(name, selectInput<Value>(name, control.choices, value, set));
    case 'switch': {
      const input = make('input', { type: 'checkbox', checked: value as boolean, onchange: () => set(input.checked) });
      return line(name, input);
    }
    case 'text': {
      const input = make('input', {
        type: 'text',
        value: value as string,
        maxLength: MAX_TEXT,
        oninput: () => set(input.value),
      });
      return line(name, input);
    }
    case 'point':
      return (['x', 'y'] as const).map((axis) =>
        sliderLine(
          `${name}.${axis}`,
          (value as Position)[axis],
          (to) => set({ ...(values[name] as Position), [axis]: to }),
          { min: -320, max: 640, step: 1 },
        ),
      );
  }
}
