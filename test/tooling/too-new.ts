// Finds what code asks of a browser that the oldest supported ones lack: APIs by MDN's data, and syntax by esbuild's.
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import ts from 'typescript';

const { api, css, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

export const OLDEST = { chrome: '100', firefox: '128', safari: '15.4' };
const DEVICES = { ...OLDEST, chrome_android: OLDEST.chrome, safari_ios: OLDEST.safari };

const isAtMost = (version: string, limit: string) =>
  version.replace('≤', '').localeCompare(limit, 'en', { numeric: true }) <= 0;

function lacking(feature): string[] {
  return Object.keys(DEVICES).filter((browser) => {
    const gives = ({ version_added: since, version_removed: until, flags, prefix, alternative_name: alias }) =>
      !flags &&
      !prefix &&
      !alias &&
      since &&
      isAtMost(since, DEVICES[browser]) &&
      !(until && isAtMost(until, DEVICES[browser]));
    return ![feature.__compat.support[browser]].flat().some(gives);
  });
}

/** The names of a type and of all that it extends. MDN lists a mixin's members under the classes that use it. */
function namesOf(type: ts.Type, checker: ts.TypeChecker): string[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((part) => namesOf(part, checker));
  const { symbol } = checker.getApparentType(type);
  if (!symbol) return [];
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  return [symbol.name, ...bases.flatMap((base) => namesOf(base, checker))];
}

function findMember(owners: string[], member: string) {
  for (const name of owners) {
    const owner = name
      .replace(/^Readonly|Constructor$/g, '')
      .replace(/^(Big)?(Ui|I)nt\d.*Array$|^Float\d+Array$/, 'TypedArray')
      .replace(/^\w+Iterator$|^IteratorObject$/, 'Iterator');
    const members = javascript.builtins[owner] ?? api[owner];
    const style = name.startsWith('CSSStyle') && css.properties[member.replace(/[A-Z]/g, '-$&').toLowerCase()];
    const feature = members?.[member] ?? members?.[`${member}_static`] ?? style;
    if (feature?.__compat) return { name: `${owner}.${member}`, feature };
  }
}

/** The browser feature that a name in running code stands for, if any. */
function featureAt(node: ts.Identifier, checker: ts.TypeChecker) {
  const { parent, text } = node;
  const isBuiltIn = (symbol?: ts.Symbol) =>
    symbol?.declarations?.some((each) => /\/lib\.[\w.]+\.d\.ts$|@types\/node\//.test(each.getSourceFile().fileName));
  const accessed = ts.isPropertyAccessExpression(parent) && parent.name === node && parent.expression;
  const destructured =
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === node &&
    ts.isObjectBindingPattern(parent.parent) &&
    parent.parent;
  const holder = accessed || destructured;
  if (holder) {
    const type = checker.getTypeAtLocation(holder).getNonNullableType();
    if (!isBuiltIn(checker.getApparentType(type).getProperty(text))) return undefined;
    // A class of the DOM is declared as a variable, so only that names the owner of a static member.
    const variable = ts.isIdentifier(holder) && isBuiltIn(checker.getSymbolAtLocation(holder)) ? [holder.text] : [];
    return findMember([...namesOf(type, checker), ...variable], text);
  }
  const feature = [javascript.builtins, api, api.Window].find((names) => Object.hasOwn(names, text))?.[text];
  return feature?.__compat && isBuiltIn(checker.getSymbolAtLocation(node)) ? { name: text, feature } : undefined;
}

/** Each use in these TypeScript files of an API that one of the oldest browsers lacks. */
export function findNewApis(files: string[]) {
  const options = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve, strict: true, types: [] };
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const uses: { file: string; name: string; browsers: string[] }[] = [];
  for (const file of files) {
    const visit = (node: ts.Node) => {
      if (ts.isInterfaceDeclaration(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return;
      const found = ts.isIdentifier(node) && featureAt(node, checker);
      const browsers = found ? lacking(found.feature) : [];
      if (found && browsers.length > 0) uses.push({ file, name: found.name, browsers });
      ts.forEachChild(node, visit);
    };
    visit(program.getSourceFile(file)!);
  }
  return uses;
}

/** The first line of a JavaScript module that one of the oldest browsers could not parse, if there is one. */
export function findNewSyntax(code: string): string | undefined {
  // esbuild rewrites these two for the sake of the newest Unicode tables and of a rare fault, though all can parse them.
  const supported = { 'regexp-unicode-property-escapes': true, 'function-or-class-property-access': true };
  const print = (target) => transformSync(code, { target, supported, format: 'esm', legalComments: 'none' }).code;
  const kept = new Set(print(Object.entries(OLDEST).map((entry) => entry.join(''))).split('\n'));
  // A lookbehind may also be in a string, where esbuild does not look.
  return print('esnext')
    .split('\n')
    .find((line) => !kept.has(line) || /\(\?<[=!]/.test(line))
    ?.trim();
}
