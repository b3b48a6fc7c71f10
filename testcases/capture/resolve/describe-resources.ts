/** Descriptors of textures, views and samplers, with the specification's defaults filled in. */
import type { CapturedSampler, CapturedTexture, Labelled, TextureView } from '../../../analyzer/capture/format.ts';
import { hasDepth, hasStencil, type TextureShape } from '../../../analyzer/capture/texture-formats.ts';
import { extentOf, whole } from '../extents.ts';
import { traced, type TracedObject } from './traced-object.ts';

export function describeTexture(texture: TracedObject): Omit<CapturedTexture, keyof Labelled> {
  const {
    size,
    format,
    dimension = '2d',
    mipLevelCount,
    sampleCount,
    usage,
  } = texture.descriptor<GPUTextureDescriptor>();
  return {
    size: extentOf(size),
    format,
    dimension,
    mipLevelCount: whole(mipLevelCount, 1),
    sampleCount: whole(sampleCount, 1),
    usage,
  };
}

export type ViewShape = Omit<TextureView, 'texture' | 'levels'>;

/** A view, or a texture that stands for its own default view. */
export function describeView(view: TracedObject): { texture: TracedObject; shape: ViewShape } {
  if (!view.isTexture && view.method !== 'createView')
    throw new TypeError('a view was made before the recording began');
  const texture = view.isTexture ? view : traced(view.parent);
  const given = view.isTexture ? {} : view.descriptor<GPUTextureViewDescriptor>();
  const { size, format, dimension: own, mipLevelCount } = describeTexture(texture);
  const { aspect = 'all', dimension = own === '2d' && size[2] > 1 ? '2d-array' : own, swizzle } = given;
  const [baseMipLevel, baseArrayLayer] = [whole(given.baseMipLevel), whole(given.baseArrayLayer)];
  const layers = dimension === 'cube' ? 6 : dimension.endsWith('array') ? size[2] - baseArrayLayer : 1;
  const shape = {
    format: given.format ?? format,
    dimension,
    aspect,
    baseMipLevel,
    mipLevelCount: whole(given.mipLevelCount, mipLevelCount - baseMipLevel),
    baseArrayLayer,
    arrayLayerCount: whole(given.arrayLayerCount, layers),
  };
  return { texture, shape: swizzle ? { ...shape, swizzle } : shape };
}

/** The aspects that `aspect` selects, each by one name only, depth first. */
export function aspectsOf({ format }: TextureShape, aspect: GPUTextureAspect = 'all'): GPUTextureAspect[] {
  if (aspect !== 'all') return [aspect];
  if (hasDepth(format)) return hasStencil(format) ? ['depth-only', 'stencil-only'] : ['depth-only'];
  return hasStencil(format) ? ['stencil-only'] : ['all'];
}

export function describeSampler(sampler: TracedObject): Omit<CapturedSampler, keyof Labelled> {
  const given = sampler.descriptor<GPUSamplerDescriptor>();
  return {
    addressModeU: given.addressModeU ?? 'clamp-to-edge',
    addressModeV: given.addressModeV ?? 'clamp-to-edge',
    addressModeW: given.addressModeW ?? 'clamp-to-edge',
    magFilter: given.magFilter ?? 'nearest',
    minFilter: given.minFilter ?? 'nearest',
    mipmapFilter: given.mipmapFilter ?? 'nearest',
    lodMinClamp: Number(given.lodMinClamp ?? 0),
    lodMaxClamp: Number(given.lodMaxClamp ?? 32),
    maxAnisotropy: whole(given.maxAnisotropy, 1),
    ...(given.compare && { compare: given.compare }),
  };
}

export function bufferSize(buffer: TracedObject): number {
  return whole(buffer.descriptor<GPUBufferDescriptor>().size);
}
