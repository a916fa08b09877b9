import { addressOf, isRequest, outgoing, type RequestSource } from '../../pixels/codecs/byte-source.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { nodeFiles } from '../../platform/node.js';
import { parseUrl } from '../../platform/url.js';
import { currentClock } from '../../time/current-clock.js';
import { navigationLogs, type Navigation } from '../../time/navigations.js';

/** These run the address, or show it as a page of the game's own site. */
const CODE_SCHEMES = ['javascript:', 'vbscript:', 'data:', 'asfunction:', 'fscommand:'];

function open({ url, window: target, method, data }: Navigation): void {
  if (method === 'GET') {
    // With `noopener` a name would never find its window again, so a named window is cut off afterwards.
    const named = !target.startsWith('_');
    const opened = window.open(url, target, target === '_blank' ? 'noopener' : '');
    try {
      if (named && opened) opened.opener = null;
    } catch {
      // It was open already, on another site.
    }
    return;
  }
  const form = Object.assign(document.createElement('form'), { action: url, method, target, hidden: true });
  form.setAttribute('rel', 'noopener');
  // A field hides the form's member of the same name, such as `submit`.
  const { submit, remove, append } = HTMLFormElement.prototype;
  for (const [name, value] of new URLSearchParams(data ?? '')) {
    append.call(form, Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  submit.call(form);
  remove.call(form);
}

/**
 * Opens a page, by default in a new window. Browsers allow a new window only in answer to a click or a key. A URL that
 * would run code is refused. On a test stage nothing opens, and the page is added to `stage.navigations`.
 * @example
 * moreGames.addEventListener(MouseEvent.CLICK, () => navigateToURL(new URLRequest('https://example.com/games')));
 */
export function navigateToURL(request: RequestSource | URL | string, window: string | null = null): void {
  const address = addressOf(request);
  if (!address)
    throw new TypeError(`navigateToURL needs a URL or a URLRequest with one; got ${describeValue(request)}`);
  const { url, method, body } = outgoing(isRequest(request) ? request : { url: address });
  const scheme = parseUrl(url, 'https://localhost/')?.protocol;
  if (!scheme) throw new ArgumentError(`Cannot open ${describeValue(url)}: it is not a valid URL`);
  if (CODE_SCHEMES.includes(scheme)) {
    throw new ArgumentError(
      `Cannot open ${describeValue(url)}: a ${scheme} URL can run code. Call a function instead.`,
    );
  }
  if ((method !== 'GET' && method !== 'POST') || (body && typeof body !== 'string')) {
    throw new ArgumentError('A page can be opened only by GET or POST, with variables or text as its data');
  }
  // Flash takes these names in any case, and "blank" without its underscore.
  const target = (window || '_blank').replace(
    /^(_?blank|_self|_parent|_top)$/i,
    (name) => `_${name.replace('_', '').toLowerCase()}`,
  );
  const navigation: Navigation = { url, window: target, method, data: body as string | null };
  const log = navigationLogs.get(currentClock());
  if (log) log.push(navigation);
  else if (!nodeFiles()) open(navigation);
}

/**
 * ActionScript 2's way to open a page, by default in place of the game's.
 * @example
 * moreGames.onRelease = () => getURL('https://example.com/games', '_blank');
 */
export function getURL(url: string, window = '_self', method = 'GET'): void {
  navigateToURL({ url, method: method || 'GET' }, window || '_self');
}
