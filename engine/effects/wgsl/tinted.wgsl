// #include "./mapped.wgsl"
// #include "./paint.wgsl"

// The sampler has already decoded sRGB, so this multiplies amounts of light, as a coloured filter would.
@fragment
fn fragmentMain(point: MappedPoint) -> @location(0) vec4f {
  return textureSample(image, imageSampler, point.uv) * paint.color;
}
