import type { StageCore } from '../../display/core/stage-core.js';
import type { PadSample } from '../../input/input-state.js';
import { warnOnce } from '../../platform/warn.js';
import { PAD_AXES, PAD_BUTTONS, PAD_SLOTS } from './pad-inputs.js';

/** A stick at rest trembles by up to this much, which would fill a recording. */
const NOISE = 0.05;

const steady = (amount: number): number =>
  Math.abs(amount) >= NOISE ? Math.round(Math.max(-1, Math.min(1, amount)) * 100) / 100 : 0;

function buttonOf({ buttons }: Gamepad, index: number): number {
  const button = buttons.at(index);
  return button ? steady(button.value) || +button.pressed : 0;
}

function differs(pad: Gamepad, known: PadSample): boolean {
  for (let i = 0; i < PAD_BUTTONS.length; i++) if (buttonOf(pad, i) !== (known[PAD_BUTTONS[i]] ?? 0)) return true;
  for (let i = 0; i < PAD_AXES.length; i++) if (steady(pad.axes[i]) !== (known[PAD_AXES[i]] ?? 0)) return true;
  return false;
}

function sampleOf(pad: Gamepad): PadSample {
  const buttons = PAD_BUTTONS.map((name, i) => [name, buttonOf(pad, i)] as const);
  const axes = PAD_AXES.map((name, i) => [name, steady(pad.axes[i])] as const);
  return Object.fromEntries([...buttons, ...axes].filter(([, amount]) => amount !== 0));
}

/** Has a stage in a page read the gamepads on every refresh of the screen, which may be more often than its frames. */
export function pollPagePads(core: StageCore): void {
  const { input, host } = core;
  if (!host || input.pollPads) return;
  const { navigator } = host.canvas.ownerDocument.defaultView ?? window;
  input.pollPads = () => {
    let pads: readonly (Gamepad | null)[];
    try {
      pads = navigator.getGamepads();
    } catch {
      input.pollPads = () => {};
      return warnOnce('this page may not read gamepads. It needs HTTPS, and in an iframe allow="gamepad".');
    }
    for (let slot = 0; slot < PAD_SLOTS; slot++) {
      const pad = pads[slot];
      const known = input.pads[slot];
      if (pad?.connected) {
        if (!known || differs(pad, known)) core.take('pad', slot, sampleOf(pad));
      } else if (known) core.take('pad', slot, null);
    }
  };
}
