// What the pointer does on the stage. It edits the setup, so the controls and the code keep up.
import type { Stage } from 'clipstage';
import type { Scene } from './scene.js';
import { activeLayers, type Layer, type Setup } from './setup.js';

const LENS_RADIUS = 120;

const lensOf = (setup: Setup): Layer | undefined =>
  activeLayers(setup).find(({ values }) => values.mapBitmap === 'lens');

export function toolOf(setup: Setup): 'picker' | 'lens' | null {
  return setup.overlay?.id === 'finder' ? 'picker' : lensOf(setup) ? 'lens' : null;
}

export function followPointer(stage: Stage, scene: Scene, currentSetup: () => Setup, edited: () => void): void {
  const useTool = (): void => {
    const setup = currentSetup();
    const tool = toolOf(setup);
    if (tool === 'picker') {
      setup.overlay!.values.color = scene.colorAt(stage.mouseX, stage.mouseY) ?? setup.overlay!.values.color;
    } else if (tool === 'lens') {
      const { x, y } = scene.subject.getBounds(stage);
      lensOf(setup)!.values.mapPoint = {
        x: Math.round(stage.mouseX - x - LENS_RADIUS),
        y: Math.round(stage.mouseY - y - LENS_RADIUS),
      };
    }
    if (tool) edited();
  };
  stage.addEventListener('mouseDown', useTool);
  stage.addEventListener('mouseMove', ({ buttonDown }) => buttonDown && useTool());
}
