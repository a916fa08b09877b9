import { make } from './dom.js';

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

/** Shows the code, scrolled so that the line of `focus`, if given, is at the top. */
export function showCode(element: HTMLElement, code: string, focus?: RegExp): void {
  element.replaceChildren(...highlight(code));
  if (!focus) return;
  const pane = element.parentElement!;
  const line = code.split('\n').findIndex((text) => focus.test(text));
  pane.scrollTop = line * parseFloat(getComputedStyle(pane).lineHeight) + 12;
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
