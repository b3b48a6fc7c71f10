// #include "../../simple/transforms.wgsl"
// #include "./paint.wgsl"

// The least that a vertex stage can do: take a point from model space to clip space.
@vertex
fn vertexMain(@location(0) position: vec3f) -> @builtin(position) vec4f {
  return transforms.worldViewProjection * vec4f(position, 1.0);
}

@fragment
fn fragmentMain() -> @location(0) vec4f {
  return paint.color;
}
