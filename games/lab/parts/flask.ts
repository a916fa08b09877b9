import { MovieClip } from 'clipstage';

export function createFlask({ potion }: { potion: number }): MovieClip {
  const flask = new MovieClip();
  const g = flask.graphics;
  const ink = 0x2a1a5e;
  const traceBase = (): void => {
    g.lineTo(122, 116).curveTo(142, 160, 96, 160).lineTo(-96, 160).curveTo(-142, 160, -122, 116);
  };

  g.beginFill(0xd6f1ff).moveTo(-34, -96).lineTo(34, -96).lineTo(34, -34);
  traceBase();
  g.lineTo(-34, -34).beginFill(potion).moveTo(-68, 24).cubicCurveTo(-20, -4, 20, 50, 68, 24);
  traceBase();
  g.endFill().lineStyle(8, ink).moveTo(-34, -96).lineTo(34, -96).lineTo(34, -34);
  traceBase();
  g.lineTo(-34, -34).lineTo(-34, -96).beginFill(0xffffff).drawRoundRect(-50, -112, 100, 26, 26).endFill();

  g.lineStyle(6, ink).moveTo(-15, 104).curveTo(0, 124, 15, 104);
  g.lineStyle(7, 0xffffff, 0.85).moveTo(-99, 118).lineTo(-72, 70).moveTo(-16, -68).lineTo(-16, -38).lineStyle();
  for (const x of [-38, 38]) {
    g.beginFill(ink).drawEllipse(x - 11, 74, 22, 28);
    g.beginFill(0xffffff).drawCircle(x + 3, 82, 4.5);
    g.beginFill(0xffffff, 0.35).drawEllipse(1.6 * x - 14, 106, 28, 16);
  }

  for (const [x, y, radius] of [
    [14, -4, 9],
    [6, -52, 6],
    [-12, -138, 13],
    [26, -158, 19],
    [66, -128, 9],
  ]) {
    g.beginFill(potion).drawCircle(x, y, radius);
    g.beginFill(0xffffff, 0.7).drawCircle(x - radius / 3, y - radius / 3, radius / 4);
  }
  for (const [x, y, size, color] of [
    [-142, -50, 40, 0xffc247],
    [-98, -124, 20, 0x57d9ff],
    [138, -30, 30, 0x63e6b0],
    [166, 36, 16, 0xffc247],
  ]) {
    const bend = size / 6;
    g.beginFill(color).moveTo(x, y - size);
    g.curveTo(x + bend, y - bend, x + size, y).curveTo(x + bend, y + bend, x, y + size);
    g.curveTo(x - bend, y + bend, x - size, y).curveTo(x - bend, y - bend, x, y - size);
  }
  return flask;
}
