import type { StageCore } from '../core/stage-core.js';
import type { PointerSample, TouchSample } from '../interaction/pointer-events.js';
import { pointOnCanvas } from './canvas-point.js';

/** A notch of the wheel is three lines, and about 100 pixels. */
const LINES_PER_UNIT = [0.03, 1, 30];
/** The bit of `buttons` for each `button`. */
const BUTTON_BITS = [1, 4, 2];

/** Passes the page's pointer events to the stage. `settle` is called after each. */
export function listenToPointer(
  core: StageCore,
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  settle: (pressed: boolean) => void,
): void {
  const { pointer } = core;

  const locate = (event: MouseEvent): PointerSample => {
    const { x, y } = pointOnCanvas(canvas, event);
    const { viewport: view } = core;
    return {
      x: (x * view.width - view.offsetX) / view.scaleX,
      y: (y * view.height - view.offsetY) / view.scaleY,
      pointerType: (event as Partial<PointerEvent>).pointerType === 'pen' ? 'pen' : 'mouse',
      button: Math.max(0, event.button),
      ctrlKey: event.ctrlKey || event.metaKey,
      altKey: event.altKey,
      shiftKey: event.shiftKey,
    };
  };
  const locateFinger = (event: PointerEvent): TouchSample => {
    const { pointerId: id, width, height, pressure } = event;
    return { ...locate(event), pointerType: 'touch', id, width, height, pressure };
  };
  const on = (
    type: `pointer${'down' | 'move' | 'up' | 'cancel' | 'leave'}`,
    mouse: (sample: PointerSample, event: PointerEvent) => void,
    finger?: (sample: TouchSample) => void,
  ): void => {
    const listener = (event: PointerEvent): void => {
      if (type === 'pointerdown') {
        // So that a drag goes on outside the canvas. An event made by a script has no pointer to capture.
        if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
        core.take('active', true);
      }
      if (event.pointerType === 'touch') finger?.(locateFinger(event));
      else mouse(locate(event), event);
      if (!core.destroyed) settle(type === 'pointerdown' || type === 'pointerup');
    };
    canvas.addEventListener(type, listener, { signal });
  };

  on(
    'pointerdown',
    (sample) => core.take('mouseDown', sample),
    (sample) => core.take('touchBegin', sample),
  );
  on(
    'pointerup',
    (sample) => core.take('mouseUp', sample),
    (sample) => core.take('touchEnd', sample),
  );
  on(
    'pointercancel',
    () => core.take('mouseCancel'),
    ({ id }) => core.take('touchCancel', id),
  );
  on('pointerleave', () => core.take('mouseLeave'));
  on(
    'pointermove',
    (sample, { button, buttons, isTrusted }) => {
      // While one button is down, the browser reports the others as moves.
      if (button < 0 || !isTrusted) core.take('mouseMove', sample);
      else if (buttons & BUTTON_BITS[button]) core.take('mouseDown', sample);
      else core.take('mouseUp', sample);
    },
    (sample) => core.take('touchMove', sample),
  );

  // The stage has already put the page's focus where it belongs, and a drag must not select the page's text.
  canvas.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  canvas.addEventListener(
    'wheel',
    (event) => {
      // The unit is read first: Firefox gives its own count of lines only to a page that asks in that order.
      const lines = LINES_PER_UNIT[event.deltaMode] * -event.deltaY;
      if (lines !== 0 && core.take('mouseWheel', locate(event), lines)) event.preventDefault();
    },
    { signal, passive: false },
  );
  canvas.addEventListener(
    'contextmenu',
    (event) => {
      // A long press of a finger or a pen is part of the game, not a call for the menu.
      if (pointer.down || !core.stage.showDefaultContextMenu || pointer.takesRightButton) event.preventDefault();
      else core.take('mouseCancel');
    },
    { signal },
  );
}
