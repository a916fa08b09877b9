import { element, icon, setAttribute, type IconName } from './dom.js';

/** A button of the toolbar. With `isOn`, it stays pressed. */
export interface Tool {
  readonly label: string;
  readonly icon: IconName;
  /** The icon while it is on, if that is another. */
  readonly iconOn?: IconName;
  /** The letter that works it from anywhere in the panel but a field. */
  readonly key?: string;
  isOn?(): boolean;
  use(): void;
}

export class Toolbar {
  readonly element = element('div', { class: 'tools' });
  readonly #buttons = new Map<Tool, HTMLButtonElement>();

  /** `used` is called after any tool. */
  constructor(groups: readonly (readonly Tool[])[], used: () => void) {
    const buttonOf = (tool: Tool): HTMLButtonElement => {
      const { label, key } = tool;
      const icons = [tool.icon, tool.iconOn].flatMap((name) => (name ? [icon(name)] : []));
      const title = key ? `${label} (${key})` : label;
      const button = element('button', { type: 'button', class: tool.icon, title, 'aria-label': label }, ...icons);
      setAttribute(button, 'aria-keyshortcuts', key ?? null);
      button.addEventListener('click', () => {
        tool.use();
        used();
      });
      this.#buttons.set(tool, button);
      return button;
    };
    this.element.append(...groups.map((tools) => element('div', {}, ...tools.map(buttonOf))));
  }

  refresh(): void {
    for (const [tool, button] of this.#buttons) setAttribute(button, 'aria-pressed', tool.isOn?.() ?? null);
  }

  /** Returns whether the key is a tool's. */
  useByKey(key: string): boolean {
    const button = [...this.#buttons].find(([tool]) => tool.key === key.toUpperCase())?.[1];
    button?.click();
    return button !== undefined;
  }
}
