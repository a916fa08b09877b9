// Turns the manual's TypeScript blocks into modules. CONTRIBUTING.md lists what may follow "```ts".
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromRoot } from '../../scripts/lib/project.mjs';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(fromRoot('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].filter((page) => existsSync(fromRoot(page)));

export interface Block {
  line: number;
  language: string;
  marks: string[];
  /** From a `file=` mark: the name by which the page's other blocks import this one. */
  file?: string;
  code: string;
}

export function blocksOf(page: string): Block[] {
  const text = readFileSync(fromRoot(page), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(/^( *)```(\w*)(.*)\n([^]*?)^\1```$/gm)].map((match) => {
    const marks = match[3].split(' ').filter(Boolean);
    return {
      line: text.slice(0, match.index).split('\n').length,
      language: match[2],
      marks: marks.filter((mark) => !mark.startsWith('file=')),
      file: marks.find((mark) => mark.startsWith('file='))?.slice('file='.length),
      code: match[4],
    };
  });
}

const STAGES = {
  node: `import { createTestStage as __create } from 'clipstage/testing'; const stage = __create();`,
  browser: `import { createStage as __create } from 'clipstage'; const stage = await __create({ parent: document.body, width: 550, height: 400 });`,
};

function kindOf({ marks, code }: Block, place: string) {
  if (marks.length === 0) return /from 'vitest'/.test(code) ? 'vitest' : 'node';
  if (marks.length === 1 && (marks[0] === 'browser' || marks[0] === 'typecheck')) return marks[0];
  throw new Error(`${place}: unknown mark "${marks.join(' ')}"`);
}

/** Writes every example below .cache/FOLDER. An example's code starts on the second line of its file. */
export function writeExamples(folder: string) {
  rmSync(fromRoot('.cache', folder), { recursive: true, force: true });
  const save = (page: string, name: string, text: string) => {
    const path = `.cache/${folder}/${page.replace(/\.md$/, '')}/${name}`;
    mkdirSync(dirname(fromRoot(path)), { recursive: true });
    writeFileSync(fromRoot(path), text);
    return path;
  };
  for (const page of pages) for (const { file, code } of blocksOf(page)) if (file) save(page, file, code);
  return pages.flatMap((page) =>
    blocksOf(page)
      .filter(({ language }) => language === 'ts' || language === 'typescript')
      .map((block) => {
        const place = `${page}:${block.line}`;
        const kind = kindOf(block, place);
        const usesStage = /\bstage\b/.test(block.code) && !/^\s*(const|let) stage\b|\(stage\) =>/m.test(block.code);
        const preamble = usesStage && !block.file ? STAGES[kind === 'browser' ? 'browser' : 'node'] : '';
        const path = save(page, block.file ?? `line-${block.line}.ts`, `${preamble}\n${block.code}\nexport {};\n`);
        return { page, line: block.line, place, kind, path };
      }),
  );
}
