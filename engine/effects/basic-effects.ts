/** Geometry with no lighting: for backdrops, markers and anything else that gives its own light. */
import type { RenderContext } from '../context/render-context.ts';
import type { Resources } from '../draw/commands.ts';
import type { Geometry } from '../draw/geometry.ts';
import { SimpleShader } from '../simple/simple-shader.ts';
import { SAMPLERS } from '../textures/samplers.ts';
import type { Texture } from '../textures/texture.ts';
import { PaintedShader, type PaintOptions } from './painted-shader.ts';

export interface ImageOptions {
  image: Texture;
  /** From `context.samplers`. Default: clamped at the edges. */
  sampler?: GPUSampler;
}

/** Colour only. The geometry needs a `position`, and stays the caller's. */
export class FlatEffect extends PaintedShader {
  constructor(context: RenderContext, geometry: Geometry, options: PaintOptions = {}) {
    super(context, 'flat', { geometry }, options);
  }
}

/** Texture only, opaque unless `state` says otherwise. The geometry needs a `position` and a `uv`. */
export class TextureEffect extends SimpleShader {
  constructor(
    context: RenderContext,
    geometry: Geometry,
    options: ImageOptions & Omit<PaintOptions, 'color' | 'opacity'>,
  ) {
    const { label = 'textured', state, owner } = options;
    const shader = context.shaders.fromModules('textured', 'effects/wgsl/textured.wgsl');
    super(context, { label, geometry, shader, state, owner, resources: imageResources(context, options) });
  }
}

/** Texture × colour × opacity, with the texture's own alpha taken into account. */
export class TintedTextureEffect extends PaintedShader {
  constructor(context: RenderContext, geometry: Geometry, options: ImageOptions & PaintOptions) {
    super(context, 'tinted', { geometry, resources: imageResources(context, options) }, options);
  }
}

function imageResources({ samplers }: RenderContext, { image, sampler }: ImageOptions): Resources {
  return { image, imageSampler: sampler ?? samplers.get(SAMPLERS.clamp) };
}
