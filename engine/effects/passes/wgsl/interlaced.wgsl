// #include "./eyes.wgsl"

// For screens whose rows are polarised in turn. The top row is the left eye's, so the target must not be scaled.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  return select(rightEye(point.uv), leftEye(point.uv), u32(point.pixel.y) % 2u == 0u);
}
