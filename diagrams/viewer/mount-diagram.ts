/** A diagram in a page: drawn when it comes into view, with pan, zoom, links and its parts. */
import type { Diagram, DiagramView, ViewNode } from '../diagram.ts';
import { drawMermaid, drawnNodes, onThemeChange } from './draw-mermaid.ts';
import { viewerLabels } from './labels.ts';
import { enablePanZoom } from './pan-zoom.ts';

export interface MountOptions {
  /** Where the page finds the file at `mermaidBundlePath()`. */
  mermaidUrl: string;
  /** Where a node leads, unless it opens another part. */
  linkTo?(node: ViewNode): string | undefined;
}

/** Fills `element`, and keeps its `data-state` at `waiting`, `drawn`, `empty` or `failed`. */
export function mountDiagram(element: HTMLElement, diagram: Diagram, options: MountOptions): void {
  element.classList.add('rs-diagram');
  element.dataset.state = diagram.views.length > 0 ? 'waiting' : 'empty';
  if (diagram.views.length === 0) return element.replaceChildren(make('p', 'rs-diagram-note', diagram.emptyReason));

  const viewer = new Viewer(element, diagram, options);
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      viewer.start();
    },
    { rootMargin: '600px' },
  );
  observer.observe(element);
}

class Viewer {
  readonly #labels = viewerLabels();
  readonly #stage = make('div', 'rs-diagram-stage');
  readonly #canvas = make('div', 'rs-diagram-canvas');
  readonly #chooser = make('select');
  #panzoom?: ReturnType<typeof enablePanZoom>;
  #view: DiagramView;
  /** Views are drawn one after another, so that a slow one cannot replace a later choice. */
  #drawing = Promise.resolve();

  constructor(
    private readonly element: HTMLElement,
    private readonly diagram: Diagram,
    private readonly options: MountOptions,
  ) {
    this.#view = diagram.views[0];
    Object.assign(this.#stage, { tabIndex: 0, role: 'group', ariaLabel: `${diagram.title}. ${this.#labels.hint}` });
    this.#stage.append(this.#canvas);
    element.replaceChildren(this.#toolbar(), this.#stage);
  }

  start(): void {
    this.#panzoom = enablePanZoom(this.#stage, this.#canvas);
    onThemeChange(() => this.#stage.isConnected && this.#show(this.#view.id));
    this.#show(this.#view.id);
  }

  #toolbar(): HTMLElement {
    const labels = this.#labels;
    const { views } = this.diagram;
    const bar = make('div', 'rs-diagram-bar');
    if (views.length > 1) {
      this.#chooser.ariaLabel = labels.part;
      for (const { id, title } of views) this.#chooser.add(new Option(title, id));
      this.#chooser.onchange = () => this.#show(this.#chooser.value);
      bar.append(
        button('↑', labels.overview, () => this.#show(views[0].id)),
        this.#chooser,
      );
    }
    const copy = button(labels.copy, undefined, async () => {
      await copyText(this.#view.mermaid);
      copy.textContent = labels.copied;
      setTimeout(() => (copy.textContent = labels.copy), 1500);
    });
    const tools = make('span', 'rs-diagram-tools');
    tools.append(
      button('−', labels.zoomOut, () => this.#panzoom?.zoomOut()),
      button('+', labels.zoomIn, () => this.#panzoom?.zoomIn()),
      button(labels.fit, undefined, () => this.#panzoom?.reset()),
      ...(document.fullscreenEnabled
        ? [
            button(labels.fullScreen, undefined, () =>
              document.fullscreenElement ? document.exitFullscreen() : this.element.requestFullscreen(),
            ),
          ]
        : []),
      copy,
    );
    bar.append(tools);
    return bar;
  }

  #show(id: string): void {
    const view = (this.#view = this.diagram.views.find((candidate) => candidate.id === id) ?? this.#view);
    this.#chooser.value = view.id;
    this.element.dataset.state = 'waiting';
    this.#drawing = this.#drawing.then(() => this.#draw(view));
  }

  async #draw(view: DiagramView): Promise<void> {
    if (view !== this.#view) return;
    let state = 'drawn';
    try {
      const svg = await drawMermaid(this.#canvas, view.mermaid, this.options.mermaidUrl);
      const { width, height } = svg.viewBox.baseVal;
      svg.removeAttribute('style');
      svg.setAttribute('aria-label', view.title);
      this.#stage.style.setProperty('--width', String(width));
      this.#stage.style.setProperty('--height', String(height));
      this.#panzoom?.reset({ animate: false });
      const shapes = drawnNodes(svg);
      for (const node of view.nodes) if (shapes.has(node.id)) this.#link(shapes.get(node.id)!, node);
    } catch (error) {
      state = 'failed';
      this.#canvas.replaceChildren(make('p', 'rs-diagram-note', `${this.#labels.failed} ${String(error)}`));
      console.error(error);
    }
    if (view === this.#view) Object.assign(this.element.dataset, { state, view: view.id });
  }

  #link(shape: SVGGElement, node: ViewNode): void {
    const href = node.view === undefined ? this.options.linkTo?.(node) : '#';
    if (href === undefined) return;
    const anchor = document.createElementNS('http://www.w3.org/2000/svg', 'a');
    anchor.setAttribute('href', href);
    if (!shape.textContent.trim()) anchor.setAttribute('aria-label', node.label);
    const { view } = node;
    if (view !== undefined) {
      anchor.dataset.view = view;
      anchor.addEventListener('click', (event) => {
        event.preventDefault();
        this.#stage.focus({ preventScroll: true });
        this.#show(view);
      });
    }
    shape.replaceWith(anchor);
    anchor.append(shape);
  }
}

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  textContent = '',
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function button(text: string, label: string | undefined, onclick: () => unknown): HTMLButtonElement {
  return Object.assign(
    make('button', '', text),
    { type: 'button', onclick },
    label && { title: label, ariaLabel: label },
  );
}

/** The clipboard API is missing on plain HTTP, and may be refused anywhere. */
async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const field = document.body.appendChild(make('textarea', 'rs-diagram-clipboard', text));
    field.select();
    document.execCommand('copy');
    field.remove();
  }
}
