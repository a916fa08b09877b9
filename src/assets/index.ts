export {
  getDefinitionByName,
  getQualifiedClassName,
  getQualifiedSuperclassName,
  registerClassAlias,
  type Definition,
} from './definitions/names.js';
export { library, type SymbolDefinition } from './library.js';
