import {
  Bitmap,
  BitmapData,
  DropShadowFilter,
  KeyboardEvent,
  MouseEvent,
  MovieClip,
  Rectangle,
  Shape,
  Sprite,
  TextField,
  TextFormat,
} from 'clipstage';
import { arrowOf } from './arrows.js';
import { FAMILIES, isDark, nameOf, SHADES } from './colors.js';

export const RECENT_COLORS = 6;
const CASE_COLOR = 0xfffdf8;
const INK = 0x2b2350;
const MARGIN = 9;
const TITLE_HEIGHT = 38;
const RECENT_HEIGHT = 40;

/** A box of paints that is dragged by its title bar. */
export class Palette extends MovieClip {
  onPick?: (color: number) => void;
  readonly titleBar = this.createEmptyMovieClip('titleBar', 1);
  /** Scaled so that each pan of paint is one pixel of its bitmap. */
  readonly selector = this.createEmptyMovieClip('selector', 2);
  readonly recentRow = this.createEmptyMovieClip('recentRow', 3);
  readonly #pans = this.selector.addChild(new Bitmap());
  readonly #rims = this.addChild(new Shape());
  readonly #ring = this.addChild(new Shape());
  readonly #title = this.titleBar.addChild(new TextField());
  #room = new Rectangle();
  #color = 0;
  #recent: readonly number[] = [];

