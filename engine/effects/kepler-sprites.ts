import type { RenderContext } from '../context/render-context.ts';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { RenderState } from '../draw/render-state.ts';
import type { Sprite } from '../simple/point-sprites.ts';
import { SimpleShader } from '../simple/simple-shader.ts';
import { type Orbit, orbitFrame } from './orbit.ts';

export type Orbiter = Orbit & Pick<Sprite, 'color' | 'diameter'>;

const ATTRIBUTES = { majorAxis: 3, minorAxis: 3, eccentricity: 1, phase: 2, color: 3, diameter: 1 } as const;

/** Dots on their orbits, such as asteroids. The GPU moves them, so a frame uploads one number however many they are. */
export class KeplerSprites extends SimpleShader {
  constructor(context: RenderContext, orbiters: readonly Orbiter[], label: string = 'kepler sprites') {
    const data = orbiters.flatMap((orbiter) => {
      const { majorAxis, minorAxis, eccentricity, phase } = orbitFrame(orbiter);
      return [...majorAxis, ...minorAxis, eccentricity, ...phase, ...orbiter.color, orbiter.diameter];
    });
    const instances = new VertexBuffer(context.device, label, ATTRIBUTES, data, 'instance');
    super(context, {
      label,
      shader: context.shaders.fromModules('kepler sprites', 'effects/wgsl/kepler-sprites.wgsl'),
      geometry: new Geometry({ topology: 'triangle-strip', vertices: [instances], count: 4 }),
      state: RenderState.of({ blend: 'additive', depthWrite: false }),
    });
    this.setTime(0);
  }

  /** Count from an epoch near the dates shown: a float keeps seven digits, and a Julian date spends them all on days. */
  setTime(time: number): this {
    this.constants('clock').set('time', time);
    return this;
  }

  override dispose(): void {
    super.dispose();
    this.draw.geometry.dispose();
  }
}
