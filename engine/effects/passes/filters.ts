/** Passes that make one picture from one other. */
import type { RenderContext } from '../../context/render-context.ts';
import type { Command } from '../../draw/commands.ts';
import { EngineError } from '../../engine-error.ts';
import type { OffscreenTarget } from '../../targets/offscreen-target.ts';
import type { RenderTarget } from '../../targets/render-target.ts';
import type { Texture } from '../../textures/texture.ts';
import { ScreenPass } from './screen-pass.ts';

/** The loop has six taps for each pixel of sigma. Past this, blur a smaller copy instead. */
const MAX_SIGMA = 64;

export interface ToneOptions {
  /** Default 1. */
  exposure?: number;
  /** The exposed luminance that becomes pure white. Default 4. */
  white?: number;
}

/** Fits light of any strength to a screen. Draw the scene in `rgba16float`: eight-bit formats cut it off at 1. */
export class ToneMapPass extends ScreenPass {
  constructor(context: RenderContext, source: Texture, options: ToneOptions = {}) {
    super(context, 'tone-map', { source });
    this.setTone(options);
  }

  setTone({ exposure = 1, white = 4 }: ToneOptions): this {
    this.constants('tone').set('exposure', exposure).set('white', white);
    return this;
  }
}

/** Softens jagged edges from the picture alone, for devices and formats that have no MSAA. */
export class AntiAliasPass extends ScreenPass {
  constructor(context: RenderContext, source: Texture) {
    super(context, 'anti-alias', { source });
  }
}

/** A Gaussian blur, across and then down. */
export class BlurPass {
  private readonly across: ScreenPass;
  private readonly down: ScreenPass;
  /** In floats, so that the picture is rounded once and not twice. */
  private readonly between: OffscreenTarget;

  /** `sigma` is the standard deviation, in pixels of the source. */
  constructor(
    context: RenderContext,
    private readonly source: Texture,
    sigma: number,
  ) {
    if (!(sigma > 0 && sigma <= MAX_SIGMA))
      throw new EngineError(`A blur's sigma is above 0 and at most ${MAX_SIGMA}, not ${sigma}.`);
    this.between = context.offscreenTarget(source.width, source.height, {
      label: 'half blurred',
      formats: ['rgba16float'],
      sampleCount: 1,
      depth: false,
    });
    this.across = new ScreenPass(context, 'blur', { source });
    this.down = new ScreenPass(context, 'blur', { source: this.between.colors[0] });
    this.across.constants('blur').set('direction', [1, 0]).set('sigma', sigma);
    this.down.constants('blur').set('direction', [0, 1]).set('sigma', sigma);
  }

  commands(target: RenderTarget): Command[] {
    this.between.resize(this.source.width, this.source.height);
    return [...this.across.commands(this.between), ...this.down.commands(target)];
  }

  dispose(): void {
    for (const part of [this.across, this.down, this.between]) part.dispose();
  }
}
