export type {
  ArtClip,
  ArtFile,
  ArtFileOptions,
  ArtTypes,
  ChildDescription,
  LibraryOptions,
  SymbolDescription,
  UnknownArt,
} from './art-file/types.js';
export type { CharacterKind } from '../display/timeline/layer.js';
export {
  getDefinitionByName,
  getQualifiedClassName,
  getQualifiedSuperclassName,
  registerClassAlias,
  type Definition,
} from './definitions/names.js';
export { library, type SymbolDefinition } from './library.js';
