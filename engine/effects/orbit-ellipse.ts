import type { RenderContext } from '../context/render-context.ts';
import { Geometry } from '../draw/geometry.ts';
import { eccentricAnomaly, type Orbit, type OrbitFrame, orbitFrame } from './orbit.ts';
import { PaintedShader, type PaintOptions } from './painted-shader.ts';

export interface OrbitOptions extends PaintOptions {
  /** Default 256, at which a chord strays from a circle by less than a ten-thousandth of its radius. */
  segments?: number;
  /** From the default of 0, an even line, to 1, a trail that dies away behind the body. */
  fade?: number;
}

/** The path of one orbit. The GPU makes its points from the elements, so it has no buffer. */
export class OrbitEllipse extends PaintedShader {
  private readonly frame: OrbitFrame;

  constructor(context: RenderContext, orbit: Orbit, options: OrbitOptions = {}) {
    const { segments = 256, fade = 0 } = options;
    const frame = orbitFrame(orbit);
    // One vertex more than there are segments closes the loop.
    super(
      context,
      'orbit-ellipse',
      { geometry: new Geometry({ topology: 'line-strip', count: segments + 1 }) },
      options,
    );
    this.frame = frame;
    const block = this.constants('orbit').set('segments', segments).set('fade', fade);
    block.set('majorAxis', frame.majorAxis).set('minorAxis', frame.minorAxis).set('eccentricity', frame.eccentricity);
    this.setTime(0);
  }

  /** Moves the head of the trail to where the body is, in the unit of the orbit's period. */
  setTime(time: number): this {
    this.constants('orbit').set('anomaly', eccentricAnomaly(this.frame, time));
    return this;
  }
}
