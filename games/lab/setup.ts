import type { BitmapData, BitmapFilter, DisplayObject } from 'clipstage';
import { MAPS, OVERLAYS, SUBJECTS } from './catalog.js';
import type { Values } from './controls.js';
import { FILTER_KINDS, type FilterKind, type FilterName } from './filter-kinds.js';

/** One filter of the stack. */
export interface Layer {
  kind: FilterName;
  enabled: boolean;
  values: Values;
  /** Written in the code as an addition to the filters before it. */
  appended?: boolean;
}

/** An entry of the catalog, with its settings. */
export interface Pick {
  id: string;
  values: Values;
}

/** All that the controls edit. The scene and the code are both made from it. */
export interface Setup {
  subject: Pick;
  layers: Layer[];
  blendMode: DisplayObject['blendMode'];
  backdrop: string;
  overlay: Pick | null;
}

export interface OwnPicture {
  name: string;
  pixels: BitmapData;
}

const copyOf = (defaults: Values, changes: Values): Values => structuredClone({ ...defaults, ...changes });

export const layer = (kind: FilterName, values: Values = {}): Layer => ({
  kind,
  enabled: true,
  values: copyOf(FILTER_KINDS[kind].values, values),
});
export const subject = (id: string, values: Values = {}): Pick => ({ id, values: copyOf(SUBJECTS[id].values, values) });
export const overlay = (id: string): Pick => ({ id, values: copyOf(OVERLAYS[id].values, {}) });

export const activeLayers = (setup: Setup): Layer[] => setup.layers.filter(({ enabled }) => enabled);

/** `mapOf` gives the displacement map of an id. */
export function filterOf({ kind, values }: Layer, mapOf: (id: string) => BitmapData): BitmapFilter {
  const { Filter }: FilterKind = FILTER_KINDS[kind];
  return new Filter(values.mapBitmap ? { ...values, mapBitmap: mapOf(values.mapBitmap as string) } : values);
}

/** The ids of the displacement maps in use, each once. */
export function mapsOf(setup: Setup): string[] {
  return [...new Set(activeLayers(setup).flatMap(({ values }) => (values.mapBitmap as string | undefined) ?? []))];
}

export function moves(setup: Setup): boolean {
  return !!SUBJECTS[setup.subject.id].moves || mapsOf(setup).some((id) => MAPS[id].moves);
}

/** An overlay has to keep looking at a subject that can change. */
export function overlayOptions(setup: Setup): Values {
  return { ...setup.overlay?.values, ...(moves(setup) || setup.subject.id === 'menu' ? { live: true } : {}) };
}

/** These two modes act on an enclosing layer, and draw nothing without one. */
export const needsLayer = ({ blendMode }: Setup): boolean => blendMode === 'alpha' || blendMode === 'erase';
