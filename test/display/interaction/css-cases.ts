/** CSS on a 200 by 100 stage's canvas and on its parent, and where a browser then draws the stage's point (30, 10). */
export const CSS_CASES = [
  { name: 'nothing', at: [30, 10] },
  { name: 'a turned parent', parent: 'transform:translateX(200px) rotate(90deg)', at: [190, 30] },
  { name: 'upside down', parent: 'transform:translate(300px,200px) rotate(180deg)', at: [270, 190] },
  { name: 'a mirror', parent: 'translate:300px 0;scale:-1 1', at: [270, 10] },
  { name: 'skew', parent: 'transform:skewX(45deg)', at: [40, 10] },
  { name: 'scale', parent: 'transform:scale(3,2)', at: [90, 20] },
  // w = 1 + x / 30, which is 2 there.
  { name: 'perspective', parent: 'transform:matrix3d(8,0,0,.0333333,0,8,0,0,0,0,1,0,0,0,0,1)', at: [120, 40] },
  { name: 'zoom', parent: 'zoom:2', at: [60, 20] },
  { name: 'zoom and a turn', parent: 'zoom:2;transform:translateX(100px) rotate(90deg)', at: [180, 60] },
  { name: 'a turned canvas', canvas: 'transform:rotate(180deg)', at: [170, 90] },
  { name: 'border and padding', canvas: 'border:5px solid;padding:7px 0 0 11px', at: [46, 22] },
  { name: 'border-box', canvas: 'box-sizing:border-box;border:solid;border-width:25px 50px', at: [65, 30] },
  { name: 'a zoomed border', parent: 'zoom:2', canvas: 'border:5px solid;padding:3px', at: [76, 36] },
  { name: 'contain', canvas: 'width:100px;object-fit:contain', at: [15, 30] },
  { name: 'cover', canvas: 'width:180px;object-fit:cover', at: [20, 10] },
  { name: 'a position', canvas: 'width:100px;object-fit:contain;object-position:left 0 bottom 10px', at: [15, 45] },
  { name: 'a scrolled parent', parent: 'overflow:hidden;width:100px;height:50px', scroll: [20, 4], at: [10, 6] },
];

/** Runs in the page, whose stage is in `#room`. The canvas's rules override even those that the stage insists on. */
export function applyCss({ parent = '', canvas = '', scroll = [0, 0] }) {
  const [room, picture] = ['#room', 'canvas'].map((selector) => document.querySelector(selector));
  room.style.cssText = `position:absolute;left:0;top:0;transform-origin:0 0;${parent}`;
  picture.style.cssText = picture.dataset.own ??= picture.style.cssText;
  for (const rule of canvas.split(';').filter(Boolean)) picture.style.setProperty(...rule.split(':'), 'important');
  room.scrollTo(...scroll);
}

/** Moves a real mouse over each case, and returns those where the stage does not find it at (30, 10). */
export async function casesMissed(page) {
  const missed = [];
  await page.evaluate(`(async () => {
    document.body.innerHTML = '<div id="room"></div>';
    window.stage = await clipstage.createStage({ parent: '#room', width: 200, height: 100, renderer: 'cpu' });
  })()`);
  for (const css of CSS_CASES) {
    await page.evaluate(applyCss, css);
    await page.mouse.move(css.at[0] + 3, css.at[1] + 3);
    await page.mouse.move(...css.at);
    const [x, y] = await page.evaluate('[stage.mouseX, stage.mouseY]');
    if (Math.round(x) !== 30 || Math.round(y) !== 10) missed.push(`${css.name}: ${x}, ${y}`);
  }
  return missed;
}
