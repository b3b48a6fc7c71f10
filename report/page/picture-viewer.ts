/** The pictures of one case: they zoom and pan as one, and a click chooses a pixel to explain. */
import { all, onChoice, one } from './elements.ts';
import { isServed, openExplanation } from './server.ts';

/** A pointer that moves further than this, in CSS pixels, is dragging and not clicking. */
const CLICK_SLOP = 4;

/** A place in a picture, as shares of its width and height. */
type Place = [x: number, y: number];

export class PictureViewer {
  private readonly panes: HTMLElement[];
  private readonly coordinates: HTMLInputElement[];
  private readonly size: number[];
  /** What the panes are centred on. It starts on the differences. */
  private center: Place;

  constructor(
    private readonly root: HTMLElement,
    private readonly id: string,
  ) {
    this.panes = all(root, '.pane');
    this.coordinates = all<HTMLInputElement>(root, '.coordinates input');
    this.size = this.coordinates.map(({ max }) => Number(max) + 1);
    this.center = this.chosenPlace();
  }

  listen(): void {
    const { root } = this;
    onChoice(all(root, '.modes button'), (button) => (root.dataset.mode = button.dataset.mode));
    const zoom = one<HTMLInputElement>(root, '.zoom input');
    zoom.addEventListener('input', () => this.zoomTo(2 ** zoom.valueAsNumber));
    const divider = root.querySelector<HTMLInputElement>('.slider input');

    const form = one<HTMLFormElement>(root, '.explain');
    form.addEventListener('input', () => form.checkValidity() && this.showChosenPixel());
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.explain();
    });
    for (const pane of this.panes) this.listenToPane(pane, pane.closest('.slider') ? divider : null);
  }

  private listenToPane(pane: HTMLElement, divider: HTMLInputElement | null): void {
    if (divider) this.listenToDivider(pane, divider);
    new ResizeObserver(() => this.scrollPanes()).observe(pane);
    const canvas = one(pane, '.canvas');
    const image = one<HTMLImageElement>(pane, 'img');
    // Smoothing suits a reduced picture, and hides the pixels of an enlarged one.
    new ResizeObserver(() =>
      canvas.classList.toggle('magnified', canvas.clientWidth > 1.5 * image.naturalWidth),
    ).observe(canvas);

    pane.addEventListener('scroll', () => {
      if (!pane.matches(':hover, :focus')) return;
      this.center = [
        (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth,
        (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight,
      ];
      this.scrollPanes(pane);
    });

    let travelled = 0;
    canvas.addEventListener('pointerdown', (event) => {
      travelled = 0;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (!canvas.hasPointerCapture(event.pointerId)) return;
      travelled += Math.hypot(event.movementX, event.movementY);
      if (!divider) return pane.scrollBy(-event.movementX, -event.movementY);
      divider.valueAsNumber = 100 * placeOf(event, pane)[0];
      divider.dispatchEvent(new Event('input'));
    });
    canvas.addEventListener('click', (event) => {
      if (travelled > CLICK_SLOP) return;
      this.center = placeOf(event, canvas);
      this.coordinates.forEach((input, axis) => {
        input.valueAsNumber = Math.max(
          0,
          Math.min(this.size[axis] - 1, Math.floor(this.center[axis] * this.size[axis])),
        );
      });
      this.showChosenPixel();
      this.explain();
    });
  }

  /** The divide keeps its place in the pane, so that it stays in sight at any zoom. */
  private listenToDivider(pane: HTMLElement, divider: HTMLInputElement): void {
    const place = (): void => {
      const left = pane.scrollLeft + (divider.valueAsNumber / 100) * pane.clientWidth;
      this.root.style.setProperty('--split', `${(100 * left) / (pane.scrollWidth || 1)}%`);
    };
    divider.addEventListener('input', place);
    pane.addEventListener('scroll', place);
    new ResizeObserver(place).observe(one(pane, '.canvas'));
  }

  private zoomTo(factor: number): void {
    this.root.style.setProperty('--zoom', String(factor));
    one(this.root, '.zoom span').textContent = `${factor}×`;
    this.scrollPanes();
  }

  private scrollPanes(except?: HTMLElement): void {
    const [x, y] = this.center;
    for (const pane of this.panes) {
      if (pane !== except)
        pane.scrollTo(x * pane.scrollWidth - pane.clientWidth / 2, y * pane.scrollHeight - pane.clientHeight / 2);
    }
  }

  private chosenPixel(): number[] {
    return this.coordinates.map((input) => input.valueAsNumber);
  }

  private chosenPlace(): Place {
    const [x, y] = this.chosenPixel();
    return [(x + 0.5) / this.size[0], (y + 0.5) / this.size[1]];
  }

  private showChosenPixel(): void {
    const { root, size } = this;
    const [x, y] = this.chosenPixel();
    root.dataset.picked = '';
    root.style.setProperty('--pixel-left', `${(100 * x) / size[0]}%`);
    root.style.setProperty('--pixel-top', `${(100 * y) / size[1]}%`);
    root.style.setProperty('--pixel-width', `${100 / size[0]}%`);
    one(root, '.pixel').textContent = `${x},${y}`;
    this.center = this.chosenPlace();
  }

  private explain(): void {
    const [x, y] = this.chosenPixel();
    if (isServed()) openExplanation(this.id, x, y);
  }
}

function placeOf({ clientX, clientY }: MouseEvent, element: HTMLElement): Place {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}
