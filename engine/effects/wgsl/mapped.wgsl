// #include "../../simple/transforms.wgsl"

@group(1) @binding(0) var image: texture_2d<f32>;
@group(1) @binding(1) var imageSampler: sampler;

struct MappedPoint {
  @builtin(position) clip: vec4f,
  // The rasteriser interpolates uv / w and 1 / w, and divides, so the image does not bend under perspective.
  @location(0) uv: vec2f,
}

@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) uv: vec2f) -> MappedPoint {
  return MappedPoint(transforms.worldViewProjection * vec4f(position, 1.0), uv);
}
