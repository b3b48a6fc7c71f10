import * as panzoomModule from '@panzoom/panzoom';
import type { PanzoomObject, PanzoomOptions } from '@panzoom/panzoom';

/** The package's types describe CommonJS, but a bundler takes its ES module. */
const Panzoom = panzoomModule.default as unknown as (element: HTMLElement, options: PanzoomOptions) => PanzoomObject;

const KEY_STEPS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_STEP_PIXELS = 60;

/** A press that moves further than this many pixels is a drag, not a click. */
const CLICK_SLOP = 5;

/** Drag, pinch, Ctrl and wheel, arrows, `+`, `-` and `0`. The plain wheel still scrolls the page. */
export function enablePanZoom(stage: HTMLElement, canvas: HTMLElement): PanzoomObject {
  const panzoom = Panzoom(canvas, {
    canvas: true,
    minScale: 0.5,
    maxScale: 24,
    step: 0.4,
    cursor: 'grab',
    touchAction: 'pan-y',
    handleStartEvent: () => undefined,
  });
  stage.addEventListener(
    'wheel',
    (event) => {
      if (event.ctrlKey || event.metaKey || document.fullscreenElement) panzoom.zoomWithWheel(event);
    },
    { passive: false },
  );

  stage.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = KEY_STEP_PIXELS / panzoom.getScale();
    if (event.key in KEY_STEPS)
      panzoom.pan(KEY_STEPS[event.key][0] * step, KEY_STEPS[event.key][1] * step, { relative: true });
    else if (event.key === '+' || event.key === '=') panzoom.zoomIn();
    else if (event.key === '-') panzoom.zoomOut();
    else if (event.key === '0') panzoom.reset();
    else return;
    event.preventDefault();
  });

  let pressed = [0, 0];
  stage.addEventListener('pointerdown', ({ clientX, clientY }) => (pressed = [clientX, clientY]), true);
  stage.addEventListener('dragstart', (event) => event.preventDefault());
  stage.addEventListener(
    'click',
    (event) => {
      // A click from the keyboard has no position.
      if (event.detail === 0 || Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) <= CLICK_SLOP)
        return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  return panzoom;
}
