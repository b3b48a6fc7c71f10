// #include "../../simple/transforms.wgsl"

struct DepthRange {
  // Distances along the line of sight, in world units, that are drawn white and black.
  nearest: f32,
  farthest: f32,
}

@group(0) @binding(1) var<uniform> range: DepthRange;

struct DepthPoint {
  @builtin(position) clip: vec4f,
  @location(0) depth: f32,
}

// The depth buffer's own values go as 1 / distance, and would show nearly everything as one grey.
@vertex
fn vertexMain(@location(0) position: vec3f) -> DepthPoint {
  let point = vec4f(position, 1.0);
  return DepthPoint(transforms.worldViewProjection * point, -(transforms.worldView * point).z);
}

@fragment
fn fragmentMain(point: DepthPoint) -> @location(0) vec4f {
  let nearness = (range.farthest - point.depth) / (range.farthest - range.nearest);
  return vec4f(vec3f(saturate(nearness)), 1.0);
}
