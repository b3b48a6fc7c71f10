import {
  BODIES,
  type Camera,
  DepthView,
  DirectionView,
  type DrawCommand,
  type Planet,
  type RenderContext,
  type RenderTarget,
  type SimpleShader,
  Wireframe,
} from '../index.ts';

export const DEBUG_VIEWS = ['shaded', 'wireframe', 'depth', 'normals'] as const;
export type DebugView = (typeof DEBUG_VIEWS)[number];

/** Draws a planet's solid meshes with a debug shader in place of their own. */
export class DebugOverlay {
  private readonly shaders: SimpleShader[];

  constructor(
    context: RenderContext,
    private readonly planet: Planet,
    view: Exclude<DebugView, 'shaded'>,
  ) {
    this.shaders = solidSurfaces(planet).flatMap(({ geometry }): SimpleShader[] => {
      if (view === 'wireframe') return [new Wireframe(context, geometry, { color: [0.2, 0.7, 0.8], opacity: 0.4 })];
      if (view === 'depth') return [new DepthView(context, geometry, 0, 1)];
      // Rings are flat, and carry no normals.
      return geometry.has('normal') ? [new DirectionView(context, geometry, 'normals')] : [];
    });
  }

  update(camera: Camera, target: RenderTarget): DrawCommand[] {
    const { matrix } = this.planet.transform;
    // Both in km. The greys are spread over the body alone, or at this distance it would be all one.
    const distance = Math.hypot(...camera.position.map((value, axis) => value - matrix[12 + axis]));
    const reach = BODIES[this.planet.name].radius * this.planet.extent;
    return this.shaders.map((shader) => {
      if (shader instanceof DepthView) shader.setRange(distance - reach, distance + reach);
      shader.transform.set(matrix);
      return shader.update(camera, target);
    });
  }

  dispose(): void {
    for (const shader of this.shaders) shader.dispose();
  }
}

/** The globe and its rings. The shell of the sky is left out: it is larger than anything that one sees. */
export function solidSurfaces({ surfaces }: Planet): Planet['surfaces'] {
  return surfaces.filter(({ owner }) => owner !== undefined);
}
