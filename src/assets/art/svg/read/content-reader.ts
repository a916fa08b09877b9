import type { XmlNode } from '../../xml.js';
import type { Item } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import type { SvgDocument } from './document.js';

/** `tree` is the document itself, whose ids become names; the other two are copies. A clip has shape but no paint. */
export type Role = 'tree' | 'copy' | 'clip';

/** How clips, masks, markers, patterns and filters read the elements that they hold. */
export interface ContentReader {
  readonly svg: SvgDocument;
  /** The element's children, which by default inherit from where it stands. */
  contentOf(node: XmlNode, role?: Role, styles?: Styles): Item;
  /** The element itself. */
  copyOf(node: XmlNode): Item | null;
  /** Whether the element is being read, so that a reference to it would be a loop. */
  isOpen(node: XmlNode): boolean;
  /** Calls `read` with the element open. Null, with a warning, if it is open already. */
  within<T>(node: XmlNode, read: () => T): T | null;
}
