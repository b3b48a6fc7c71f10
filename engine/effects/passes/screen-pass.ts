import type { RenderContext } from '../../context/render-context.ts';
import { type Command, PassCommand, type Resources } from '../../draw/commands.ts';
import { Geometry } from '../../draw/geometry.ts';
import { RenderState } from '../../draw/render-state.ts';
import { SimpleShader } from '../../simple/simple-shader.ts';
import type { RenderTarget } from '../../targets/render-target.ts';
import { SAMPLERS } from '../../textures/samplers.ts';

const ONE_TRIANGLE = new Geometry({ count: 3 });
const REPLACE = RenderState.of({ depthCompare: 'always', depthWrite: false, cull: 'none' });

/** Runs a fragment shader once for every pixel of a target, on pictures that earlier passes drew. */
export class ScreenPass extends SimpleShader {
  /** `name` is that of a file in `effects/passes/wgsl`. */
  constructor(context: RenderContext, name: string, images: Resources) {
    super(context, {
      label: name,
      shader: context.shaders.fromModules(name, `effects/passes/wgsl/${name}.wgsl`),
      geometry: ONE_TRIANGLE,
      state: REPLACE,
      resources: { ...images, sourceSampler: context.samplers.get(SAMPLERS.clamp) },
    });
  }

  /** A pass of its own. `target` must not hold one of its pictures: a pass cannot read what it writes. */
  commands(target: RenderTarget): Command[] {
    return [new PassCommand(target, { label: this.draw.label }), this.draw];
  }
}
