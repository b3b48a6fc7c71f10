/** Sizes of texels and mip levels, from the format tables of the WebGPU specification. */
import type { CapturedTexture } from './format.ts';

export interface TexelBlock {
  /** In texels: 1 by 1 unless the format is compressed. */
  width: number;
  height: number;
  bytes: number;
}

const PACKED = /^(rgb10a2|rg11b10|rgb9e5)/;
const HALF_BLOCK = /^(bc1|bc4|etc2-rgb8(unorm|a1)|eac-r11)/;

/** For depth and stencil, the size of one aspect as a capture stores it. */
export function texelBlock(format: GPUTextureFormat, aspect: GPUTextureAspect = 'all'): TexelBlock {
  const texel = (bytes: number): TexelBlock => ({ width: 1, height: 1, bytes });
  if (format === 'stencil8' || aspect === 'stencil-only') return texel(1);
  if (format.startsWith('depth')) return texel(format === 'depth16unorm' ? 2 : 4);
  if (PACKED.test(format)) return texel(4);
  const astc = /^astc-(\d+)x(\d+)/.exec(format);
  if (astc) return { width: Number(astc[1]), height: Number(astc[2]), bytes: 16 };
  if (/^(bc|etc2|eac)/.test(format)) return { width: 4, height: 4, bytes: HALF_BLOCK.test(format) ? 8 : 16 };
  const plain = /^([rgba]+)(\d+)/.exec(format);
  return texel(plain ? (plain[1].length * Number(plain[2])) / 8 : 4);
}

export function hasDepth(format: GPUTextureFormat): boolean {
  return format.startsWith('depth');
}

export function hasStencil(format: GPUTextureFormat): boolean {
  return format.endsWith('stencil8');
}

export type TextureShape = Pick<CapturedTexture, 'size' | 'format' | 'dimension' | 'mipLevelCount' | 'sampleCount'>;

/** In texels. Layers do not shrink with the level, and the depth of a 3D texture does. */
export function levelSize({ size, dimension }: TextureShape, level: number): [number, number, number] {
  const shrink = (length: number): number => Math.max(1, length >> level);
  return [shrink(size[0]), shrink(size[1]), dimension === '3d' ? shrink(size[2]) : size[2]];
}

/** How one level lies in a blob: rows of blocks with no padding, layer after layer. */
export function levelLayout(
  texture: TextureShape,
  level: number,
  aspect?: GPUTextureAspect,
): { bytesPerRow: number; rows: number; bytes: number } {
  const [width, height, depth] = levelSize(texture, level);
  const block = texelBlock(storedFormat(texture, aspect));
  const bytesPerRow = Math.ceil(width / block.width) * block.bytes * texture.sampleCount;
  const rows = Math.ceil(height / block.height);
  return { bytesPerRow, rows, bytes: bytesPerRow * rows * depth };
}

/**
 * The format of a level's bytes in a capture. It is the texture's own, but for what WebGPU does not let one copy:
 * 24-bit depth is stored as `depth32float`, and each sample of a multisampled texture as a shader loads it (so sRGB is
 * already linear), in four 32-bit channels for colour.
 */
export function storedFormat(
  { format, sampleCount }: TextureShape,
  aspect: GPUTextureAspect = 'all',
): GPUTextureFormat {
  if (format === 'stencil8' || aspect === 'stencil-only') return 'stencil8';
  if (hasDepth(format)) return format === 'depth16unorm' && sampleCount === 1 ? format : 'depth32float';
  if (sampleCount === 1) return format;
  return format.endsWith('uint') ? 'rgba32uint' : format.endsWith('sint') ? 'rgba32sint' : 'rgba32float';
}
