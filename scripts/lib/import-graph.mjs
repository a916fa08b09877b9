import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const read = new Map();

/** The source file that a relative specifier names, or undefined. */
export function resolveSource(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));
  return path.endsWith('.ts') && existsSync(path) ? path : undefined;
}

/** Every source file that `file` imports: for a value, for a type, or lazily. */
function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (read.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    read.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolveSource(file, fileName) ?? []) });
  }
  return read.get(file).files;
}

/** The shortest chain of imports that leads from one file to another, both included, or undefined. */
export function importChain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}
