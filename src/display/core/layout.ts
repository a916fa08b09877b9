import type { Viewport } from '../../render/renderer.js';
import { MAX_CANVAS_SIDE, type StageAlign, type StageScaleMode } from './options.js';

/** The settings that decide how a stage is laid out. */
export interface StageShape {
  width: number;
  height: number;
  /** Null follows the screen. */
  resolution: number | null;
  scaleMode: StageScaleMode;
  align: StageAlign;
  backgroundColor: number;
  pixelArt?: boolean;
}

/** The space that the page gives the stage, in CSS pixels. */
export interface Room {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

export interface Layout {
  readonly viewport: Viewport;
  /** The canvas in the room, in CSS pixels. */
  readonly canvas: { readonly left: number; readonly top: number; readonly width: number; readonly height: number };
}

function zoomFor({ width, height, scaleMode }: StageShape, room: Room): [x: number, y: number] {
  const [x, y] = [room.width / width, room.height / height];
  if (scaleMode === 'exactFit') return [x, y];
  const zoom = scaleMode === 'noScale' ? 1 : scaleMode === 'showAll' ? Math.min(x, y) : Math.max(x, y);
  return [zoom, zoom];
}

/** For pixel art, the nearest zoom that suits the mode and gives each pixel of the canvas a whole number of the screen's. */
function evenZoom({ pixelArt, resolution, scaleMode }: StageShape, { pixelRatio }: Room, zoom: number): number {
  const step = (resolution ?? 1) / pixelRatio;
  // A room is measured only to a 64th of a pixel.
  const steps = scaleMode === 'noBorder' ? Math.ceil(zoom / step - 1e-4) : Math.floor(zoom / step + 1e-4);
  return pixelArt && steps > 0 ? steps * step : zoom;
}

/** With `noScale`, the size of a side that follows the parent. */
export function sizeToFill(shape: StageShape, room: Room, side: 'width' | 'height'): number {
  return shape.pixelArt ? Math.ceil(room[side] / evenZoom(shape, room, 1) - 0.01) : room[side];
}

export function layOut(shape: StageShape, room: Room): Layout {
  const { pixelArt, align, backgroundColor } = shape;
  const resolution = shape.resolution ?? (pixelArt ? 1 : null);
  const [zoomX, zoomY] = zoomFor(shape, room).map((zoom) => evenZoom(shape, room, zoom));

  const along = (size: number, space: number, zoom: number, edges: string): Axis => {
    const share = align.includes(edges[0]) ? 0 : align.includes(edges[1]) ? 1 : 0.5;
    const spare = space - size * zoom;
    const covers = shape.scaleMode === 'noBorder';
    // Pixel art is cropped by the element instead, which can cut through one of its pixels.
    const cropped = covers && !pixelArt;
    const length = cropped ? space : size * zoom;
    const scale = Math.min(resolution ?? zoom * room.pixelRatio, (MAX_CANVAS_SIDE * zoom) / length);
    const pixels = Math.max(1, Math.round((length / zoom) * scale));
    return {
      pixels,
      scale,
      offset: cropped ? Math.round((spare * share * scale) / zoom) + 0 : 0,
      // On whole device pixels, or the browser would blur the canvas.
      start: cropped
        ? 0
        : Math.round((covers ? spare : Math.max(0, spare)) * share * room.pixelRatio) / room.pixelRatio,
      length: resolution === null || pixelArt ? (pixels * zoom) / scale : length,
    };
  };
  const x = along(shape.width, room.width, zoomX, 'LR');
  const y = along(shape.height, room.height, zoomY, 'TB');
  return {
    viewport: {
      width: x.pixels,
      height: y.pixels,
      scaleX: x.scale,
      scaleY: y.scale,
      offsetX: x.offset,
      offsetY: y.offset,
      backgroundColor,
      pixelArt,
    },
    canvas: { left: x.start, top: y.start, width: x.length, height: y.length },
  };
}

interface Axis {
  pixels: number;
  scale: number;
  offset: number;
  start: number;
  length: number;
}
