// Turns a bundled ES module into one that imports nothing, and writes the small module that loads it.
import ts from 'typescript';

export const parse = (code) => ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest, false, ts.ScriptKind.JS);

export function visitAll(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => visitAll(child, visit));
}

/** Replaces nodes, given in source order, and keeps every line where it was, so that the source map stays true. */
export function replaceNodes(file, replacements) {
  return replacements.reduceRight((code, [node, text]) => {
    const start = node.getStart(file);
    return code.slice(0, start) + text + code.slice(start, node.end).replace(/[^\n]/g, '') + code.slice(node.end);
  }, file.text);
}

function bindingsOf({ importClause }) {
  const named = importClause?.namedBindings;
  const bindings = importClause?.name ? [{ name: 'default', local: importClause.name.text }] : [];
  if (!named) return bindings;
  if (ts.isNamespaceImport(named)) return [...bindings, { name: '*', local: named.name.text }];
  return bindings.concat(
    named.elements.map((each) => ({ name: (each.propertyName ?? each.name).text, local: each.name.text })),
  );
}

/**
 * The module as a function: its parameters are what it imported, and it returns what it exported.
 * @returns {{ code: string, imports: { from: string, bindings: { name: string, local: string }[] }[] }}
 */
export function toFunction(code) {
  const file = parse(code);
  const used = new Set();
  const imports = [];
  const exported = [];
  const replacements = [];
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      imports.push({ from: statement.moduleSpecifier.text, bindings: bindingsOf(statement) });
      replacements.push([statement, '']);
      continue;
    }
    visitAll(statement, (node) => ts.isIdentifier(node) && used.add(node.text));
    if (ts.isExportAssignment(statement)) {
      exported.push(`default: ${statement.expression.getText(file)}`);
      replacements.push([statement, '']);
    } else if (ts.isExportDeclaration(statement)) {
      if (statement.moduleSpecifier) throw new Error(`A lazy module cannot ${statement.getText(file)}`);
      for (const { name, propertyName = name } of statement.exportClause.elements)
        exported.push(`${name.text}: ${propertyName.text}`);
      replacements.push([statement, '']);
    }
  }
  // What tree-shaking has left unused must not become the entry's burden.
  for (const each of imports) each.bindings = each.bindings.filter(({ local }) => used.has(local));
  const parameters = imports.flatMap(({ bindings }) => bindings.map(({ local }) => local));
  const body = replaceNodes(file, replacements);
  return {
    imports,
    code: `export default function (${parameters.join(', ')}) { ${body}\nreturn { ${exported.join(', ')} };\n}\n`,
  };
}

/**
 * A module whose `load()` fetches `chunk`, with the chunks that it needs beside it, and calls it once.
 * An import that has a `loader` is from such a chunk.
 */
export function loaderOf(chunk, imports) {
  const lines = [];
  const loads = [`import('${chunk}')`];
  const values = [];
  for (const { from, bindings, loader } of imports) {
    if (loader) {
      const index = loads.push(`load${loads.length}()`) - 1;
      lines.push(`import { load as load${index} } from '${loader}';`);
      values.push(...bindings.map(({ name }) => `chunks[${index}].${name}`));
      continue;
    }
    for (const { name } of bindings) {
      const local = `$${values.length}`;
      lines.push(`import ${name === '*' ? `* as ${local}` : `{ ${name} as ${local} }`} from '${from}';`);
      values.push(local);
    }
  }
  return `${lines.join('\n')}

let loading;

export function load() {
  return (loading ??= Promise.all([${loads.join(', ')}]).then(
    (chunks) => chunks[0].default(${values.join(', ')}),
    (error) => {
      loading = undefined;
      throw error;
    },
  ));
}
`;
}
