// Elements are built by calls and never from markup, so the game's names and text can only ever be text.

/** Each is a path in a box of 16 pixels. */
const ICONS = {
  pause: 'M5.5 3v10M10.5 3v10',
  play: 'M4.5 2.5v11l9-5.5z',
  step: 'M3.5 3v10l6.5-5zM12.5 3v10',
  pick: 'M6 13.5H2.5v-11h11V6M7 7l7.5 2.7-3.3 1.5-1.5 3.3z',
  bounds: 'M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3',
  bodies: 'M1.5 13.5h13M3.5 5.5h5v5h-5zM10.5 6l4-3.5M11.5 2.5h3v3',
  dock: 'M2 5h12l-2.5-2.5M14 11H2l2.5 2.5',
  fold: 'M4 10l4-4 4 4',
  close: 'M4 4l8 8M12 4l-8 8',
};
export type IconName = keyof typeof ICONS;

const SVG = 'http://www.w3.org/2000/svg';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}

// These two leave what is right alone, so that a refresh disturbs no selection and wakes no screen reader.

export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function setAttribute(target: Element, name: string, value: string | number | boolean | null): void {
  if (value === null) target.removeAttribute(name);
  else if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
}

export function addStyles(root: ShadowRoot, css: string): void {
  try {
    // Unlike a style element, this is allowed under a strict content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [sheet];
  } catch {
    root.append(element('style', {}, css));
  }
}
