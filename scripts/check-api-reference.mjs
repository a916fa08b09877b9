// A TypeDoc plug-in: `npm run docs` fails unless every export of the package is in the reference, with a description.
import { readFileSync } from 'node:fs';
import { Application, Converter } from 'typedoc';
import { fromRoot } from './lib/project.mjs';

/** The package's entry points, by the source that each is built from. */
function entryPoints() {
  const { name, exports } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  return Object.entries(exports)
    .filter(([, target]) => target.default)
    .map(([path, target]) => ({
      name: name + path.slice(1),
      source: fromRoot(target.default.replace('dist/', 'src/').replace(/\.js$/, '.ts')),
    }));
}

/** The names come from the compiler, since the reference drops what is internal or from a library. */
function exportsOf(context, source) {
  const [program] = context.programs;
  const checker = program.getTypeChecker();
  const symbol = checker.getSymbolAtLocation(program.getSourceFile(source));
  return {
    page: context.getReflectionFromSymbol(symbol),
    names: checker.getExportsOfModule(symbol).map((e) => e.name),
  };
}

function isDescribed(entry) {
  const target = entry.isReference() ? entry.getTargetReflectionDeep() : entry;
  return [target, ...(target.signatures ?? [])].some(({ comment }) => comment?.summary.some(({ text }) => text.trim()));
}

function* faultsOf({ name: entryPoint, page, names }) {
  if (!page) return yield `${entryPoint} is not in the API reference: add it to typedoc.json`;
  for (const name of names) {
    // A value and a type of one name have an entry each.
    const entries = page.children?.filter((child) => child.name === name) ?? [];
    if (entries.length === 0) yield `${name} of ${entryPoint} is not in the API reference`;
    else if (!entries.every(isDescribed)) yield `${name} of ${entryPoint} has no description`;
  }
}

export function load(app) {
  let exported;
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    exported = entryPoints().map(({ name, source }) => ({ name, ...exportsOf(context, source) }));
  });
  app.on(Application.EVENT_VALIDATE_PROJECT, () => {
    const faults = exported.flatMap((entryPoint) => [...faultsOf(entryPoint)]);
    for (const fault of faults) app.logger.error(fault);
    if (faults.length === 0)
      app.logger.info(`All ${exported.flatMap(({ names }) => names).length} exports are described`);
  });
}
