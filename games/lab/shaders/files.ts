import { Shader, ShaderSourceError } from 'clipstage';
import { make } from '../../shared/dom.js';

/** Well past the limit on a kernel, so that a film dropped by mistake is not read. */
const LARGEST = 8 * 2 ** 20;

/** The text of source, or the shader of bytecode. Which it is goes by the content, since files get renamed. */
export async function readKernel(file: File): Promise<string | Shader> {
  if (file.size > LARGEST) throw new Error('The file is too large to be a kernel.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] === 0xa5 || /\.pbj$/i.test(file.name)) return new Shader(bytes);
  try {
    return Shader.compile(bytes).source!;
  } catch (error) {
    // Faulty source goes to the editor to be mended, but a picture must not replace the user's work.
    const mendable =
      error instanceof ShaderSourceError && (/\.pbk$/i.test(file.name) || /\bkernel\s/.test(error.source));
    if (mendable) return error.source;
    throw new Error('This is not a Pixel Bender kernel.', { cause: error });
  }
}

export function save(name: string, source: string): void {
  const href = URL.createObjectURL(new Blob([source], { type: 'application/octet-stream' }));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
