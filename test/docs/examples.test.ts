import { resolve } from 'node:path';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { fromRoot, root } from '../../scripts/lib/project.mjs';
import { writeExamples } from './examples.js';
import { LONG } from '../support/length.js';

const examples = writeExamples('examples-node');

test('the examples compile', LONG, () => {
  const { config } = ts.readConfigFile(fromRoot('tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    examples.map(({ path }) => fromRoot(path)),
    options,
  );
  const problems = examples.flatMap(({ page, line, path }) => {
    const file = program.getSourceFile(resolve(root, path))!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((problem) => {
      const offset = file.getLineAndCharacterOfPosition(problem.start ?? 0).line;
      return `${page}:${line + offset}: ${ts.flattenDiagnosticMessageText(problem.messageText, ' ')}`;
    });
  });
  expect(examples.length).toBeGreaterThan(0);
  expect(problems).toEqual([]);
});

/** Each example gets a Clipstage of its own, with an empty library. */
function load(path: string) {
  vi.resetModules();
  return import(/* @vite-ignore */ fromRoot(path));
}

for (const { place, kind, path } of examples) {
  // An example that is itself a test file adds its tests to this one.
  if (kind === 'vitest') describe(place, () => load(path));
  if (kind === 'node') test(`${place} runs`, () => expect(load(path)).resolves.toBeDefined());
}
