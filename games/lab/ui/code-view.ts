import { make } from '../../shared/dom.js';

const TOKENS =
  /(?<comment>\/\/.*|\/\*[^]*?\*\/)|(?<string>'(?:\\.|[^'\\\n])*')|\b(?:(?<number>0x[\da-f]+|\d[\d.]*)|(?<keyword>await|const|continue|false|for|from|function|if|import|let|new|null|of|return|true)|(?<class>[A-Z]\w*))\b/g;

function highlight(code: string): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let end = 0;
  for (const match of code.matchAll(TOKENS)) {
    const className = Object.keys(match.groups!).find((name) => match.groups![name])!;
    parts.push(code.slice(end, match.index), make('span', { className }, match[0]));
    end = match.index + match[0].length;
  }
  return [...parts, code.slice(end)];
}

/** How far down the code the first line that matches is, in pixels; below 0 if there is none. */
function offsetOf(element: HTMLElement, start: RegExp): number {
  const line = element.textContent.split('\n').findIndex((text) => start.test(text));
  return line * parseFloat(getComputedStyle(element.parentElement!).lineHeight);
}

/** Lines come and go above the filters, so the scroll follows what is being read. */
export function showCode(element: HTMLElement, code: string): void {
  const pane = element.parentElement!;
  const past = pane.scrollTop - offsetOf(element, /^subject\.y/);
  element.replaceChildren(...highlight(code));
  if (past > 0) pane.scrollTop = offsetOf(element, /^subject\.y/) + past;
}

export function scrollToFilters(element: HTMLElement): void {
  const top = Math.max(offsetOf(element, /^subject\.filters/), offsetOf(element, /^const subject/));
  element.parentElement!.scrollTop = top + 12;
}

/** False if the browser refuses. */
export async function copyCode(element: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(element.textContent);
    return true;
  } catch {
    return false;
  }
}
