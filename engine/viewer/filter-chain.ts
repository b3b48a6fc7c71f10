import {
  AntiAliasPass,
  BlurPass,
  type Command,
  type OffscreenTarget,
  type RenderContext,
  type RenderTarget,
  StereoPass,
  ToneMapPass,
} from '../index.ts';

export const FILTERS = ['none', 'tone-map', 'blur', 'anti-alias', 'anaglyph', 'side-by-side', 'interlaced'] as const;
export type Filter = (typeof FILTERS)[number];

/** An offscreen picture for the scene, and the pass that takes it to the screen. */
export class FilterChain {
  readonly scene: OffscreenTarget;
  readonly stereo: boolean;
  private readonly pass: { commands(target: RenderTarget): Command[]; dispose(): void };

  constructor(
    context: RenderContext,
    readonly filter: Exclude<Filter, 'none'>,
  ) {
    // MSAA would leave the anti-aliasing pass nothing to show.
    const sampleCount = filter === 'anti-alias' ? 1 : context.sampleCount;
    this.scene = context.offscreenTarget(1, 1, { label: 'scene', formats: ['rgba16float'], sampleCount });
    const [source] = this.scene.colors;
    if (filter === 'tone-map') this.pass = new ToneMapPass(context, source, { exposure: 3 });
    else if (filter === 'blur') this.pass = new BlurPass(context, source, 3);
    else if (filter === 'anti-alias') this.pass = new AntiAliasPass(context, source);
    else this.pass = new StereoPass(context, source, filter);
    this.stereo = this.pass instanceof StereoPass;
  }

  /** Call before drawing the scene. Where each eye's view is to fill the screen, the pair is twice as wide. */
  fit({ width, height }: RenderTarget): void {
    const wanted = this.stereo && this.filter !== 'side-by-side' ? 2 * width : width;
    if (wanted !== this.scene.width || height !== this.scene.height) this.scene.resize(wanted, height);
  }

  commands(screen: RenderTarget): Command[] {
    return this.pass.commands(screen);
  }

  dispose(): void {
    this.pass.dispose();
    this.scene.dispose();
  }
}
