/** Draws of plain colour, given directly in clip space. */
import { readFileSync } from 'node:fs';
import { DrawCommand, type DrawOptions } from '../draw/commands.ts';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { RenderState, type RenderStateOptions } from '../draw/render-state.ts';
import type { Shader } from '../shaders/shader.ts';
import type { Studio } from './studio.ts';

export function fixtureShader({ context }: Studio, name: string): Shader {
  return context.shaders.fromSource(name, readFileSync(new URL(`fixtures/${name}.wgsl`, import.meta.url), 'utf8'));
}

export function points({ device }: Studio, topology: GPUPrimitiveTopology, positions: number[][]): Geometry {
  const data = positions.flatMap(([x, y, z = 0.5]) => [x, y, z]);
  return new Geometry({ topology, vertices: [new VertexBuffer(device, 'points', { position: 3 }, data)] });
}

/** Anticlockwise, over the target's whole height. */
export function band(studio: Studio, left = -1, right = 1, depth = 0.5): Geometry {
  return points(studio, 'triangle-strip', [
    [left, -1, depth],
    [right, -1, depth],
    [left, 1, depth],
    [right, 1, depth],
  ]);
}

export function flat(
  studio: Studio,
  geometry: Geometry,
  color: number[],
  state: RenderStateOptions = {},
  more: Partial<DrawOptions> = {},
): DrawCommand {
  const shader = more.shader ?? fixtureShader(studio, 'flat');
  const paint = studio.context.constants.allocate(shader.interface.bindings[0].constants!).set('color', color);
  const resources = { paint, ...more.resources };
  return new DrawCommand({ label: 'flat', geometry, shader, state: RenderState.of(state), ...more, resources });
}
