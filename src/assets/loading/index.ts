export { HTTPStatusEvent, IOErrorEvent, ProgressEvent } from '../../events/load-events.js';
export { LoadError, type LoadFailure } from '../../pixels/codecs/load-error.js';
export { LoaderInfo } from '../../events/loader-info.js';
export { Loader } from './loader.js';
export { MovieClipLoader, type MovieClipLoaderListener } from './movie-clip-loader.js';
export { URLLoader, URLLoaderDataFormat } from './url-loader.js';
export { URLRequest, type URLRequestHeader } from './url-request.js';
export { preloadLibrary, type LibraryManifest, type PreloadOptions } from './preload.js';
export type { ByteSource, LoadOptions } from '../../pixels/codecs/load-bytes.js';
