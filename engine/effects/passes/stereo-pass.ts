import type { RenderContext } from '../../context/render-context.ts';
import { Texture } from '../../textures/texture.ts';
import { ScreenPass } from './screen-pass.ts';

export type StereoFormat = 'anaglyph' | 'side-by-side' | 'interlaced';

/** A picture for each eye, or one with the left view in its left half, as the planet shader draws in stereo. */
export type StereoPair = Texture | { readonly left: Texture; readonly right: Texture };

/** Packs two views into one picture, in the way that a kind of glasses or screen will take them apart again. */
export class StereoPass extends ScreenPass {
  constructor(context: RenderContext, pair: StereoPair, format: StereoFormat) {
    const shared = pair instanceof Texture;
    super(context, format, { leftImage: shared ? pair : pair.left, rightImage: shared ? pair : pair.right });
    this.constants('eyes')
      .set('left', shared ? [0, 0.5] : [0, 1])
      .set('right', shared ? [0.5, 0.5] : [0, 1]);
  }
}
