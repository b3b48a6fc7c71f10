import type { RenderContext } from '../context/render-context.ts';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { RenderState } from '../draw/render-state.ts';
import type { Rgb, Vector3 } from '../view/vectors.ts';
import { SimpleShader } from './simple-shader.ts';

export interface Sprite {
  readonly position: Vector3;
  /** Takes `position` as a direction, as for a star. That needs a perspective camera. */
  readonly atInfinity?: boolean;
  /** At the centre. It fades to nothing at the edge. */
  readonly color: Rgb;
  /** In pixels. */
  readonly diameter: number;
}

/** Round, glowing dots that keep their size on screen, all in one instanced draw. */
export class PointSprites extends SimpleShader {
  constructor(context: RenderContext, sprites: readonly Sprite[], label: string = 'point sprites') {
    const data = sprites.flatMap(({ position, atInfinity, color, diameter }) => [
      ...Array.from(position),
      atInfinity ? 0 : 1,
      ...color,
      diameter,
    ]);
    const instances = new VertexBuffer(context.device, label, { position: 4, color: 3, diameter: 1 }, data, 'instance');
    super(context, {
      label,
      shader: context.shaders.fromModules('point sprites', 'simple/point-sprites.wgsl'),
      geometry: new Geometry({ topology: 'triangle-strip', vertices: [instances], count: 4 }),
      // Light adds up in any order, so sprites need no sorting, and must not hide each other through depth.
      state: RenderState.of({ blend: 'additive', depthWrite: false }),
    });
  }

  override dispose(): void {
    super.dispose();
    this.draw.geometry.dispose();
  }
}
