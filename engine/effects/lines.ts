import type { RenderContext } from '../context/render-context.ts';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import type { Rgba, Vector3 } from '../view/vectors.ts';
import { PaintedShader, type PaintOptions } from './painted-shader.ts';

export interface LinePoint {
  readonly position: Vector3;
  /** Multiplied by the colour of the whole. Default opaque white. */
  readonly color?: Rgba;
}

export interface LineOptions extends PaintOptions {
  /** Join each point to the next. By default the points go in pairs, one pair to a line. */
  strip?: boolean;
}

/** Lines one pixel wide, which is the only width that WebGPU draws. */
export class Lines extends PaintedShader {
  constructor(context: RenderContext, points: readonly LinePoint[], options: LineOptions = {}) {
    const data = points.flatMap(({ position, color = [1, 1, 1, 1] }) => [...Array.from(position), ...color]);
    const vertices = new VertexBuffer(context.device, options.label ?? 'line', { position: 3, color: 4 }, data);
    super(
      context,
      'line',
      { geometry: new Geometry({ topology: options.strip ? 'line-strip' : 'line-list', vertices: [vertices] }) },
      options,
    );
  }

  override dispose(): void {
    super.dispose();
    this.draw.geometry.dispose();
  }
}
