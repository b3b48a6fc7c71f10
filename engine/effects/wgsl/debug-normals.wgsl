// #include "./debug-direction.wgsl"

@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) normal: vec3f) -> DirectionPoint {
  return DirectionPoint(transforms.worldViewProjection * vec4f(position, 1.0), normal);
}
