import type { RenderContext } from '../context/render-context.ts';
import type { DrawOptions } from '../draw/commands.ts';
import { RenderState } from '../draw/render-state.ts';
import { SimpleShader } from '../simple/simple-shader.ts';
import type { Rgb } from '../view/vectors.ts';

export interface PaintOptions {
  label?: string;
  /** Default white. */
  color?: Rgb;
  /** From 0, unseen, to the default of 1. */
  opacity?: number;
  /** Default: blended by alpha, with depth tested and written. Draw what is translucent last, and farthest first. */
  state?: RenderState;
  owner?: unknown;
}

/** A simple shader whose WGSL includes `paint.wgsl`: one colour and one opacity for the whole draw. */
export class PaintedShader extends SimpleShader {
  /** `name` is that of a file in `effects/wgsl`. */
  protected constructor(
    context: RenderContext,
    name: string,
    draw: Pick<DrawOptions, 'geometry' | 'resources'>,
    options: PaintOptions,
  ) {
    const { label = name, color = [1, 1, 1], opacity, state = RenderState.of({ blend: 'alpha' }), owner } = options;
    super(context, {
      ...draw,
      label,
      state,
      owner,
      shader: context.shaders.fromModules(name, `effects/wgsl/${name}.wgsl`),
    });
    this.setColor(color, opacity);
  }

  /** Costs sixteen bytes of upload. The pipeline stays the same. */
  setColor(color: Rgb, opacity: number = 1): this {
    this.constants('paint').set('color', [...color, opacity]);
    return this;
  }
}
