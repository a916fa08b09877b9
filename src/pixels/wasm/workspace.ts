/** A compiled file of wasm/, as scripts/build-wasm.mjs writes it. */
export interface WasmModule<Kernels> {
  readonly base64: string;
  /** Null if this environment refuses the module. */
  compiled?: WebAssembly.Module | null;
  /** Never set: it only carries the type. */
  readonly kernels?: Kernels;
}

/** Scratch memory from address 0, holding anything. Good until the next workspace is opened. */
export interface Heap {
  readonly bytes: Uint8Array;
  readonly words: Uint32Array;
}

export interface Workspace<Kernels> extends Heap {
  readonly kernels: Kernels;
}

interface Arena {
  readonly memory: WebAssembly.Memory;
  heap: Heap;
  readonly instances: Map<WebAssembly.Module, unknown>;
}

const PAGE = 65536;
/** Memory never shrinks, so larger jobs use a second arena that the garbage collector may take back. */
const MAX_KEPT_BYTES = 32 << 20;
/** Addresses stay positive as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE;

let enabled = true;
let kept: Arena | undefined;
let large: WeakRef<Arena> | undefined;

/** Lets tests and benchmarks compare the WebAssembly kernels with their TypeScript twins. */
export function setWasmEnabled(value: boolean): void {
  enabled = value;
}

export function heapOver(buffer: ArrayBuffer): Heap {
  return { bytes: new Uint8Array(buffer), words: new Uint32Array(buffer) };
}

/**
 * The kernels of `module` over at least `size` bytes. Null if WebAssembly or its SIMD is missing or forbidden, or the
 * memory is refused; the caller then does the job in TypeScript.
 */
export function openWorkspace<Kernels>(module: WasmModule<Kernels>, size: number): Workspace<Kernels> | null {
  return open(module, size, arenaOf);
}

/** The same over new memory that is the caller's to keep, and that never grows. */
export function openPrivateWorkspace<Kernels>(module: WasmModule<Kernels>, size: number): Workspace<Kernels> | null {
  return open(module, size, createArena);
}

function open<Kernels>(
  module: WasmModule<Kernels>,
  size: number,
  findArena: (size: number) => Arena,
): Workspace<Kernels> | null {
  if (!enabled || module.compiled === null || !(size <= MAX_BYTES)) return null;
  try {
    if (!module.compiled) {
      module.compiled = null;
      module.compiled = new WebAssembly.Module(Uint8Array.from(atob(module.base64), (letter) => letter.charCodeAt(0)));
    }
    const { memory, heap, instances } = findArena(size);
    let kernels = instances.get(module.compiled);
    if (!kernels) {
      kernels = new WebAssembly.Instance(module.compiled, { env: { memory } }).exports;
      instances.set(module.compiled, kernels);
    }
    return { kernels: kernels as Kernels, bytes: heap.bytes, words: heap.words };
  } catch {
    return null;
  }
}

function arenaOf(size: number): Arena {
  let arena = size <= MAX_KEPT_BYTES ? (kept ??= createArena()) : large?.deref();
  if (!arena) large = new WeakRef((arena = createArena()));
  const missing = size - arena.heap.bytes.length;
  if (missing > 0) {
    arena.memory.grow(Math.ceil(missing / PAGE));
    arena.heap = heapOver(arena.memory.buffer);
  }
  return arena;
}

function createArena(size = PAGE): Arena {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE) });
  return { memory, heap: heapOver(memory.buffer), instances: new Map() };
}
