// #include "./eyes.wgsl"

// For glasses with red on the left and cyan on the right: each filter passes only its own eye's channels.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  return vec4f(leftEye(point.uv).r, rightEye(point.uv).gb, 1.0);
}
