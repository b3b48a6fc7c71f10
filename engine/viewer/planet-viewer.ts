import {
  type Command,
  type Coordinates,
  type DisplayTarget,
  DrawCommand,
  Outline,
  PassCommand,
  PlanetScene,
  type RenderContext,
} from '../index.ts';
import type { Settings } from './controls.ts';
import { DebugOverlay, solidSurfaces } from './debug-overlay.ts';
import { FilterChain } from './filter-chain.ts';
import type { Gestures } from './gestures.ts';

/** A drag over the whole height of the canvas, at a zoom of 1. The ground then moves about as fast as the pointer. */
const DEGREES_PER_HEIGHT = 126;
const [LEAST_ZOOM, MOST_ZOOM] = [0.3, 60];

/** What the page hears from the viewer. */
export interface ViewerEvents {
  /** Something changed, and a frame is on its way. */
  busy(): void;
  drawn(draws: DrawCommand[], center: Coordinates, zoom: number): void;
  failed(error: unknown): void;
}

/** A planet on a canvas. It draws only when something has changed, so an idle page costs no power. */
export class PlanetViewer implements Gestures {
  private readonly screen: DisplayTarget;
  private scene: PlanetScene | undefined;
  private chain: FilterChain | undefined;
  private overlay: DebugOverlay | undefined;
  private outline: Outline | undefined;
  private stale = false;
  private drawing = false;

  constructor(
    private readonly context: RenderContext,
    private readonly canvas: HTMLCanvasElement,
    private readonly events: ViewerEvents,
  ) {
    this.screen = context.displayTarget(canvas);
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  apply({ orthographic, view, filter, ...options }: Settings, jump?: { over?: Coordinates }): void {
    // These hold the planet's meshes, which a change of body or feature replaces.
    for (const part of [this.chain, this.overlay, this.outline]) part?.dispose();
    this.outline = undefined;
    this.chain = filter === 'none' ? undefined : new FilterChain(this.context, filter);
    // Only the planet shader can draw two views at once.
    const stereo = this.chain?.stereo ?? false;
    const changes = {
      ...options,
      stereo,
      projection: orthographic ? 'orthographic' : 'perspective',
      ...(jump && { over: jump.over, zoom: 1 }),
    } as const;
    if (this.scene) this.scene.update(changes);
    else this.scene = new PlanetScene(this.context, changes);
    this.overlay = view === 'shaded' || stereo ? undefined : new DebugOverlay(this.context, this.scene.planet, view);
    this.redraw();
  }

  drag(x: number, y: number): void {
    if (!this.scene) return;
    const { latitude, longitude } = this.scene.center;
    const degrees = DEGREES_PER_HEIGHT / (this.scene.options.zoom ?? 1);
    // Pulling the ground to the right brings what lay to the west into the middle.
    this.scene.update({
      over: { latitude: clamp(latitude + y * degrees, -89.9, 89.9), longitude: longitude - x * degrees },
    });
    this.redraw();
  }

  zoom(factor: number): void {
    this.scene?.update({ zoom: clamp((this.scene.options.zoom ?? 1) * factor, LEAST_ZOOM, MOST_ZOOM) });
    this.redraw();
  }

  click(x: number, y: number): void {
    const { scene } = this;
    if (!scene || this.chain?.stereo) return;
    this.events.busy();
    scene.pick(this.screen, clamp(x, 0, this.screen.width - 1), clamp(y, 0, this.screen.height - 1)).then((body) => {
      this.outline?.dispose();
      this.outline = body && new Outline(this.context, solidSurfaces(scene.planet));
      this.redraw();
    }, this.events.failed);
  }

  /** However many changes come while a frame is under way, one more frame follows it. A slow GPU builds no backlog. */
  private redraw(): void {
    this.stale = true;
    if (this.drawing || !this.scene) return;
    this.drawing = true;
    this.events.busy();
    this.drawUntilFresh(this.scene).catch(this.events.failed);
  }

  private async drawUntilFresh(scene: PlanetScene): Promise<void> {
    let draws: DrawCommand[] = [];
    while (this.stale) {
      await scene.ready();
      await new Promise(requestAnimationFrame);
      this.stale = false;
      // A change during the wait may have asked for more maps.
      await scene.ready();
      const commands = this.commands(scene);
      this.context.submit(commands);
      draws = commands.filter((command) => command instanceof DrawCommand);
      await this.context.finish();
    }
    this.drawing = false;
    this.events.drawn(draws, scene.center, scene.options.zoom ?? 1);
  }

  private commands(scene: PlanetScene): Command[] {
    // Past two device pixels to one of CSS, the cost grows and the picture does not.
    const scale = Math.min(devicePixelRatio, 2);
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) =>
      clamp(Math.round(side * scale), 1, 4096),
    );
    this.screen.resize(width, height);
    this.chain?.fit(this.screen);
    const target = this.chain?.scene ?? this.screen;
    // This also aims the camera, which the overlays need.
    const shaded = scene.commands(target);
    return [
      ...(this.overlay ? [new PassCommand(target), ...this.overlay.update(scene.camera, target)] : shaded),
      ...(this.outline?.update(scene.camera, target) ?? []),
      ...(this.chain?.commands(this.screen) ?? []),
    ];
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
