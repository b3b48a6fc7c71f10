struct ScreenPoint {
  @builtin(position) pixel: vec4f,
  // (0, 0) at the top left of the target and (1, 1) at the bottom right, as textures are addressed.
  @location(0) uv: vec2f,
}

// Draw three vertices, with no buffer. One oversized triangle is cheaper than two that fit: along their shared
// diagonal the GPU would shade each 2x2 block of pixels twice.
@vertex
fn vertexMain(@builtin(vertex_index) index: u32) -> ScreenPoint {
  let uv = vec2f(f32(index / 2u), f32(index % 2u)) * 2.0;
  return ScreenPoint(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0), uv);
}
