import { CORE, type Stage } from '../../display/stage.js';
import { checkNames, describeValue } from '../../platform/errors.js';
import { checkNumber } from '../time/checks.js';

/** The most that `expandStage` lets a stage grow to. Past that, the page shows bars. */
export interface StageRange {
  maxWidth?: number;
  maxHeight?: number;
}

const LARGEST_SIDE = 8192;
const SLACK = 1e-4;

/** Inside its padding and border. Unlike `clientWidth` it is not rounded, which could make the stage a hair too large. */
function innerSize(element: Element): { width: number; height: number } {
  const style = getComputedStyle(element);
  const length = (name: string): number => parseFloat(style.getPropertyValue(name));
  const edge = (side: string): number =>
    style.boxSizing === 'border-box' ? length(`padding-${side}`) + length(`border-${side}-width`) : 0;
  return {
    width: length('width') - edge('left') - edge('right'),
    height: length('height') - edge('top') - edge('bottom'),
  };
}

/**
 * Gives a `showAll` stage the shape of an element, now and whenever that changes. The stage's present size is the least
 * that is seen, and one side grows to fill the rest. The element needs a height of its own.
 * @example
 * const stage = await createStage({ parent, width: 320, height: 240, scaleMode: 'showAll' });
 * expandStage(stage, parent, { maxWidth: 560 });
 */
export function expandStage(stage: Stage, room: Element, range: StageRange = {}): void {
  if (typeof room?.clientWidth !== 'number') {
    throw new TypeError(`expandStage takes the element that the stage is to fill; got ${describeValue(room)}`);
  }
  checkNames("expandStage's limits", range, ['maxWidth', 'maxHeight']);
  const { stageWidth: width, stageHeight: height } = stage;
  const maxWidth = checkNumber('maxWidth', range.maxWidth ?? LARGEST_SIDE, width);
  const maxHeight = checkNumber('maxHeight', range.maxHeight ?? LARGEST_SIDE, height);
  const { shape, clock } = stage[CORE];
  const fit = (): void => {
    const { width: across, height: down } = innerSize(room);
    let zoom = Math.min(across / width, down / height);
    if (!(zoom > 0)) return;
    // Pixel art is shown at whole multiples, so a zoom between two of them would leave a border.
    const step = (shape.resolution ?? 1) / devicePixelRatio;
    if (shape.pixelArt && zoom >= step) zoom = step * Math.floor(zoom / step + SLACK);
    const side = (pixels: number, most: number): number => Math.min(Math.floor(pixels / zoom + SLACK), most);
    stage.resize(side(across, maxWidth), side(down, maxHeight));
  };
  fit();
  const observer = new ResizeObserver(fit);
  observer.observe(room);
  clock.followers.add({ clockDestroyed: () => observer.disconnect() });
}
