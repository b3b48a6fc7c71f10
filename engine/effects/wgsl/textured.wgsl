// #include "./mapped.wgsl"

@fragment
fn fragmentMain(point: MappedPoint) -> @location(0) vec4f {
  return textureSample(image, imageSampler, point.uv);
}
