import { basename, dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importChain, resolveSource } from './scripts/lib/import-graph.mjs';

/** A folder of src/ may import only from the folders before it. */
const FOLDER_ORDER = [
  'platform',
  'geom',
  'events',
  'pixels',
  'shader',
  'filters',
  'vector',
  'render',
  'graphics',
  'text',
  'bitmap',
  'time',
  'input',
  'display',
  'sound',
  'storage',
  'assets',
  'director',
  'game',
  'swf',
  'testing',
];
const ENTRY_POINTS = ['clipstage', 'clipstage/director', 'clipstage/game', 'clipstage/swf'];

const partsOf = (path) => relative(import.meta.dirname, path).split(sep);

/** Says what is wrong with `file` importing `specifier`, if anything. */
function importProblem(file, specifier) {
  const [area, folder] = partsOf(file);
  const [targetArea, targetFolder] = specifier.startsWith('.') ? partsOf(resolve(dirname(file), specifier)) : [];
  if (area === 'games') {
    if (targetArea === 'games' || ENTRY_POINTS.includes(specifier)) return undefined;
    return `Games import only their own files and ${ENTRY_POINTS.join(' or ')}.`;
  }
  if (/^clipstage(\/|$)/.test(specifier)) return 'Source files import each other by relative path.';
  if (specifier.startsWith('node:') && folder !== 'testing') return 'Reach Node through src/platform/node.ts.';
  if (!targetArea) return undefined;
  if (!specifier.endsWith('.js')) return 'Relative imports end in .js.';
  if (folder === 'index.ts') return undefined;
  if (!FOLDER_ORDER.includes(folder)) return `src/${folder} has no place in the folder order of eslint.config.js.`;
  const allowed = FOLDER_ORDER.slice(0, FOLDER_ORDER.indexOf(folder) + 1);
  if (targetArea === 'src' && allowed.includes(targetFolder)) return undefined;
  return `src/${folder} may import only from ${allowed.join(', ')}.`;
}

/** Says how the import leads back to `file`, if it does. Types and lazy imports count. */
function cycleProblem(file, specifier) {
  const imported = resolveSource(file, specifier);
  const chain = imported && importChain(imported, file);
  return chain && `This import is part of a cycle: ${chain.map((step) => basename(step)).join(' → ')}.`;
}

const importRule = (findProblem) => ({
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType'({ source }) {
      const message = typeof source?.value === 'string' && findProblem(context.filename, source.value);
      if (message) context.report({ node: source, message });
    },
  }),
});
const rules = { 'import-order': importRule(importProblem), 'no-cycle': importRule(cycleProblem) };

export default defineConfig(
  // wasm/ is AssemblyScript, which its own compiler checks.
  globalIgnores(['dist', 'site', '.cache', 'docs/api', 'wasm', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'prefer-const': ['error', { destructuring: 'all' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts', 'games/**/*.ts'],
    plugins: { clipstage: { rules } },
    rules: {
      'clipstage/import-order': 'error',
      'clipstage/no-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // Tests pass wrong types on purpose.
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
