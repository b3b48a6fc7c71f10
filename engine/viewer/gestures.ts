/** Turns pointer, wheel and keys into three intentions. It knows nothing of planets. */
export interface Gestures {
  /** In heights of the canvas: to the right, and down. */
  drag(x: number, y: number): void;
  /** Above 1 is nearer. */
  zoom(factor: number): void;
  /** In the canvas's own pixels. */
  click(x: number, y: number): void;
}

const KEY_DRAGS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_ZOOMS: Record<string, number | undefined> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** No hand is still: a press that travels fewer CSS pixels than this is a click. */
const CLICK_TRAVEL = 4;

export function listen(canvas: HTMLCanvasElement, gestures: Gestures): void {
  const pointers = new Map<number, PointerEvent>();
  let travel = 0;
  const apart = (a: PointerEvent, b: PointerEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  canvas.onpointerdown = (event) => {
    // Capture keeps the drag alive when it leaves the canvas.
    canvas.setPointerCapture(event.pointerId);
    travel = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, event);
  };
  canvas.onpointermove = (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    pointers.set(event.pointerId, event);
    travel += apart(event, before);
    if (other) gestures.zoom(apart(event, other) / (apart(before, other) || 1));
    else if (travel >= CLICK_TRAVEL)
      gestures.drag(
        (event.clientX - before.clientX) / canvas.clientHeight,
        (event.clientY - before.clientY) / canvas.clientHeight,
      );
  };
  canvas.onpointerup = canvas.onpointercancel = ({ pointerId, type, offsetX, offsetY }) => {
    const scale = canvas.width / canvas.clientWidth;
    if (pointers.delete(pointerId) && type === 'pointerup' && travel < CLICK_TRAVEL)
      gestures.click(Math.floor(offsetX * scale), Math.floor(offsetY * scale));
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    // An exponential makes two small turns of the wheel equal to one large one.
    gestures.zoom(Math.exp(-event.deltaY / 500));
  };
  canvas.onkeydown = (event) => {
    const [drag, zoom] = [KEY_DRAGS[event.key], KEY_ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || !(drag ?? zoom)) return;
    event.preventDefault();
    if (drag) gestures.drag(drag[0] / 20, drag[1] / 20);
    if (zoom) gestures.zoom(zoom);
  };
}
