/**
 * The format to draw through so that `format` ends up holding sRGB. The 8-bit colour formats have a twin with the same
 * bytes that encodes on writing. Float formats are linear by convention, and have none.
 */
export function srgbTwin(format: GPUTextureFormat): GPUTextureFormat {
  return format === 'rgba8unorm' || format === 'bgra8unorm' ? `${format}-srgb` : format;
}
