/** Ways to see a mesh itself instead of its shading. In each, the geometry stays the caller's. */
import type { RenderContext } from '../context/render-context.ts';
import { IndexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { RenderState } from '../draw/render-state.ts';
import { EngineError } from '../engine-error.ts';
import { SimpleShader } from '../simple/simple-shader.ts';
import { PaintedShader, type PaintOptions } from './painted-shader.ts';

/** Back faces are shown too: a face that is wound the wrong way is just what one is looking for. */
const BOTH_SIDES = RenderState.of({ cull: 'none' });

/** Every edge of every triangle. WebGPU has no fill mode, so the edges become a list of lines over the same vertices. */
export class Wireframe extends PaintedShader {
  constructor(context: RenderContext, geometry: Geometry, options: PaintOptions = {}) {
    const indices = new IndexBuffer(context.device, 'wireframe edges', edgesOf(geometry));
    super(
      context,
      'flat',
      { geometry: new Geometry({ topology: 'line-list', vertices: geometry.vertices, indices }) },
      { label: 'wireframe', ...options },
    );
  }

  override dispose(): void {
    super.dispose();
    this.draw.geometry.indices?.dispose();
  }
}

/** Distance along the line of sight as a grey. */
export class DepthView extends SimpleShader {
  constructor(context: RenderContext, geometry: Geometry, nearest: number, farthest: number) {
    super(context, {
      label: 'depth view',
      geometry,
      state: BOTH_SIDES,
      shader: context.shaders.fromModules('depth view', 'effects/wgsl/debug-depth.wgsl'),
    });
    this.setRange(nearest, farthest);
  }

  /** The distances, in world units, that are drawn white and black. */
  setRange(nearest: number, farthest: number): this {
    this.constants('range').set('nearest', nearest).set('farthest', farthest);
    return this;
  }
}

/** The `normal` or `tangent` attribute as a colour. */
export class DirectionView extends SimpleShader {
  constructor(context: RenderContext, geometry: Geometry, directions: 'normals' | 'tangents') {
    const label = `${directions} view`;
    super(context, {
      label,
      geometry,
      state: BOTH_SIDES,
      shader: context.shaders.fromModules(label, `effects/wgsl/debug-${directions}.wgsl`),
    });
  }
}

/** Pairs of indices. An edge that two triangles share is listed once, or a translucent one would be drawn darker. */
function edgesOf({ topology, indices, count }: Geometry): number[] {
  if (!topology.startsWith('triangle'))
    throw new EngineError(`A wireframe needs triangles, and this is a ${topology}.`);
  const edges = new Map<string, [number, number]>();
  // In a strip, every vertex after the second ends a triangle.
  for (let first = 0; first + 2 < count; first += topology === 'triangle-strip' ? 1 : 3) {
    const corners = [0, 1, 2].map((corner) => indices?.indices[first + corner] ?? first + corner);
    // The index that restarts a strip is no vertex.
    if (corners.includes(0xffffffff)) continue;
    corners.forEach((from, corner) => {
      const ends = [from, corners[(corner + 1) % 3]].sort((a, b) => a - b) as [number, number];
      edges.set(ends.join(), ends);
    });
  }
  return [...edges.values()].flat();
}
