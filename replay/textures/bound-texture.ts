/** A texture view as it stood at a draw, read texel by texel. */
import { textureLevel, type TextureLevel } from '../../analyzer/capture/draw-data.ts';
import type { Capture, CapturedTexture, TextureView } from '../../analyzer/capture/format.ts';
import { levelSize, texelBlock } from '../../analyzer/capture/texture-formats.ts';
import type { Texel } from '../history.ts';
import { NotCovered } from '../not-covered.ts';
import { readCompressed } from './block-compression.ts';
import { viewOf } from './channels.ts';
import { readStored, toColor, toLinear } from './texel-formats.ts';

type Textures = Pick<Capture, 'blobs' | 'textures'>;

export function findTexture({ textures }: Textures, id: string): CapturedTexture {
  const texture = textures.find((each) => each.id === id);
  if (!texture) throw new NotCovered(`The capture does not describe the texture "${id}".`);
  return texture;
}

export class BoundTexture {
  readonly levels: number;
  readonly samples: number;
  readonly isCube: boolean;
  /** Elements of the array: layers, or whole cubes. */
  readonly layers: number;
  readonly scalar: 'f32' | 'i32' | 'u32';
  private readonly texture: CapturedTexture;
  private readonly loaded: (TextureLevel | undefined)[] = [];

  constructor(
    private readonly capture: Textures,
    readonly view: TextureView,
  ) {
    this.texture = findTexture(capture, view.texture);
    this.levels = view.mipLevelCount;
    this.samples = this.texture.sampleCount;
    this.isCube = view.dimension.startsWith('cube');
    this.layers = view.arrayLayerCount / (this.isCube ? 6 : 1);
    const isUnsigned = /uint$|^stencil8/.test(view.format) || view.aspect === 'stencil-only';
    this.scalar = isUnsigned ? 'u32' : view.format.endsWith('sint') ? 'i32' : 'f32';
  }

  /** In texels, with as many axes as the view has. */
  size(level: number): number[] {
    const axes = this.view.dimension === '1d' ? 1 : this.view.dimension === '3d' ? 3 : 2;
    return levelSize(this.texture, this.view.baseMipLevel + level).slice(0, axes);
  }

  /** `layer` is the z of a 3D texture. It and `level` count from the view's base. */
  texel(level: number, x: number, y: number, layer: number, sample: number = 0): Texel {
    const { format, bytes, bytesPerRow, rowsPerLayer, samples } = this.level(level);
    const block = texelBlock(format);
    const row = (this.view.baseArrayLayer + layer) * rowsPerLayer + Math.floor(y / block.height);
    const offset =
      row * bytesPerRow + (Math.floor(x / block.width) * samples + Math.min(sample, samples - 1)) * block.bytes;
    const stored =
      block.width > 1
        ? readCompressed(format, viewOf(bytes), offset, (y % 4) * 4 + (x % 4))
        : readStored(format, viewOf(bytes), offset);
    const value = swizzled(toLinear(format, stored), this.view.swizzle).map(Math.fround);
    return { x, y, layer, level, weight: 1, value, color: toColor(format, stored) };
  }

  private level(level: number): TextureLevel {
    const found = (this.loaded[level] ??= textureLevel(this.capture, this.view, level));
    if (!found) throw new NotCovered(`The capture does not hold the contents of the texture "${this.view.texture}".`);
    return found;
  }
}

function swizzled(rgba: number[], swizzle: string = 'rgba'): number[] {
  return [...swizzle].map((letter) => rgba['rgba'.indexOf(letter)] ?? Number(letter));
}