  constructor() {
    super();
    const { titleBar, selector } = this;
    this.filters = [new DropShadowFilter({ distance: 6, angle: 75, color: INK, alpha: 0.4, blurX: 14, blurY: 14 })];
    Object.assign(this.#title, { x: 12, y: 7, width: 120, height: 26, selectable: false, mouseEnabled: false });
    Object.assign(titleBar, { cursor: 'grab', accessibleName: 'Move the paints with the arrow keys' });
    titleBar.onPress = () => this.startDrag(false, this.#room);
    titleBar.onRelease = titleBar.onReleaseOutside = () => this.stopDrag();
    titleBar.addEventListener(KeyboardEvent.KEY_DOWN, ({ keyCode }) => {
      const [dx, dy] = arrowOf(keyCode);
      this.moveWithin(this.x + 20 * dx, this.y + 20 * dy);
    });

    Object.assign(selector, { x: MARGIN, y: TITLE_HEIGHT + MARGIN, cursor: 'pointer', tabEnabled: true });
    selector.addEventListener(MouseEvent.MOUSE_DOWN, () => this.#pickAt(selector._xmouse, selector._ymouse));
    selector.addEventListener(KeyboardEvent.KEY_DOWN, ({ keyCode }) => {
      const [dx, dy] = arrowOf(keyCode);
      const { x, y } = this.#panOf(this.#color);
      if (dx || dy) this.#pickAt(x + dx, y + dy);
    });
  }

  /** Stands the box upright at the stage's right side, or lays it along the bottom. Returns the space left over. */
  layOut(stageWidth: number, stageHeight: number): Rectangle {
    const beside = stageWidth > stageHeight;
    const upright = beside && stageHeight >= 440;
    const [columns, rows] = upright ? [SHADES, FAMILIES.length] : [FAMILIES.length, SHADES];
    const pans = new BitmapData(columns, rows, false);
    FAMILIES.forEach((family, i) =>
      family.forEach(([color], shade) => pans.setPixel(upright ? shade : i, upright ? i : shade, color)),
    );
    this.#pans.bitmapData = pans;

    const trim = TITLE_HEIGHT + RECENT_HEIGHT + 2 * MARGIN;
    const across = ((beside ? stageWidth / 2 : stageWidth) - 2 * MARGIN - 20) / columns;
    const size = Math.max(12, Math.floor(Math.min(48, across, (stageHeight - trim - 24) / rows)));
    const [width, height] = [columns * size + 2 * MARGIN, rows * size + trim];
    this.selector.scaleX = this.selector.scaleY = size;
    this.graphics.clear().beginFill(CASE_COLOR).drawRoundRect(0, 0, width, height, 32);
    // The rims are a sheet with a rounded hole over each pan.
    Object.assign(this.#rims, { x: this.selector.x, y: this.selector.y });
    const rims = this.#rims.graphics
      .clear()
      .beginFill(CASE_COLOR)
      .drawRect(-1, -1, columns * size + 2, rows * size + 2);
    for (let i = 0; i < columns * rows; i++) {
      rims.drawRoundRect((i % columns) * size + 2, Math.floor(i / columns) * size + 2, size - 4, size - 4, size / 2);
    }
    const white = this.#panOf(0xffffff);
    rims
      .endFill()
      .lineStyle(1, INK, 0.25)
      .drawRoundRect(white.x * size + 2.5, white.y * size + 2.5, size - 5, size - 5, size / 2);
    this.recentRow.y = height - RECENT_HEIGHT / 2 - 5;

    this.#room = new Rectangle(0, 0, Math.max(0, stageWidth - width), Math.max(0, stageHeight - height));
    if (beside) this.moveWithin(stageWidth - width - 20, (stageHeight - height) / 2);
    else this.moveWithin((stageWidth - width) / 2, stageHeight - height - 12);
    this.show(this.#color, this.#recent);
    return beside ? new Rectangle(0, 0, this.x, stageHeight) : new Rectangle(0, 0, stageWidth, this.y);
  }

  moveWithin(x: number, y: number): void {
    this.x = Math.round(Math.max(0, Math.min(this.#room.right, x)));
    this.y = Math.round(Math.max(0, Math.min(this.#room.bottom, y)));
  }

  show(color: number, recent: readonly number[]): void {
    this.#color = color;
    this.#recent = recent;
    const size = this.selector.scaleX;
    const width = this.#pans.width * size + 2 * MARGIN;
    const ink = isDark(color) ? 0xffffff : INK;
    const bar = this.titleBar.graphics.clear();
    bar.beginFill(color).drawRoundRectComplex(0, 0, width, TITLE_HEIGHT, 16, 16, 0, 0);
    bar
      .beginFill(INK, 0.12)
      .drawRect(0, TITLE_HEIGHT - 2, width, 2)
      .beginFill(ink, 0.6);
    for (let dot = 0; dot < 6; dot++) bar.drawCircle(width - 32 + 7 * (dot % 3), dot < 3 ? 15 : 22, 2);
    this.#title.defaultTextFormat = new TextFormat('_sans', 17, ink, true);
    this.#title.text = nameOf(color);
    this.selector.accessibleName = `Paints: ${nameOf(color)}. Choose with the arrow keys`;

    const { x, y } = this.#panOf(color);
    Object.assign(this.#ring, { x: this.selector.x + x * size, y: this.selector.y + y * size });
    this.#ring.graphics
      .clear()
      .lineStyle(3, INK)
      .drawRoundRect(0.5, 0.5, size - 1, size - 1, size / 2 + 3);
    this.#ring.graphics.lineStyle(2, 0xffffff).drawRoundRect(3, 3, size - 6, size - 6, size / 2 - 2);
    this.#showRecent(width);
  }

  #showRecent(width: number): void {
    const { recentRow } = this;
    const pitch = Math.min(44, (width - 2 * MARGIN) / RECENT_COLORS);
    for (let i = 0; i < RECENT_COLORS; i++) {
      const blob = i < recentRow.numChildren ? (recentRow.getChildAt(i) as Sprite) : recentRow.addChild(new Sprite());
      const color = this.#recent.at(i);
      const empty = color === undefined;
      blob.x = width / 2 + pitch * (i + 0.5 - RECENT_COLORS / 2);
      blob.graphics
        .clear()
        .lineStyle(1.5, INK, empty ? 0.12 : 0.3)
        .beginFill(color ?? INK, empty ? 0.04 : 1);
      blob.graphics.drawCircle(0, 0, Math.min(15, pitch / 2 - 3));
      blob.enabled = !empty;
      blob.accessibleName = empty ? '' : `Recent color: ${nameOf(color)}`;
      blob.onRelease = () => this.onPick?.(color!);
    }
  }

  #panOf(color: number): Rectangle {
    return this.#pans.bitmapData?.getColorBoundsRect(0xffffff, color) ?? new Rectangle();
  }

  #pickAt(x: number, y: number): void {
    const pans = this.#pans.bitmapData!;
    if (pans.rect.contains(x, y)) this.onPick?.(pans.getPixel(x, y));
  }
}
