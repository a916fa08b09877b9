import { make } from '../../shared/dom.js';

const ICONS = { up: 'M8 13V3M4 7l4-4 4 4', down: 'M8 3v10M4 9l4 4 4-4', remove: 'M4 4l8 8M12 4l-8 8' };

export function iconButton(
  icon: keyof typeof ICONS,
  label: string,
  onclick: () => void,
  disabled = false,
): HTMLElement {
  const button = make('button', { className: `quiet ${icon}`, ariaLabel: label, title: label, onclick, disabled });
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  return button;
}
