import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const config = ts.parseJsonConfigFileContent(
  JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')),
  ts.sys,
  root,
);
const options = { ...config.options, incremental: false, tsBuildInfoFile: undefined };

// The programs share their parsed sources. Each needs a checker of its own, since one changes the package's types.
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (path, ...rest) => parsed.get(path) ?? parsed.set(path, parse(path, ...rest)).get(path);

// In these files, a line that must not compile is marked with the directive that expects an error.
test.each(['both-dialects.ts', 'actionscript-3-only.ts'])('%s compiles but for the lines that must not', (name) => {
  const path = join(import.meta.dirname, 'programs', name);
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  const problems = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  expect(problems.map((problem) => ts.formatDiagnostic(problem, host))).toEqual([]);
});
