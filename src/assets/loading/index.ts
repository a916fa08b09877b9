export {
  ErrorEvent,
  HTTPStatusEvent,
  IOErrorEvent,
  ProgressEvent,
  SecurityErrorEvent,
} from '../../events/load-events.js';
export { LoaderInfo } from '../../events/loader-info.js';
export type { ByteSource, RequestSource } from '../../pixels/codecs/byte-source.js';
export type { LoadOptions } from '../../pixels/codecs/load-bytes.js';
export { LoadError, type LoadFailure } from '../../pixels/codecs/load-error.js';
export { Loader } from './loader.js';
export { MovieClipLoader, type MovieClipLoaderListener } from './movie-clip-loader.js';
export { getURL, navigateToURL } from './navigate.js';
export { preloadLibrary, type LibraryManifest, type PreloadOptions } from './preload.js';
export { URLLoader, URLLoaderDataFormat } from './url-loader.js';
export { URLRequest, URLRequestHeader, URLRequestMethod } from './url-request.js';
export { URLVariables } from './url-variables.js';
