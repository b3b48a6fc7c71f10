// #include "./debug-direction.wgsl"

// A tangent's w only says whether the map is mirrored.
@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) tangent: vec4f) -> DirectionPoint {
  return DirectionPoint(transforms.worldViewProjection * vec4f(position, 1.0), tangent.xyz);
}
