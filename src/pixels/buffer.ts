/**
 * Premultiplied pixels, row by row. In memory the bytes run R, G, B, A, as WebGL and canvases want them,
 * so each 32-bit value reads 0xAABBGGRR.
 */
export interface PixelBuffer {
  readonly width: number;
  readonly height: number;
  readonly data: Uint32Array;
}

export function createBuffer(width: number, height: number): PixelBuffer {
  return { width, height, data: new Uint32Array(width * height) };
}

/** The same memory as bytes. */
export function bytesOf({ data }: PixelBuffer): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** Converts between Flash's 0xAARRGGBB and a buffer's 0xAABBGGRR, in either direction. */
export function swapRedBlue(pixel: number): number {
  return ((pixel & 0xff00ff00) | ((pixel & 0xff) << 16) | ((pixel >>> 16) & 0xff)) >>> 0;
}

/** Multiplies the colours by alpha, rounding as Flash does. Works in either channel order. */
export function premultiply(pixel: number): number {
  const alpha = pixel >>> 24;
  if (alpha === 255) return pixel >>> 0;
  const first = (((pixel & 255) * alpha + 127) / 255) | 0;
  const second = ((((pixel >>> 8) & 255) * alpha + 127) / 255) | 0;
  const third = ((((pixel >>> 16) & 255) * alpha + 127) / 255) | 0;
  return ((alpha << 24) | (third << 16) | (second << 8) | first) >>> 0;
}

/** Divides the colours by alpha in Flash's 8.8 fixed point. Works in either channel order. */
export function unmultiply(pixel: number): number {
  const alpha = pixel >>> 24;
  if (alpha === 255) return pixel >>> 0;
  if (alpha === 0) return 0;
  const factor = (65280 / alpha) | 0;
  const first = Math.min(255, ((pixel & 255) * factor + 127) >> 8);
  const second = Math.min(255, (((pixel >>> 8) & 255) * factor + 127) >> 8);
  const third = Math.min(255, (((pixel >>> 16) & 255) * factor + 127) >> 8);
  return ((alpha << 24) | (third << 16) | (second << 8) | first) >>> 0;
}
