import type { RenderContext } from '../context/render-context.ts';
import type { DrawCommand } from '../draw/commands.ts';
import type { Geometry } from '../draw/geometry.ts';
import { RenderState } from '../draw/render-state.ts';
import { SimpleShader, type Viewport } from '../simple/simple-shader.ts';
import type { Camera } from '../view/camera.ts';
import type { Rgb } from '../view/vectors.ts';
import type { WorldTransform } from '../view/world-transform.ts';

/** A piece of what is outlined. Every `PlanetSurface` is one. */
export interface OutlinedPart {
  readonly geometry: Geometry;
  readonly transform: WorldTransform;
}

export interface OutlineOptions {
  color?: Rgb;
  /** In pixels. Default 3. */
  width?: number;
}

/** With sixteen, the line's width varies by 1 − cos(π / 16), or 2%. */
const COPIES = 16;

/** Depth plays no part, so the outline still shows where the body is hidden. */
const ON_TOP = RenderState.of({ depthCompare: 'always', depthWrite: false, cull: 'none' });
const MARK = ON_TOP.with({ colorMask: '', stencil: { reference: 1, passOp: 'replace' } });
const PAINT = ON_TOP.with({ stencil: { reference: 1, compare: 'not-equal' } });

/** A line round a body. Its shape is marked in the stencil, and a grown shape is then painted wherever the mark is not. */
export class Outline {
  private readonly shaders: SimpleShader[];
  private readonly draws: DrawCommand[];

  /** The parts share one outline, as a globe and its rings do. Their geometry stays the caller's. */
  constructor(
    context: RenderContext,
    private readonly parts: readonly OutlinedPart[],
    { color = [1, 0.6, 0.1], width = 3 }: OutlineOptions = {},
  ) {
    const shader = context.shaders.fromModules('outline', 'effects/wgsl/outline.wgsl');
    this.shaders = parts.map(({ geometry }) => {
      const ring = new SimpleShader(context, {
        label: 'outline',
        geometry,
        shader,
        state: PAINT,
        instanceCount: COPIES + 1,
      });
      ring.constants('paint').set('color', [...color, 1]);
      ring.constants('outline').set('width', width).set('copies', COPIES);
      return ring;
    });
    // Every mark comes before any paint, or one part's line would cross another part.
    const marks = this.shaders.map(({ draw }) => draw.with({ label: 'outline mark', state: MARK, instanceCount: 1 }));
    this.draws = [...marks, ...this.shaders.map(({ draw }) => draw)];
  }

  /** Submit these last in the body's pass. The target needs a stencil, cleared to 0. */
  update(camera: Camera, viewport: Viewport): readonly DrawCommand[] {
    this.shaders.forEach((shader, index) => {
      shader.transform.set(this.parts[index].transform.matrix);
      shader.update(camera, viewport);
    });
    return this.draws;
  }

  dispose(): void {
    for (const shader of this.shaders) shader.dispose();
  }
}
